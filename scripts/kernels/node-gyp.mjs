import { existsSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { run } from '../commands.mjs';

/** Where node-gyp leaves the addon, from the folder that holds binding.gyp. */
export const ADDON = join('build', 'Release', 'kernels.node');

/** Node's headers are installed beside it, except on Windows. Without this option node-gyp downloads them. */
function installedHeaders() {
  const prefix = join(realpathSync(process.execPath), '..', '..');
  return existsSync(join(prefix, 'include', 'node', 'common.gypi')) ? [`--nodedir=${prefix}`] : [];
}

/**
 * Compiles what has changed in the folder that holds binding.gyp. Not `rebuild`, which would delete all of build/.
 * @param {string} folder
 * @param {{ args?: string[], env?: NodeJS.ProcessEnv }} [options]
 */
export function nodeGyp(folder, { args = [], env } = {}) {
  const script = createRequire(import.meta.url).resolve('node-gyp/bin/node-gyp.js');
  const options = ['--loglevel=error', '--jobs=max', ...installedHeaders()];
  run([process.execPath, script, ...options, 'configure', 'build', ...args], {
    cwd: folder,
    env: { ...process.env, ...env },
    // npm reads the standard output of `npm pack --json`.
    stdio: ['ignore', process.stderr, 'inherit'],
  });
}
