import { stat } from 'node:fs/promises';
import { stampOf } from '../../src-shared/file-stamp.ts';

const LOOK_EVERY_MS = 1000;
/** The photo on the canvas is looked at each time, and this many thumbnails' files in turn. */
const OTHERS_A_LOOK = 30;

const readStamp = async (path: string) => stampOf(await stat(path).catch(() => undefined));

/** Notices when a file changes after it was shown. It polls, since network drives and cards send no events. */
export class FileWatch {
  /** The file that was looked at longest ago comes first. */
  readonly #stamps = new Map<string, string>();

  constructor(
    private readonly currentPath: () => string | undefined,
    private readonly onChange: (path: string) => void,
  ) {
    this.#lookSoon();
  }

  /** Call it before the file is read. */
  async watch(path: string): Promise<void> {
    if (this.#stamps.has(path)) await this.#look(path);
    else this.#stamps.set(path, await readStamp(path));
  }

  forget(paths: string[]): void {
    for (const path of paths) this.#stamps.delete(path);
  }

  async #look(path: string): Promise<void> {
    const stamp = await readStamp(path);
    const before = this.#stamps.get(path);
    if (!this.#stamps.delete(path)) return;
    this.#stamps.set(path, stamp);
    if (stamp !== before) this.onChange(path);
  }

  #lookSoon(): void {
    const lookAtSome = async () => {
      const others = [...this.#stamps.keys()].slice(0, OTHERS_A_LOOK);
      for (const path of new Set([this.currentPath(), ...others])) if (path) await this.#look(path);
      this.#lookSoon();
    };
    setTimeout(() => void lookAtSome(), LOOK_EVERY_MS).unref();
  }
}
