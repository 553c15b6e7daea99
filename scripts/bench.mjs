// `npm run bench -- [<name> [<arguments>…]]`: builds, then runs bench/<name>.ts. With no name it runs `speed`.
import { readdirSync } from 'node:fs';
import { Failure, main, run, tool } from './commands.mjs';
import { inProject } from './project.mjs';
import { setUpApp } from './setup/app.mjs';
import { compileEngine } from './setup/compile.mjs';
import { installDependencies } from './setup/dependencies.mjs';
import { displayPrograms } from './setup/display.mjs';

const [name = 'speed', ...args] = process.argv.slice(2);

await main(() => {
  const names = readdirSync(inProject('bench')).flatMap((file) => /^(.+)\.ts$/.exec(file)?.[1] ?? []);
  if (!names.includes(name)) throw new Failure(`Name a benchmark: ${names.join(', ')}.`);
  installDependencies();
  if (name === 'window') setUpApp({ needsKernels: true, programs: displayPrograms });
  else compileEngine({ needsKernels: true });
  run(tool('tsx', 'tsx', inProject('bench', `${name}.ts`), ...args));
});
