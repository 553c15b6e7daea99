/** Tells the results of earlier runs from the photos that they lie among. */
import { basename } from 'node:path';
import {
  hasField,
  nameShape,
  originalStemsOf,
  resolvePattern,
  stemOf,
} from '../../../src-shared/name-pattern.ts';
import { inside } from '../disk/paths.ts';
import { outputFormatOf } from '../output-format.ts';
import { fingerprintOfFile, fingerprintsIn } from './fingerprint.ts';
import { likenessNeeded, looksLikeResultOf } from './likeness.ts';
import { readMark } from './sniff.ts';

/** How many files are read at once. */
const AT_ONCE = 16;

/** Leaves out a file that cannot be read. It then counts as a photo, and its export says what is wrong. */
export async function readEach<File, Fact>(
  files: File[],
  read: (file: File) => Promise<Fact | undefined>,
): Promise<Map<File, Fact>> {
  const facts = new Map<File, Fact>();
  const readOne = async (file: File) => {
    const fact = await read(file).catch(() => undefined);
    if (fact !== undefined) facts.set(file, fact);
  };
  for (let at = 0; at < files.length; at += AT_ONCE)
    await Promise.all(files.slice(at, at + AT_ONCE).map(readOne));
  return facts;
}

/** A photo with its own folder and its result's. Paths to the same folder are equal strings. */
export interface PlacedPhoto {
  path: string;
  folder: string;
  resultFolder: string;
}

/** Gives the originals whose results go to a file's folder, and could have its name there. */
function originalsByName(originals: PlacedPhoto[], pattern: string): (file: PlacedPhoto) => PlacedPhoto[] {
  const isByStem = hasField(pattern, 'name');
  const groups = new Map<string, PlacedPhoto[]>();
  for (const original of originals) {
    const key = inside(original.resultFolder, isByStem ? stemOf(basename(original.path)) : '');
    if (!groups.get(key)?.push(original)) groups.set(key, [original]);
  }
  const shape = nameShape(pattern);
  return (file) => {
    const name = basename(file.path);
    if (!shape.test(stemOf(name))) return [];
    const stems = isByStem ? originalStemsOf(pattern, name) : [''];
    return stems
      .flatMap((stem) => groups.get(inside(file.folder, stem)) ?? [])
      .filter((other) => other !== file);
  };
}

const isBeside = ({ folder, resultFolder }: PlacedPhoto): boolean => folder === resultFolder;

/** The paths of those of the `candidates` that are results of one of the `photos`. `name` is the setting. */
export async function findEarlierResults(
  candidates: PlacedPhoto[],
  photos: PlacedPhoto[],
  name: string,
): Promise<Set<string>> {
  const written = candidates.filter(({ path }) => outputFormatOf(path));
  const marks = await readEach(written, ({ path }) => readMark(path));
  const searches = [true, false].map((beside) => {
    const originals = photos.filter((photo) => !marks.has(photo) && isBeside(photo) === beside);
    return originalsByName(originals, resolvePattern(name, beside));
  });
  let fingerprints: Promise<Set<string>> | undefined;

  async function isResult(file: PlacedPhoto): Promise<boolean> {
    const [mark, originals] = [marks.get(file), searches.flatMap((search) => search(file))];
    if (mark) {
      // A marked file with a result's name is one, even if its original has been edited since.
      if (originals.length > 0) return true;
      fingerprints ??= readEach(photos, ({ path }) => fingerprintOfFile(path)).then(
        (each) => new Set(each.values()),
      );
      return (await fingerprints).has(fingerprintsIn(mark)[0]);
    }
    for (const original of originals) {
      const beside = isBeside(original);
      const needed = likenessNeeded(
        basename(file.path),
        basename(original.path),
        resolvePattern(name, beside),
        beside,
      );
      if (await looksLikeResultOf(file.path, original.path, needed)) return true;
    }
    return false;
  }
  const verdicts = await readEach(written, isResult);
  return new Set(written.filter((file) => verdicts.get(file)).map(({ path }) => path));
}
