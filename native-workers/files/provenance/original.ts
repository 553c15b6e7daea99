import type { Mark } from '../metadata/mark.ts';
import { readPhoto } from '../read-photo.ts';
import { fingerprintOfFile, fingerprintOfPixels, fingerprintsIn } from './fingerprint.ts';
import { type Likeness, looksLikeResultOf } from './likeness.ts';
import { ifReadable, readMark } from './sniff.ts';

/** A photo whose earlier results are sought. It is read only as far as each question needs, and once. */
export class Original {
  #ofFile?: Promise<string | undefined>;
  #ofPixels?: Promise<string | undefined>;

  constructor(readonly path: string) {}

  /** Decodes nothing, and so misses a result that was made before the original's tags were edited. */
  async isNamedIn(mark: Mark): Promise<boolean> {
    return fingerprintsIn(mark)[0] === (await (this.#ofFile ??= ifReadable(fingerprintOfFile(this.path))));
  }

  /** By the file's mark or, where it has none, by its picture. */
  async hasResultAt(path: string, needed: Likeness): Promise<boolean> {
    const mark = await readMark(path);
    if (!mark) return looksLikeResultOf(path, this.path, needed);
    if (await this.isNamedIn(mark)) return true;
    const pixels = await (this.#ofPixels ??= ifReadable(readPhoto(this.path).then(fingerprintOfPixels)));
    return pixels !== undefined && fingerprintsIn(mark)[1] === pixels;
  }
}
