import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { targetGap } from '../../../src-shared/certificate.ts';
import { noiseFor } from '../../../src-shared/noise.ts';
import type { PreviewStatus } from '../../../src-shared/preview.ts';
import { areaOf, type Region, wholeOf } from '../../../src-shared/region.ts';
import type { DenoiseSettings } from '../../../src-shared/settings.ts';
import { denoiseRaster } from '../../pipeline/denoise.ts';
import { extendCurve } from './gap-curve.ts';
import type { PreviewBuffers } from './preview-buffers.ts';
import { boundsOf, isZoomedOut, regionsToSolve, subtract } from './regions.ts';
import { changedRegion, denoiseAlike, solveAlike } from './settings-change.ts';

/** Leaves the cores to the frame just painted, and to the next value of a slider that is still moving. */
const PAUSE_BEFORE_WHOLE_MS = 100;

/** How long a replaced solve may take over its first paint. */
const GRACE_MS = 400;

type SolveStatus = Omit<PreviewStatus, 'serial'>;

interface SolveRequest {
  settings: DenoiseSettings;
  /** In the stored photo, like every region here. */
  visible: Region;
  mapsGaps: boolean;
  /** The solve that this one replaces. */
  previous?: PreviewSolve;
}

interface SolveWatcher {
  /** These regions look different now. The user is waiting for an `urgent` change. */
  onPaint(regions: Region[], urgent: boolean): Promise<void>;
  onStatus(status: SolveStatus): void;
}

/** One set of settings at work: first what they change in the view, then the whole photo as an export has it. */
export class PreviewSolve {
  readonly settings: DenoiseSettings;
  readonly mapsGaps: boolean;
  status: SolveStatus;
  readonly #abort = new AbortController();
  readonly #aborted = once(this.#abort.signal, 'abort');
  readonly #regions: Region[];
  /** Where the result has been through every stage with these settings. */
  #finished: Region[];
  #start?: number;
  #painted: 'nothing' | 'draft' | 'result' = 'nothing';
  /** Once it is replaced, the paint after which it stops. */
  #stopsAfter?: 'draft' | 'result';

  constructor(
    private readonly buffers: PreviewBuffers,
    { settings, visible, mapsGaps, previous }: SolveRequest,
    private readonly watcher: SolveWatcher,
  ) {
    const { info } = buffers.photo;
    const changed = previous && changedRegion(previous.settings, settings, info);
    const kept = previous && !mapsGaps ? subtract(previous.#finished, changed ? [changed] : []) : [];
    this.settings = settings;
    this.mapsGaps = mapsGaps;
    this.#regions = regionsToSolve(boundsOf(subtract([visible], kept)) ?? visible, changed, info);
    this.#finished = subtract(kept, this.#regions);
    const target = targetGap(settings, noiseFor(settings, buffers.profile));
    this.status = { stage: 'visible', fraction: 0, seconds: 0, target, curve: [] };
  }

  get isRunning(): boolean {
    return this.status.stage === 'visible' || this.status.stage === 'whole';
  }

  /** Whether going on with this solve is the quickest way to show the region. */
  serves(visible: Region): boolean {
    if (!this.isRunning) return this.status.stage === 'settled';
    const unsolved = subtract([visible], [...this.#regions, ...this.#finished]);
    return unsolved.length === 0 || isZoomedOut(visible, this.buffers.result);
  }

  cancel(): void {
    this.#abort.abort();
    if (this.isRunning) this.#report({ stage: 'cancelled', secondsLeft: undefined });
  }

  /**
   * Stops, but only after one paint if it has begun: otherwise a moving slider would show nothing.
   * Where the `next` settings can start from its checkpoint, it goes as far as that.
   */
  giveWay(next = this.settings): void {
    const isNeeded = denoiseAlike(this.settings, next) && !solveAlike(this.settings, next);
    this.#stopsAfter = isNeeded ? 'result' : 'draft';
    if (this.#start === undefined || this.#mayStop) this.#abort.abort();
    else setTimeout(() => this.#abort.abort(), GRACE_MS);
  }

  get #mayStop(): boolean {
    return this.#stopsAfter !== undefined && [this.#stopsAfter, 'result'].includes(this.#painted);
  }

  /** Never rejects: the outcome is in `status`. */
  async run(): Promise<void> {
    const { signal } = this.#abort;
    try {
      signal.throwIfAborted();
      this.#start = performance.now();
      if (this.mapsGaps) this.buffers.gaps.fill(255);
      for (const step of this.#regions.keys()) await this.#solve(step);
      this.#report({ stage: 'whole' });
      await sleep(PAUSE_BEFORE_WHOLE_MS, undefined, { signal });
      const { gap, iterations, converged } = await this.#solve(this.#regions.length);
      signal.throwIfAborted();
      this.#finished = [wholeOf(this.buffers.result)];
      this.#report({
        stage: 'settled',
        fraction: 1,
        secondsLeft: 0,
        certificate: { gap, iterations, converged },
      });
    } catch (error) {
      if (!signal.aborted)
        this.#report({ stage: 'failed', secondsLeft: undefined, error: (error as Error).message });
    }
  }

  /** The step after the last region is the whole photo. */
  #solve(step: number) {
    const { photo, profile, result, gaps, checkpoint } = this.buffers;
    const { signal } = this.#abort;
    const region = this.#regions.at(step);
    const first = step === 0 ? region : undefined;
    const areas = [...this.#regions, result].map(areaOf);
    const sum = (list: number[]) => list.reduce((total, area) => total + area, 0);
    signal.throwIfAborted();
    return denoiseRaster(photo.raster, this.settings, {
      profile,
      orientation: photo.info.orientation,
      region,
      signal,
      output: result,
      live: first !== undefined,
      stages: first && ((context) => checkpoint.stagesFor(context, first, this.status.curve)),
      gapMap: this.mapsGaps ? gaps : undefined,
      onPaint: (painted, isDraft) => this.#paint(painted, isDraft),
      onProgress: ({ iteration, gap, fraction: share }) => {
        if (signal.aborted) return;
        const seconds = this.#seconds();
        if (first) extendCurve(this.status.curve, { iteration, gap, seconds });
        const fraction = Math.max(
          this.status.fraction,
          (sum(areas.slice(0, step)) + share * areas[step]) / sum(areas),
        );
        this.#report({
          fraction,
          secondsLeft: fraction > 0 ? (seconds * (1 - fraction)) / fraction : undefined,
        });
      },
    });
  }

  /** Where a region has been finished already, the export's pixels differ too little to be worth a frame. */
  async #paint(region: Region, isDraft: boolean): Promise<void> {
    const urgent = this.#painted === 'nothing' || (this.#painted === 'draft' && !isDraft);
    const changed = subtract([region], this.#finished);
    this.buffers.painted = true;
    this.#painted = isDraft ? 'draft' : 'result';
    if (!isDraft) this.#finished.push(region);
    if (this.#mayStop) this.#abort.abort();
    await Promise.race([this.watcher.onPaint(changed, urgent), this.#aborted]);
  }

  #seconds(): number {
    return this.#start === undefined ? 0 : (performance.now() - this.#start) / 1000;
  }

  #report(change: Partial<SolveStatus>): void {
    this.status = { ...this.status, ...change, seconds: this.#seconds() };
    if (!this.#stopsAfter) this.watcher.onStatus(this.status);
  }
}
