import { readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import type { z } from 'zod';
import { decodeText } from '../../src-shared/saved-text.ts';
import { replaceFile } from './replace-file.ts';

/** Changes are gathered for this long, so that a moving slider or a quick batch costs few writes. */
const SAVE_AFTER_MS = 1000;

/** A save that failed is tried again after this long, in case space was freed. */
const RETRY_AFTER_MS = 10_000;

/** While saves keep failing, the user is told of further unsaved changes this often. */
const REMIND_AFTER_MS = 60_000;

/** Virus scanners, backup programs and sync clients hold a file for a moment. */
const READ_PAUSES_MS = [10, 40, 150, 500];

/** Blocks, since nothing can be shown before the stored files are read. */
function readWithRetries(path: string): Buffer {
  for (const pause of READ_PAUSES_MS) {
    try {
      return readFileSync(path);
    } catch (error) {
      if (['ENOENT', 'ENOTDIR', 'EISDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  return readFileSync(path);
}

interface Format<Value> {
  file: string;
  /** What the user would call its contents. */
  holds: string;
  /** The one that is written. The schema reads every version from 1 up to it. */
  version: number;
  schema: z.ZodType<Value>;
  /** For a file that changes only when the user asks for something to be saved. */
  reportsEveryFailure?: boolean;
}

/** One versioned JSON file, held in memory. Change `value`, then call `save` or `saveSoon`. */
export class Store<Value extends object> {
  readonly value: Value;
  readonly #path: string;
  #timer?: NodeJS.Timeout;
  #retryTimer?: NodeJS.Timeout;
  #writing = Promise.resolve(true);
  /** Whether a write is waiting for its turn. It will take in every change made until then. */
  #writeDue = false;
  /** While saves fail: what could not be written when the user was last told, and when that was. */
  #reported?: { text: string; at: number };
  /** Set where a file that could not be used is still in place, and must not be written over: what to do. */
  #remedy?: string;

  constructor(
    folder: string,
    private readonly format: Format<Value>,
    private readonly warn: (text: string) => void,
  ) {
    this.#path = join(folder, format.file);
    this.value = this.#read() ?? format.schema.parse({});
  }

  saveSoon(extraMilliseconds = 0): void {
    this.#timer ??= setTimeout(() => void this.save(), SAVE_AFTER_MS + extraMilliseconds);
  }

  /** Whether the changes so far are on disk. Never rejects: a failure is reported, and the app goes on from memory. */
  save(): Promise<boolean> {
    clearTimeout(this.#timer);
    clearTimeout(this.#retryTimer);
    this.#timer = undefined;
    if (this.#writeDue) return this.#writing;
    this.#writeDue = true;
    return (this.#writing = this.#writing.then(() => {
      this.#writeDue = false;
      return this.#write(JSON.stringify({ version: this.format.version, ...this.value }));
    }));
  }

  /** Like `save`, but writes nothing if nothing has changed. */
  flush(): Promise<boolean> {
    return this.#timer || this.#reported ? this.save() : this.#writing;
  }

  async #write(text: string): Promise<boolean> {
    try {
      if (this.#remedy) throw new Error(this.#remedy);
      await replaceFile(this.#path, text);
      this.#reported = undefined;
      return true;
    } catch (error) {
      this.#reportFailure(text, (error as Error).message);
      if (!this.#remedy) this.#retryTimer = setTimeout(() => void this.save(), RETRY_AFTER_MS).unref();
      return false;
    }
  }

  #reportFailure(text: string, cause: string): void {
    const [last, now] = [this.#reported, Date.now()];
    const pause = this.format.reportsEveryFailure ? 0 : REMIND_AFTER_MS;
    if (last && (last.text === text || now - last.at < pause)) return;
    this.#reported = { text, at: now };
    this.warn(`The changes to your ${this.format.holds} will be lost when Plateau closes. ${cause}`);
  }

  #read(): Value | undefined {
    const { holds, version: newest, schema } = this.format;
    const tell = (fault: string, outcome: string) =>
      this.warn(`The file with your ${holds} ${fault}, so Plateau started without it. ${outcome}`);
    let fault = 'is damaged';
    try {
      const stored = JSON.parse(decodeText(readWithRetries(this.#path))) as { version?: unknown };
      const version = Number.isInteger(stored.version) ? Number(stored.version) : 0;
      if (version > newest) fault = 'is from a newer Plateau';
      else if (version >= 1) return schema.parse(stored);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
      // That a file cannot be read says nothing against what is in it.
      if (code && code !== 'EISDIR') {
        this.#remedy = `${this.#path} is left as it is. Start Plateau again once it can be read.`;
        tell(`cannot be read (${code})`, this.#remedy);
        return undefined;
      }
    }
    tell(fault, this.#setAside());
    return undefined;
  }

  #setAside(): string {
    const aside = this.#path.replace(
      /\.json$/,
      `.set-aside-${new Date().toISOString().replace(/\D/g, '')}.json`,
    );
    try {
      renameSync(this.#path, aside);
      return `It was set aside as ${aside}.`;
    } catch {
      return (this.#remedy = `Changes will not be saved until you mend or remove ${this.#path}.`);
    }
  }
}
