import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** @param {...string} parts */
export const inProject = (...parts) => join(root, ...parts);

/** The folder whose images/ holds the public photographs. Checkouts may share one that lies beside them. */
export function sharedFolder() {
  const usual = existsSync(inProject('../shared/images/sources.tsv')) ? '../shared' : '.cache/shared';
  return resolve(root, process.env.PLATEAU_SHARED || usual);
}

/**
 * @typedef {object} Manifest
 * @property {string} name
 * @property {string} version
 * @property {string} [description]
 * @property {string} [license]
 * @property {string} [productName]
 * @property {string} [type]
 * @property {string} [main]
 * @property {string | Record<string, string>} [bin]
 * @property {Record<string, string>} [dependencies]
 * @property {Record<string, string>} [optionalDependencies]
 */

/**
 * The package.json in a folder.
 * @param {string} folder
 * @returns {Manifest}
 */
export const readManifest = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
