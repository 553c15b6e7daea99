import { mkdir, utimes } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { WantedName } from './clash.ts';
import { codeOf, explainingFaults } from './disk-faults.ts';
import { type Permissions, publishNew, publishOver, syncFolder, writeAndSync } from './durable-files.ts';
import type { Claim, OutputNames } from './output-names.ts';
import { locate } from './same-file.ts';
import { withTemporaryFile } from './temporary-files.ts';

interface WriteOptions {
  signal?: AbortSignal;
  noMoreOpenThan?: Permissions;
  /** The modification date, if it is not to be now. */
  date?: Date;
  /** Awaited when the bytes are safe on disk and `path` is about to appear. */
  beforePublishing?: () => Promise<void>;
}

/** One result's place on disk, from the choice of its name until it is written or given up. */
export class OutputFile {
  #written = false;
  #dateWarning?: string;

  private constructor(
    private readonly names: OutputNames,
    private readonly wanted: WantedName,
    private claim: Claim,
  ) {}

  static async reserve(names: OutputNames, wanted: WantedName): Promise<OutputFile> {
    return new OutputFile(names, wanted, await explainingFaults(wanted.path, () => names.claim(wanted)));
  }

  /** Where it goes or, when skipped, what is in its way. `write` may change it. */
  get path(): string {
    return this.claim.path;
  }

  get action(): Claim['action'] {
    return this.claim.action;
  }

  get skipped(): boolean {
    return this.claim.action === 'skip';
  }

  get warnings(): string[] {
    return this.claim.action === 'skip' ? [] : [this.claim.warning ?? [], this.#dateWarning ?? []].flat();
  }

  /** The bytes go to a temporary file and are synced; only then does the name appear. */
  write(
    chunks: Uint8Array[],
    { signal, noMoreOpenThan, date, beforePublishing }: WriteOptions = {},
  ): Promise<void> {
    return explainingFaults(this.path, async () => {
      await mkdir(dirname(this.path), { recursive: true });
      const { real: folder } = await locate(dirname(this.path));
      await withTemporaryFile(folder, async (temporary) => {
        await writeAndSync(temporary, chunks, { flag: 'wx', signal, noMoreOpenThan });
        // What is to be replaced may have become an original while the photo was denoised.
        if (this.claim.action === 'replace') await this.#claimAgain();
        while (this.claim.action !== 'skip' && !this.#written) {
          await beforePublishing?.();
          signal?.throwIfAborted();
          if (this.claim.action === 'replace') await publishOver(temporary, this.path);
          this.#written = this.claim.action === 'replace' || (await publishNew(temporary, this.path));
          // Another program took the name meanwhile.
          if (!this.#written) await this.#claimAgain();
        }
      });
      // Only now, because another run would sweep away a temporary file with an old date.
      if (date && this.#written) await this.#setDate(date);
      await syncFolder(folder);
    });
  }

  /** Must be called, whatever happened. */
  close(): void {
    if (this.claim.action !== 'skip') this.claim.settle(this.#written);
  }

  async #setDate(date: Date): Promise<void> {
    await utimes(this.path, new Date(), date).catch((error: unknown) => {
      this.#dateWarning = `The original's file date was not kept: the disk refused it (${codeOf(error)}).`;
    });
  }

  async #claimAgain(): Promise<void> {
    this.close();
    this.claim = await this.names.claim(this.wanted);
  }
}
