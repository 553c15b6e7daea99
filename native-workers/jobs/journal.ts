/**
 * A batch's receipts. One is synced before each output appears, so however a run was killed, a job is finished
 * exactly when its receipt's file is in place.
 */
import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { mkdir, readdir, readFile, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { FileResult } from '../../src-shared/batch.ts';
import { writeAndSync } from '../files/disk/durable-files.ts';

/** Version 1 had no `noise` in its results. */
const VERSION = 2;

const KEEP_MS = 90 * 24 * 3600 * 1000;

interface Receipt {
  version: number;
  id: string;
  sha256: string;
  result: FileResult & { output: string };
}

async function digestOf(chunks: AsyncIterable<Uint8Array> | Uint8Array[]): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of chunks) hash.update(chunk);
  return hash.digest('hex');
}

function parseLine(line: string): Receipt[] {
  try {
    const receipt = JSON.parse(line) as Receipt;
    const { version, result } = receipt;
    if (![1, VERSION].includes(version) || typeof result.output !== 'string') return [];
    return [{ ...receipt, result: { ...result, noise: result.noise ?? null } }];
  } catch {
    // A line cut short by a kill: its file never appeared.
    return [];
  }
}

async function removeOldJournals(folder: string): Promise<void> {
  for (const name of (await readdir(folder)).filter((name) => name.endsWith('.jsonl'))) {
    const path = join(folder, name);
    if (Date.now() - (await stat(path)).mtimeMs > KEEP_MS) await rm(path);
  }
}

export class Journal {
  private constructor(
    private readonly path: string,
    private readonly receipts: Map<string, Receipt>,
  ) {}

  /** Never fails: without a journal, the worst that follows a crash is a photo exported twice. */
  static async open(folder: string, batch: string): Promise<Journal> {
    const path = join(folder, `${encodeURIComponent(batch)}.jsonl`);
    const text = await readFile(path, 'utf8').catch(() => '');
    await mkdir(folder, { recursive: true })
      .then(() => removeOldJournals(folder))
      .catch(() => {});
    const receipts = text.split('\n').flatMap(parseLine);
    return new Journal(path, new Map(receipts.map((receipt) => [receipt.id, receipt])));
  }

  /** The outputs of the jobs that `isWanted` picks. */
  outputs(isWanted: (id: string) => boolean): string[] {
    return [...this.receipts.values()].filter(({ id }) => isWanted(id)).map(({ result }) => result.output);
  }

  async record(id: string, result: FileResult, chunks: Uint8Array[]): Promise<void> {
    const line = JSON.stringify({ version: VERSION, id, sha256: await digestOf(chunks), result });
    for (const receipt of parseLine(line)) this.receipts.set(id, receipt);
    // The break comes first, to end a line that a kill cut short.
    await writeAndSync(this.path, [`\n${line}`], { flag: 'a' }).catch(() => {});
  }

  /** The job's result, if the very bytes that it wrote are under its output's name. */
  async recover(id: string): Promise<Receipt['result'] | undefined> {
    const receipt = this.receipts.get(id);
    if (!receipt) return undefined;
    const found = await digestOf(createReadStream(receipt.result.output)).catch(() => undefined);
    return found === receipt.sha256 ? receipt.result : undefined;
  }
}
