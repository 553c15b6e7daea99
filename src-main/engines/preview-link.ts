import type { PreviewRequest } from '../../src-shared/engine-messages.ts';
import { failedPreview, type Frame } from '../../src-shared/preview.ts';
import type { Messenger } from '../bridge/gateway.ts';
import { type Engine, EngineCrash } from './engine.ts';

/** Carries the preview between the window and its engine, across that engine's deaths. */
export class PreviewLink {
  /** The request that the window is still waiting on. */
  #unsettled?: { path: string; request: PreviewRequest };
  #onRequest: (() => void)[] = [];

  constructor(
    private readonly engine: Engine,
    messenger: Messenger,
  ) {
    engine.on('previewStatus', (status) => {
      const hasEnded = status.stage !== 'visible' && status.stage !== 'whole';
      if (hasEnded && status.serial === this.#unsettled?.request.serial) this.#unsettled = undefined;
      messenger.tell('previewStatus', status);
    });
    engine.on('crashed', ({ message, hadStarted }) => {
      if (this.#unsettled) {
        const { path, request } = this.#unsettled;
        messenger.tell('previewStatus', failedPreview(request, `${path}: ${message}`));
      }
      this.#unsettled = undefined;
      // Any call starts the next engine, which is then ready by the time the user tries again.
      if (hadStarted) engine.send('cancelPreview');
    });
  }

  show(path: string, request: PreviewRequest): void {
    this.#unsettled = { path, request };
    this.engine.send('preview', path, request);
    for (const wake of this.#onRequest.splice(0)) wake();
  }

  async nextFrame(): Promise<Frame | undefined> {
    for (;;) {
      try {
        return await this.engine.call('nextFrame');
      } catch (error) {
        if (!(error instanceof EngineCrash)) throw error;
        await new Promise<void>((wake) => this.#onRequest.push(wake));
      }
    }
  }
}
