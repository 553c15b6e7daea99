// A stamp is a hash of a build step's inputs. Dates would not do, because a checkout or a copy changes them.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { root } from '../project.mjs';

/**
 * The files at or under a path, in a fixed order.
 * @param {string} path
 * @returns {string[]}
 */
export function filesUnder(path) {
  const found = statSync(path, { throwIfNoEntry: false });
  if (!found?.isDirectory()) return found ? [path] : [];
  return readdirSync(path)
    .sort()
    .filter((name) => name !== 'node_modules')
    .flatMap((name) => filesUnder(join(path, name)));
}

/** @param {string[]} paths */
function digest(paths) {
  const hash = createHash('sha256');
  for (const file of paths.flatMap(filesUnder))
    hash.update(`${relative(root, file)}\0`).update(readFileSync(file));
  return hash.digest('hex');
}

/**
 * Calls `make` unless the inputs are those of its last success and the outputs still exist.
 * @param {{ stamp: string, inputs: string[], outputs: string[] }} step absolute paths
 * @param {() => void} make
 */
export function whenChanged({ stamp, inputs, outputs }, make) {
  const current = digest(inputs);
  if ([stamp, ...outputs].every(existsSync) && readFileSync(stamp, 'utf8') === current) return;
  rmSync(stamp, { force: true });
  make();
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, current);
}
