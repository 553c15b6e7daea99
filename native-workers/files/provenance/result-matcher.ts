import type { Mark } from '../metadata/mark.ts';
import { readPhoto } from '../read-photo.ts';
import { fingerprintOfFile, fingerprintOfPixels, fingerprintsIn } from './fingerprint.ts';
import { type Likeness, looksLikeResultOf } from './likeness.ts';
import { ifReadable, readMark } from './sniff.ts';

/** Tells whether a file is a result of one photo. The photo is read only as far as each question needs, and once. */
export class ResultMatcher {
  #ofFile?: Promise<string | undefined>;
  #ofPixels?: Promise<string | undefined>;

  constructor(private readonly original: string) {}

  /** Decodes nothing, and so misses a result that was made before the original's tags were edited. */
  async matchesMark(mark: Mark): Promise<boolean> {
    return (
      fingerprintsIn(mark)[0] === (await (this.#ofFile ??= ifReadable(fingerprintOfFile(this.original))))
    );
  }

  /** By the file's mark or, where it has none, by its picture. */
  async matches(path: string, needed: Likeness): Promise<boolean> {
    const mark = await readMark(path);
    if (!mark) return looksLikeResultOf(path, this.original, needed);
    if (await this.matchesMark(mark)) return true;
    const pixels = await (this.#ofPixels ??= ifReadable(readPhoto(this.original).then(fingerprintOfPixels)));
    return pixels !== undefined && fingerprintsIn(mark)[1] === pixels;
  }
}
