import { announceFallback, findElectron } from '../runtime/electron.mjs';
import { engineNode } from '../runtime/engine-node.mjs';
import { compileDesktop, compileEngine } from './compile.mjs';
import { installDependencies } from './dependencies.mjs';
import { checkSandbox } from './sandbox.mjs';
import { installSystemPackages } from './system-packages.mjs';

/**
 * Makes the app ready to start, even in a fresh clone. The steps that may ask the user to install something come
 * before the slow compiling.
 * @param {{ needsKernels: boolean, programs?: string[] }} needs
 */
export function setUpApp({ needsKernels, programs }) {
  installDependencies();
  engineNode();
  const electron = findElectron();
  announceFallback(electron);
  installSystemPackages({ electron: electron.executable, programs });
  checkSandbox(electron.folder);
  compileEngine({ needsKernels });
  compileDesktop();
}
