/**
 * Where a launch leaves its paths for the Plateau that is running. Electron's own hand-over reorders the command
 * line, holds 32 KB, and in some versions loses data with non-Latin names.
 */
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';

const letter = z.object({ version: z.literal(1), paths: z.array(z.string()) });

export class Inbox {
  /** Letters that are being opened, or that could not be removed afterwards. */
  readonly #taken = new Set<string>();
  /** Paths that could not be written down. They still reach a window of this process. */
  readonly #unposted: string[] = [];
  #posted = 0;

  constructor(private readonly folder: string) {}

  post(paths: string[]): void {
    if (paths.length === 0) return;
    const file = join(this.folder, `${Date.now()}-${process.pid}-${this.#posted++}`);
    try {
      mkdirSync(this.folder, { recursive: true });
      writeFileSync(file, JSON.stringify({ version: 1, paths } satisfies z.input<typeof letter>));
      renameSync(file, `${file}.json`);
    } catch (error) {
      this.#unposted.push(...paths);
      console.error(`Plateau cannot hand these photos to a window that is already open: ${String(error)}`);
    }
  }

  /**
   * Gives `open` the waiting paths, the oldest launch first, and returns its answer. They leave the inbox only once
   * it has opened them, so that an app which is quitting loses none.
   */
  async deliver(open: (paths: string[]) => Promise<boolean>): Promise<boolean> {
    const letters = this.#waiting().flatMap((file) => {
      const paths = read(file);
      return paths ? [{ file, paths }] : [];
    });
    for (const { file } of letters) this.#taken.add(file);
    const paths = new Set([...letters.flatMap((each) => each.paths), ...this.#unposted.splice(0)]);
    const opened = await open([...paths]);
    for (const { file } of letters) if (!opened || remove(file)) this.#taken.delete(file);
    return opened;
  }

  #waiting(): string[] {
    try {
      const names = readdirSync(this.folder).filter((name) => name.endsWith('.json'));
      const files = names.sort().map((name) => join(this.folder, name));
      return files.filter((file) => !this.#taken.has(file));
    } catch {
      // Nothing has ever been posted.
      return [];
    }
  }
}

/** Undefined for a letter that cannot be read just now, and no paths for a damaged one. */
function read(file: string): string[] | undefined {
  try {
    return letter.parse(JSON.parse(readFileSync(file, 'utf8'))).paths;
  } catch (error) {
    return (error as NodeJS.ErrnoException).syscall ? undefined : [];
  }
}

function remove(file: string): boolean {
  try {
    rmSync(file, { force: true });
    return true;
  } catch {
    return false;
  }
}
