// The engine runs on a stock Node, because sharp's GLib clashes with Electron's. It is fetched here, not
// declared as a dependency: that would put its `node` on every npm script's PATH and into every CLI install.
import { constants, copyFileSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Failure } from '../commands.mjs';
import { inProject } from '../project.mjs';
import { cached, unpackPinned } from './cache.mjs';
import { engineNodePins } from './pins.mjs';

const thisPlatform = `${process.platform}-${process.arch}`;

/** @param {string} platform */
function pinFor(platform) {
  const pin = engineNodePins[platform];
  if (!pin) {
    throw new Failure(
      `The desktop app is not available on ${platform}, only on ${Object.keys(engineNodePins).join(', ')}. ` +
        'The command line and the library work here: build them with `npm ci`.',
    );
  }
  return pin;
}

export function engineNodeLicence() {
  // The package for Windows comes without it.
  const pin = pinFor(process.platform === 'win32' ? 'linux-x64' : thisPlatform);
  const folder = cached(`${pin.package}-licence`, (scratch) => unpackPinned(pin, ['LICENSE'], scratch));
  return join(folder, 'LICENSE');
}

/**
 * The pinned Node of a platform, in the cache.
 * @param {string} platform such as linux-x64
 */
export function nodeFor(platform) {
  const pin = pinFor(platform);
  const executable = platform.startsWith('win32') ? 'bin/node.exe' : 'bin/node';
  return join(
    cached(pin.package, (scratch) => unpackPinned(pin, [executable], scratch)),
    executable,
  );
}

/** Puts the engine's Node in build/, where the app looks for it, and returns its path. */
export function engineNode() {
  const source = nodeFor(thisPlatform);
  const target = inProject('build', basename(source));
  if (statSync(target, { throwIfNoEntry: false })?.size !== statSync(source).size) {
    const partial = `${target}.${process.pid}`;
    mkdirSync(dirname(target), { recursive: true });
    copyFileSync(source, partial, constants.COPYFILE_FICLONE);
    renameSync(partial, target);
  }
  return target;
}
