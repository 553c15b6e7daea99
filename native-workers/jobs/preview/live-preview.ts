import { isDeepStrictEqual } from 'node:util';
import type { PreviewRequest } from '../../../src-shared/engine-messages.ts';
import { noiseFor } from '../../../src-shared/noise.ts';
import { uprightSize } from '../../../src-shared/photo-info.ts';
import type { PreviewStatus, View } from '../../../src-shared/preview.ts';
import { areaOf, intersect, type Region } from '../../../src-shared/region.ts';
import type { DenoiseSettings } from '../../../src-shared/settings.ts';
import type { Frames, FrameSource } from './frames.ts';
import { storedRegion } from './orientation.ts';
import { PreviewSolve } from './preview-solve.ts';
import { within } from './regions.ts';
import type { PreviewBuffers } from './preview-buffers.ts';
import { solveAlike } from './settings-change.ts';

const STATUS_EVERY_MS = 40;

/** Keeps one photo's preview in step with the window's latest request. */
export class LivePreview {
  #request?: PreviewRequest & { visible: Region };
  #source?: Omit<FrameSource, 'buffers'>;
  #solve?: PreviewSolve;
  /** The end of the last solve. They share one result, so each waits for the one before to stop writing. */
  #turn = Promise.resolve();
  #reported = { stage: '', at: 0 };

  constructor(
    readonly buffers: PreviewBuffers,
    private readonly frames: Frames,
    private readonly onStatus: (status: PreviewStatus) => void,
  ) {}

  show({ serial, settings, view: asked }: PreviewRequest): void {
    const { info } = this.buffers.photo;
    const region = within(asked.region, uprightSize(info));
    const size = {
      width: Math.min(asked.size.width, region.width),
      height: Math.min(asked.size.height, region.height),
    };
    const view: View = { ...asked, region, size };
    const visible = storedRegion(region, info);
    const { scale } = noiseFor(settings, this.buffers.profile);
    const source = { view, exposure: settings.exposure, scale };
    const moved = !this.#request || !isDeepStrictEqual(source, this.#source);
    this.#source = source;
    this.#request = { serial, settings, view, visible };

    const solve = this.#solve;
    const goesOn =
      solve &&
      solveAlike(solve.settings, settings) &&
      (solve.mapsGaps || !view.gapMap) &&
      solve.serves(visible);
    if (goesOn) this.onStatus({ ...solve.status, serial });
    else this.#restart(this.#request);
    if (moved || goesOn) this.frames.look({ buffers: this.buffers, ...source }, serial);
  }

  /** Whether the result in the buffers is the one that an export with these settings would write. */
  hasSettledOn(settings: DenoiseSettings): boolean {
    return this.#solve?.status.stage === 'settled' && solveAlike(this.#solve.settings, settings);
  }

  cancel(): void {
    this.#solve?.cancel();
  }

  /** Stops solving and drawing. The next request starts afresh. */
  close(): void {
    this.#solve?.giveWay();
    this.#solve = this.#request = undefined;
    this.frames.clear();
  }

  /** Runs `work` with the cores to itself, then takes up an interrupted solve again. */
  async suspended<T>(work: () => Promise<T>): Promise<T> {
    const interrupted = this.#solve?.isRunning ? this.#solve : undefined;
    interrupted?.cancel();
    await this.#turn;
    try {
      return await work();
    } finally {
      if (this.#request && interrupted && this.#solve === interrupted) this.#restart(this.#request);
    }
  }

  #restart({ serial, settings, view, visible }: PreviewRequest & { visible: Region }): void {
    const latestSerial = () => (this.#solve === solve && this.#request?.serial) || serial;
    const task = { settings, visible, mapsGaps: view.gapMap, previous: this.#solve };
    const solve: PreviewSolve = new PreviewSolve(this.buffers, task, {
      onPaint: async (regions, urgent) => {
        const shown = this.#request?.visible;
        if (!shown || regions.every((region) => areaOf(intersect(region, shown)) === 0)) return;
        this.frames.repaint(latestSerial(), { urgent });
        // The next stage would take the cores from the frame that the user is waiting for.
        if (urgent) await this.frames.delivered();
      },
      onStatus: (status) => {
        if (status.stage === 'settled') this.frames.repaint(latestSerial(), { urgent: true, settled: true });
        this.#report({ ...status, serial: latestSerial() });
      },
    });
    this.#solve?.giveWay(settings);
    this.#solve = solve;
    this.frames.unsettle();
    this.#reported = { stage: '', at: 0 };
    this.#report({ ...solve.status, serial });
    this.#turn = this.#turn.then(() => solve.run());
  }

  #report(status: PreviewStatus): void {
    const at = performance.now();
    if (status.stage === this.#reported.stage && at - this.#reported.at < STATUS_EVERY_MS) return;
    this.#reported = { stage: status.stage, at };
    this.onStatus(status);
  }
}
