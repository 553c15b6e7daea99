/** Ctrl-C, `kill` and a closed terminal: stop the work, leave no partial file, and end as the signal would have. */
import { constants } from 'node:os';
import { removeOwnTemporaryFiles } from '../files/disk/temporary-files.ts';
import { showStatus } from './terminal.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
type Signal = (typeof SIGNALS)[number];

export class Interruption {
  readonly #controller = new AbortController();
  readonly signal: AbortSignal = this.#controller.signal;
  #received?: Signal;

  constructor() {
    for (const name of SIGNALS) {
      process.on(name, () => {
        if (this.#received) this.endProcess();
        this.#received = name;
        this.#controller.abort();
      });
    }
  }

  /** Raises the signal again, because only then does a shell stop its loop. It does not wait for an encoder. */
  endProcess(): void {
    const name = this.#received ?? 'SIGINT';
    showStatus('');
    removeOwnTemporaryFiles();
    process.removeAllListeners(name);
    if (process.platform !== 'win32') process.kill(process.pid, name);
    process.exit(128 + constants.signals[name]);
  }
}
