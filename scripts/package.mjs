// `npm run dist` (release) builds this system's installers. `npm run pack` (unpacked) builds the app's folder and,
// where there is dpkg-deb, a .deb of it, with no download beyond Electron's.
import { main, run } from './commands.mjs';
import { inProject } from './project.mjs';
import { announceFallback, findElectron } from './runtime/electron.mjs';
import { engineNode } from './runtime/engine-node.mjs';
import { downloadElectron } from './runtime/official-electron.mjs';
import { compileDesktop, compileEngine } from './setup/compile.mjs';
import { installDependencies } from './setup/dependencies.mjs';

const kind = process.argv[2];

await main(() => {
  installDependencies();
  if (kind === 'release')
    console.error('A release is built on the official Electron only; `npm run pack` makes a test build.');
  announceFallback(kind === 'release' ? downloadElectron() : findElectron());
  compileEngine({ needsKernels: true });
  compileDesktop();
  run([engineNode(), inProject('scripts/package/build-packages.mjs'), kind]);
});
