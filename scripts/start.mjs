// `npm start [-- photos…]`: installs, builds and opens the app.
import { spawn } from 'node:child_process';
import { Failure, main } from './commands.mjs';
import { appLaunch } from './runtime/electron.mjs';
import { setUpApp } from './setup/app.mjs';
import { hasDisplay } from './setup/display.mjs';

await main(() => {
  setUpApp({ needsKernels: false });
  if (!hasDisplay) {
    throw new Failure(
      'Plateau is built, but there is no display to open it on. Start it from a desktop, ' +
        'or use the command line: `npx plateau --help`.',
    );
  }
  const { executablePath, args } = appLaunch();
  const app = spawn(executablePath, [...args, ...process.argv.slice(2)], {
    // npm has moved to the project's root, but relative paths mean the folder that the user was in.
    cwd: process.env.INIT_CWD,
    // Editors that are built on Electron leak this into their terminals, and it would turn the app into Node.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
    stdio: 'inherit',
  });
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM']))
    process.on(signal, () => app.kill(signal));
  app.on('exit', (status) => (process.exitCode = status ?? 1));
});
