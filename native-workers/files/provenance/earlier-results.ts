/** Tells the results of earlier runs from the photos that they lie among. */
import { basename, dirname } from 'node:path';
import { hasField, nameShape, originalStemsOf, stemOf } from '../../../src-shared/name-pattern.ts';
import { inside } from '../disk/paths.ts';
import type { Mark } from '../metadata/mark.ts';
import { outputFormatOf } from '../output-format.ts';
import { fingerprintOfFile, fingerprintsIn } from './fingerprint.ts';
import { likenessNeeded, looksLikeResultOf } from './likeness.ts';
import { readMark } from './sniff.ts';

/** How many files are read at once. */
const AT_ONCE = 16;

/** Leaves out a file that cannot be read. It then counts as a photo, and its export says what is wrong. */
export async function readEach<T>(
  paths: string[],
  read: (path: string) => Promise<T | undefined>,
): Promise<Map<string, T>> {
  const found = new Map<string, T>();
  for (let at = 0; at < paths.length; at += AT_ONCE) {
    const readOne = async (path: string) => {
      const value = await read(path).catch(() => undefined);
      if (value !== undefined) found.set(path, value);
    };
    await Promise.all(paths.slice(at, at + AT_ONCE).map(readOne));
  }
  return found;
}

/** Gives the originals in a file's own folder that the pattern could have named it after. */
function originalsByName(originals: string[], pattern: string): (path: string) => string[] {
  const isByStem = hasField(pattern, 'name');
  const groups = new Map<string, string[]>();
  for (const path of originals) {
    const key = inside(dirname(path), isByStem ? stemOf(basename(path)) : '');
    if (!groups.get(key)?.push(path)) groups.set(key, [path]);
  }
  const shape = nameShape(pattern);
  return (path) => {
    if (!shape.test(stemOf(basename(path)))) return [];
    const stems = isByStem ? originalStemsOf(pattern, basename(path)) : [''];
    return stems
      .flatMap((stem) => groups.get(inside(dirname(path), stem)) ?? [])
      .filter((other) => other !== path);
  };
}

/**
 * Those of the `suspects` that are results of one of the `photos`.
 *
 * @param pattern How results are named beside their originals.
 * @param getsResults Whether this run writes into the folder that holds the file.
 */
export async function findEarlierResults(
  suspects: string[],
  photos: string[],
  pattern: string,
  getsResults: (path: string) => Promise<boolean>,
): Promise<Set<string>> {
  const written = suspects.filter((path) => outputFormatOf(path));
  const marks: Map<string, Mark> = await readEach(written, readMark);
  const namedAfter = originalsByName(
    photos.filter((path) => !marks.has(path)),
    pattern,
  );
  let fingerprints: Promise<Set<string>> | undefined;

  async function isResult(path: string): Promise<true | undefined> {
    const [mark, named] = [marks.get(path), namedAfter(path)];
    const originals = named.length > 0 && (await getsResults(path)) ? named : [];
    if (mark) {
      // By its name, it is a result even if its original has been edited since.
      if (originals.length > 0) return true;
      fingerprints ??= readEach(photos, fingerprintOfFile).then((each) => new Set(each.values()));
      return (await fingerprints).has(fingerprintsIn(mark)[0]) || undefined;
    }
    for (const original of originals) {
      const needed = likenessNeeded(basename(path), basename(original), pattern, true);
      if (await looksLikeResultOf(path, original, needed)) return true;
    }
    return undefined;
  }
  return new Set((await readEach(written, isResult)).keys());
}
