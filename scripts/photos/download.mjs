import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Failure } from '../commands.mjs';

/** @typedef {{ file: string, repository: string, commit: string, path: string, sha256: string }} Source */

const TIMEOUT_MS = 120_000;

/** @returns {Source[]} */
export function readSources() {
  const [, ...rows] = readFileSync(new URL('sources.tsv', import.meta.url), 'utf8')
    .trim()
    .split('\n');
  return rows.map((row) => {
    const [file, repository, commit, path, sha256] = row.split('\t');
    return { file, repository, commit, path, sha256 };
  });
}

/** @param {Buffer} bytes */
const hashOf = (bytes) => createHash('sha256').update(bytes).digest('hex');

/**
 * @param {Source} source
 * @param {string} origin
 */
async function download({ repository, commit, path, sha256 }, origin) {
  const url = `${origin}/${repository}/raw/${commit}/${path.split('/').map(encodeURIComponent).join('/')}`;
  const response = await fetch(url, { signal: AbortSignal.timeout(TIMEOUT_MS) });
  const bytes = Buffer.from(await response.arrayBuffer());
  if (!response.ok) throw new Error(`${url} answered ${response.status}`);
  if (hashOf(bytes) !== sha256) throw new Error(`${url} does not have the listed hash`);
  return bytes;
}

/**
 * Fetches the files that are missing from `folder`, or damaged, and returns their number. Tests assume that the folder
 * is complete if it exists, so a new one is named `<folder>.partial` until the last file has arrived.
 * @param {Source[]} sources
 * @param {string} origin a server with GitHub's paths
 * @param {string} folder
 */
export async function downloadPhotos(sources, origin, folder) {
  const draft = existsSync(folder) ? folder : `${folder}.partial`;
  const wanted = sources.filter(({ file, sha256 }) => {
    const path = join(draft, file);
    return !existsSync(path) || hashOf(readFileSync(path)) !== sha256;
  });
  for (const source of wanted) {
    try {
      const bytes = await download(source, origin);
      mkdirSync(dirname(join(draft, source.file)), { recursive: true });
      writeFileSync(join(draft, source.file), bytes);
    } catch (error) {
      const { message, cause } = /** @type {Error} */ (error);
      const reason = cause instanceof Error ? `${message} (${cause.message})` : message;
      throw new Failure(
        `${source.file} could not be fetched: ${reason}. Run this again to carry on from there.`,
      );
    }
  }
  if (draft !== folder) renameSync(draft, folder);
  return wanted.length;
}
