// `npm run build` makes everything. With --engine, which `npm ci` uses, only the command line and the library.
import { existsSync } from 'node:fs';
import { main } from './commands.mjs';
import { inProject } from './project.mjs';
import { engineNode } from './runtime/engine-node.mjs';
import { compileDesktop, compileEngine } from './setup/compile.mjs';
import { installDependencies } from './setup/dependencies.mjs';

await main(() => {
  // `npm pack` and `npm install --global` run this in a fresh clone too, without installing anything first.
  if (!existsSync(inProject('node_modules', 'typescript'))) installDependencies();
  compileEngine({ needsKernels: false });
  if (process.argv.includes('--engine')) return;
  compileDesktop();
  engineNode();
});
