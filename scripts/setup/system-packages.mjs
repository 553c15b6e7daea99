// The programs and libraries that a system needs beside Node, by their packages on Debian and Ubuntu.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { Failure, onPath, output, run } from '../commands.mjs';

// Not `convert`, a name that unrelated programs have too.
const IMAGEMAGICK = process.platform === 'win32' ? 'magick' : 'mogrify';

/** Independent programs that the tests check our files with. They look for tifffile only in Debian's Python. */
export const TEST_PROGRAMS = [
  'exiftool',
  IMAGEMAGICK,
  ...(existsSync('/etc/debian_version') ? ['tifffile'] : []),
];

/** @type {Record<string, string[] | undefined>} */
const PACKAGES = {
  exiftool: ['libimage-exiftool-perl'],
  [IMAGEMAGICK]: ['imagemagick'],
  tifffile: ['python3-tifffile'],
  'xvfb-run': ['xvfb', 'xauth', 'fonts-dejavu-core'],
  xauth: ['xauth'],
  chromium: ['chromium'],
  mmdebstrap: ['mmdebstrap', 'debian-archive-keyring'],
  gendef: ['mingw-w64-tools'],
  'x86_64-w64-mingw32-g++-posix': ['g++-mingw-w64-x86-64-posix'],
  'aarch64-linux-gnu-g++': ['g++-aarch64-linux-gnu'],
  'qemu-aarch64': ['qemu-user'],
};

/** Every other library that Electron loads comes with these four. */
function electronPackages() {
  // Debian 13 and Ubuntu 24.04 added "t64" to two of the names, as they did to the libraries that apt itself uses.
  const { stdout } = spawnSync('dpkg-query', ['--show', 'libssl3t64', 'libgnutls30t64'], {
    encoding: 'utf8',
  });
  const suffix = /\t\S/.test(stdout ?? '') ? 't64' : '';
  return [`libgtk-3-0${suffix}`, 'libnss3', `libasound2${suffix}`, 'libgbm1'];
}

/** @param {string} executable */
function missingLibraries(executable) {
  if (process.platform !== 'linux' || !onPath('ldd')) return [];
  return [...output(['ldd', executable]).matchAll(/(\S+) => not found/g)].map(([, name]) => name);
}

/**
 * Installs what is missing where that takes no password (as root, with apt), and otherwise names it.
 * @param {{ electron?: string, programs?: string[] }} needs Electron's executable, and keys of PACKAGES
 */
export function installSystemPackages({ electron, programs = [] }) {
  const findMissing = () => [
    ...new Set(electron ? missingLibraries(electron) : []),
    ...programs.filter((name) => !onPath(name)),
  ];
  const missing = findMissing();
  if (missing.length === 0) return;

  const lack = `This system lacks ${missing.map((name) => (name === IMAGEMAGICK ? 'ImageMagick' : name)).join(', ')}.`;
  if (process.platform !== 'linux' || !onPath('apt-get'))
    throw new Failure(`${lack} Install them with its package manager, then try again.`);
  const packages = [...new Set(missing.flatMap((name) => PACKAGES[name] ?? electronPackages()))];
  if (process.getuid?.() !== 0) {
    const command = `sudo apt-get update && sudo apt-get install ${packages.join(' ')}`;
    throw new Failure(`${lack} Run this, then try again:\n\n  ${command}\n`);
  }

  console.error(`${lack} Installing ${packages.join(', ')}…`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  // One unreachable source fails the update, though the others may well have what we need.
  spawnSync('apt-get', ['update', '-qq'], { stdio: 'inherit', env });
  const options = ['-qq', '--yes', '--no-install-recommends', '-o', 'DPkg::Lock::Timeout=120'];
  run(['apt-get', 'install', ...options, ...packages], { env, stdio: ['ignore', 'ignore', 'inherit'] });
  const left = findMissing();
  if (left.length > 0)
    throw new Failure(`This system still lacks ${left.join(', ')}. Install them, then try again.`);
}
