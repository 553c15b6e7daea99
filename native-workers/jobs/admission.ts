/**
 * Decides how many photos are under way at once. Decoding and encoding mostly use one core each, so the cores are
 * kept busy by having more photos than cores in different stages, as far as a fixed memory budget allows.
 */
import { availableParallelism, totalmem } from 'node:os';

/** Room for one 24-megapixel photo. */
const BYTES_PER_LANE = 400 * 2 ** 20;

export interface Need {
  /** In the budget's unit. */
  size: number;
  /** The most photos that may be under way together with this one, itself included. */
  lanes?: number;
}

export class Admission {
  #shares: number[] = [];
  #line: { share: number; admit: () => void }[] = [];

  constructor(
    private readonly lanes: number,
    private readonly budget: number,
  ) {}

  get underWay(): number {
    return this.#shares.length;
  }

  /** First come, first served. A photo that needs more than the whole budget runs alone. */
  async run<T>(need: Need, signal: AbortSignal | undefined, work: () => Promise<T>): Promise<T> {
    const share = Math.max(need.size / this.budget, 1 / Math.min(this.lanes, need.lanes ?? Infinity));
    await this.#turn(share, signal);
    try {
      return await work();
    } finally {
      // Deferred, so that the caller reports this photo's end before the next one starts.
      setImmediate(() => {
        this.#shares.splice(this.#shares.indexOf(share), 1);
        this.#admitWhatFits();
      });
    }
  }

  #turn(share: number, signal: AbortSignal | undefined): Promise<void> {
    signal?.throwIfAborted();
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.#line = this.#line.filter((other) => other !== place);
        reject(signal?.reason as Error);
        this.#admitWhatFits();
      };
      const admit = (): void => {
        signal?.removeEventListener('abort', leave);
        resolve();
      };
      const place = { share, admit };
      signal?.addEventListener('abort', leave, { once: true });
      this.#line.push(place);
      this.#admitWhatFits();
    });
  }

  #admitWhatFits(): void {
    while (this.#line.length > 0) {
      const { share, admit } = this.#line[0];
      const total = this.#shares.reduce((sum, other) => sum + other, share);
      if (this.underWay > 0 && total > 1 + 1e-9) return;
      this.#line.shift();
      this.#shares.push(share);
      admit();
    }
  }
}

const lanes = availableParallelism() + 1;
const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);

/** One for the process, so that a thousand `denoiseFile` calls at once stay within the budget too. */
export const admission = new Admission(lanes, Math.min(lanes * BYTES_PER_LANE, memory / 2));

/**
 * Limits how many of the photos under way are denoised at once, since that takes far more memory than decoding. This
 * many pixels keep one core busy, so a larger photo is denoised alone while others are read and written.
 */
const PIXELS_PER_CORE = 0.5e6;
export const denoisingTurns = new Admission(lanes, availableParallelism() * PIXELS_PER_CORE);
