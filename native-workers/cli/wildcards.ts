import { readdir } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { hiddenIn } from '../files/disk/hidden-files.ts';
import { sibling } from '../files/disk/paths.ts';

/** Expands `*` and `?` in a path's last part, as Windows' shells leave each program to do. Hidden files do not match. */
export async function expandWildcards(path: string): Promise<string[]> {
  if (!/[*?]/.test(basename(path))) return [path];
  const literal = basename(path).replace(/[\\^$.+()[\]{}|]/g, '\\$&');
  const pattern = new RegExp(`^${literal.replaceAll('?', '.').replaceAll('*', '.*')}$`, 'iu');
  const isHidden = await hiddenIn(dirname(path));
  const entries = await readdir(dirname(path)).catch(() => []);
  const names = entries.filter((name) => pattern.test(name) && !isHidden(name));
  return names.length > 0 ? names.map((name) => sibling(path, name)) : [path];
}
