// Builds the kernels. With --optional, as when Plateau is installed, a missing or failing compiler is only a notice.
import { rmSync } from 'node:fs';
import { Failure, main } from './commands.mjs';
import { ADDON, nodeGyp } from './kernels/node-gyp.mjs';
import { inProject, root } from './project.mjs';
import { filesUnder, whenChanged } from './setup/stamp.mjs';

/** @type {Partial<Record<NodeJS.Platform, string>>} */
const PREREQUISITES = {
  win32: 'Python 3 and Visual Studio’s “Desktop development with C++”',
  darwin: 'Xcode’s command line tools (xcode-select --install)',
};

await main(() => {
  const sources = filesUnder(inProject('native-workers', 'kernels')).filter((file) => !file.endsWith('.ts'));
  const step = {
    stamp: inProject('build', 'stamps', 'kernels'),
    inputs: [inProject('binding.gyp'), ...sources],
    outputs: [inProject(ADDON)],
  };
  try {
    whenChanged(step, () => {
      console.error('Building the kernels…');
      // If this build fails, the addon of older sources must not be loaded in its place.
      rmSync(inProject(ADDON), { force: true });
      nodeGyp(root);
    });
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    const needs = PREREQUISITES[process.platform] ?? 'Python 3, make and g++';
    const message = `The kernels could not be built, for the reason above. They need ${needs}.`;
    if (!process.argv.includes('--optional')) throw new Failure(message);
    console.error(`\n${message}\nPlateau will use its TypeScript solver, which is much slower.`);
  }
});
