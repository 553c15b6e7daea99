import type { FileResult, LeftOut } from '../../src-shared/batch.ts';
import { locate } from '../files/disk/same-file.ts';
import { describeSeconds } from './progress-bar.ts';
import { printNote, printResult } from './terminal.ts';

function describe({ input, output, status, iterations, gap, seconds }: FileResult): string {
  if (status === 'skipped') return `${input}: skipped, as ${output} exists`;
  const solve = iterations
    ? `${iterations} iteration${iterations === 1 ? '' : 's'}, gap ${gap?.toExponential(1)}, `
    : '';
  return `${input} → ${output} (${solve}${describeSeconds(seconds)})`;
}

/** Prints one result for each input, in the order of the inputs, whichever finishes first. */
export class Report {
  readonly #held = new Map<number, FileResult | undefined>();
  readonly #counts = { done: 0, skipped: 0, failed: 0, 'not finished': 0, 'left out': 0 };
  readonly #outputs = new Set<string>();
  #next = 0;

  constructor(private readonly json: boolean) {}

  get hasFailures(): boolean {
    return this.#counts.failed > 0;
  }

  get hasLeftOut(): boolean {
    return this.#counts['left out'] > 0;
  }

  get summary(): string {
    const counts = Object.entries(this.#counts).filter(([word, count]) => count > 0 || word === 'done');
    return counts.map(([word, count]) => `${count} ${word}`).join(', ');
  }

  /** An interrupted photo has its line of JSON, but people are told only how many there were. */
  add(index: number, result: FileResult, { interrupted = false } = {}): void {
    this.#counts[interrupted ? 'not finished' : result.status]++;
    if (result.output) this.#outputs.add(result.output);
    this.#held.set(index, interrupted && !this.json ? undefined : result);
    for (; this.#held.has(this.#next); this.#held.delete(this.#next++)) {
      const held = this.#held.get(this.#next);
      if (held) this.#print(held);
    }
  }

  /** After the photos, because a file in the output folder may by then have proved to be one's result. */
  async addLeftOut(files: LeftOut[]): Promise<void> {
    if (files.length === 0) return;
    const realPath = async (path: string) => (await locate(path)).real;
    const outputs = new Set(await Promise.all([...this.#outputs].map(realPath)));
    for (const { path, reason } of files) {
      if (outputs.has(await realPath(path))) continue;
      this.#counts['left out']++;
      printNote(`left out: ${path}: ${reason}`);
    }
  }

  #print(result: FileResult): void {
    if (this.json) {
      printResult(JSON.stringify(result));
      return;
    }
    if (result.status === 'failed') printNote(`error: ${result.error}`);
    else printResult(describe(result));
    for (const warning of result.warnings) printNote(`warning: ${result.input}: ${warning}`);
  }
}
