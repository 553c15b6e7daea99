/** What a batch knows of one folder that it writes to. */
import { mkdir, readdir, stat, writeFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { stemOf } from '../../../src-shared/name-pattern.ts';
import { EXTENSIONS } from '../../../src-shared/photo-info.ts';
import type { Mark } from '../metadata/mark.ts';
import { readMark } from '../provenance/sniff.ts';
import { isAbsence, isForbidden } from './disk-faults.ts';
import { removeStaleLock } from './folder-lock.ts';
import { foldName, locate } from './same-file.ts';
import { removeStaleTemporaryFiles, withTemporaryFile } from './temporary-files.ts';

const isRawName = (name: string): boolean => EXTENSIONS.raw.includes(extname(name).slice(1).toLowerCase());

export class OutputFolder {
  /** What was there before the batch, by folded name. */
  readonly #entries: Map<string, string>;
  readonly #rawStems: Set<string>;
  /** By folded name. `input` may take the name again, unless its result is being written or was. */
  readonly #claims = new Map<string, { input?: string }>();
  readonly #marks = new Map<string, Mark | undefined>();
  #isWritable = false;

  private constructor(
    readonly real: string,
    readonly names: string[],
  ) {
    this.#entries = new Map(names.map((name) => [foldName(name), name]));
    this.#rawStems = new Set(names.filter(isRawName).map((name) => foldName(stemOf(name))));
  }

  static async open(real: string): Promise<OutputFolder> {
    const names = await readdir(real).catch((error: unknown) => {
      // A drop box may be written, but not listed.
      if (isAbsence(error) || isForbidden(error)) return [];
      throw error;
    });
    await removeStaleTemporaryFiles(real, names);
    await removeStaleLock(real, names);
    return new OutputFolder(real, names);
  }

  /** How the folder spelt this name before the batch, if it had it. */
  spellingOf(name: string): string | undefined {
    return this.#entries.get(foldName(name));
  }

  /** Whether it is named as a camera names the JPEG that it saves with a RAW. */
  isRawCompanion(name: string): boolean {
    return this.#rawStems.has(foldName(stemOf(name)));
  }

  /** Cached, so read the mark again before replacing or skipping because of it. */
  async markOf(name: string): Promise<Mark | undefined> {
    if (!this.#marks.has(name)) this.#marks.set(name, await readMark(join(this.real, name)));
    return this.#marks.get(name);
  }

  isFreeFor(input: string, name: string): boolean {
    const claim = this.#claims.get(foldName(name));
    return !claim || claim.input === input;
  }

  /**
   * Returns how to end the claim. A name that was not written stays reserved for its photo, so that whether one
   * photo fails does not decide another's name.
   */
  claim(name: string, input?: string): (written: boolean) => void {
    const claim: { input?: string } = {};
    this.#claims.set(foldName(name), claim);
    return (written) => (claim.input = written ? undefined : input);
  }

  /** Writes a test file, because `access` overlooks Windows' access lists and a network server's own rules. */
  async requireWritable(): Promise<void> {
    if (this.#isWritable) return;
    const { existing } = await locate(this.real);
    if (!(await stat(existing)).isDirectory())
      throw Object.assign(new Error(`${existing} is not a folder.`), { code: 'ENOTDIR' });
    // The right to make a folder is not the right to make a file: the top of a Windows drive gives only the first.
    await withTemporaryFile(existing, async (path) => {
      await (existing === this.real ? writeFile(path, '', { flag: 'wx' }) : mkdir(path));
    });
    this.#isWritable = true;
  }
}
