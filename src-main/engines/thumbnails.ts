import type { Thumbnail } from '../../src-shared/preview.ts';
import type { Engine } from './engine.ts';

const LONGEST_SIDE = 256;
const STOP_WHEN_IDLE_MS = 30_000;

/** Made one at a time, so that a decoder's crash loses only one. The latest request goes first, as it is in view. */
export class Thumbnails {
  readonly #waiting: (() => Promise<void>)[] = [];
  #working = false;
  #idleTimer?: NodeJS.Timeout;

  constructor(private readonly engine: Engine) {}

  /** `pathOf` is asked when the turn comes, and throws if the photo has been closed by then. */
  make(pathOf: () => string): Promise<Thumbnail> {
    return new Promise((resolve, reject) => {
      const make = async () => this.engine.call('thumbnail', pathOf(), LONGEST_SIDE);
      this.#waiting.push(() => make().then(resolve, reject));
      if (!this.#working) void this.#work();
    });
  }

  async #work(): Promise<void> {
    clearTimeout(this.#idleTimer);
    this.#working = true;
    while (this.#waiting.length > 0) await this.#waiting.pop()?.();
    this.#working = false;
    this.#idleTimer = setTimeout(() => void this.engine.stop(), STOP_WHEN_IDLE_MS);
  }
}
