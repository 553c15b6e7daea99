import { setTimeout as sleep } from 'node:timers/promises';
import { targetGap } from '../../../src-shared/certificate.ts';
import { noiseFor } from '../../../src-shared/noise.ts';
import { focusOf, type PreviewStatus } from '../../../src-shared/preview.ts';
import { areaOf, type Region } from '../../../src-shared/region.ts';
import type { DenoiseSettings } from '../../../src-shared/settings.ts';
import { denoiseRaster } from '../../pipeline/denoise.ts';
import { extendCurve } from './gap-curve.ts';
import { isCovered, isZoomedOut } from './regions.ts';
import type { PreviewBuffers } from './preview-buffers.ts';

/** Leaves the cores to the frame just painted, and to the next value of a slider that is still moving. */
const PAUSE_BEFORE_WHOLE_MS = 100;

/** How long a replaced solve may take over its first paint. */
const GRACE_MS = 400;

type SolveStatus = Omit<PreviewStatus, 'serial'>;

interface SolveWatcher {
  onPaint(region: Region, first: boolean): void;
  onStatus(status: SolveStatus): void;
}

/** One set of settings at work: the centre of the view, the rest of it, then the photo as an export has it. */
export class PreviewSolve {
  status: SolveStatus;
  readonly #abort = new AbortController();
  readonly #regions: Region[];
  /** What needs no solve of its own when it comes into view. */
  readonly #solved: Region[] = [];
  #start?: number;
  #painted = false;
  #replaced = false;

  constructor(
    private readonly buffers: PreviewBuffers,
    readonly settings: DenoiseSettings,
    visible: Region,
    readonly mapsGaps: boolean,
    private readonly watcher: SolveWatcher,
  ) {
    const focus = focusOf(visible);
    const restFirst = areaOf(focus) < areaOf(visible) && !isZoomedOut(visible, buffers.result);
    this.#regions = restFirst ? [focus, visible] : [focus];
    const target = targetGap(settings, noiseFor(settings, buffers.profile));
    this.status = { stage: 'visible', fraction: 0, seconds: 0, target, curve: [] };
  }

  get isRunning(): boolean {
    return this.status.stage === 'visible' || this.status.stage === 'whole';
  }

  /** Whether going on with this solve is the quickest way to show the region. */
  serves(visible: Region): boolean {
    if (!this.isRunning) return this.status.stage === 'settled';
    return (
      isZoomedOut(visible, this.buffers.result) || isCovered(visible, [...this.#regions, ...this.#solved])
    );
  }

  cancel(): void {
    this.#abort.abort();
    if (this.isRunning) this.#report({ stage: 'cancelled', secondsLeft: undefined });
  }

  /** Stops, but only after one paint if it has begun: otherwise a moving slider would show nothing. */
  giveWay(): void {
    this.#replaced = true;
    if (this.#painted || this.#start === undefined) this.#abort.abort();
    else setTimeout(() => this.#abort.abort(), GRACE_MS);
  }

  /** Never rejects: the outcome is in `status`. */
  async run(): Promise<void> {
    const { signal } = this.#abort;
    try {
      signal.throwIfAborted();
      this.#start = performance.now();
      if (this.mapsGaps) this.buffers.gaps.fill(255);
      for (const stage of this.#regions.keys()) await this.#solve(stage);
      this.#report({ stage: 'whole' });
      await sleep(PAUSE_BEFORE_WHOLE_MS, undefined, { signal });
      const { gap, iterations, converged } = await this.#solve(this.#regions.length);
      signal.throwIfAborted();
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

  /** The stage after the last region is the whole photo. */
  async #solve(stage: number) {
    const { photo, profile, result, gaps } = this.buffers;
    const { signal } = this.#abort;
    const region = this.#regions.at(stage);
    const areas = [...this.#regions, result].map(areaOf);
    const sum = (list: number[]) => list.reduce((total, area) => total + area, 0);
    signal.throwIfAborted();
    const solved = await denoiseRaster(photo.raster, this.settings, {
      profile,
      orientation: photo.info.orientation,
      region,
      signal,
      output: result,
      live: region !== undefined,
      gapMap: this.mapsGaps ? gaps : undefined,
      onPaint: (painted) => this.#paint(painted, region === undefined),
      onProgress: ({ iteration, gap, fraction: share }) => {
        if (signal.aborted) return;
        const seconds = this.#seconds();
        if (stage === 0) extendCurve(this.status.curve, { iteration, gap, seconds });
        const fraction = Math.max(
          this.status.fraction,
          (sum(areas.slice(0, stage)) + share * areas[stage]) / sum(areas),
        );
        this.#report({
          fraction,
          secondsLeft: fraction > 0 ? (seconds * (1 - fraction)) / fraction : undefined,
        });
      },
    });
    if (region) this.#solved.push(region);
    return solved;
  }

  #paint(region: Region, final: boolean): void {
    const first = !this.#painted;
    this.buffers.painted = this.#painted = true;
    if (final) this.#solved.push(region);
    this.watcher.onPaint(region, first);
    if (this.#replaced) this.#abort.abort();
  }

  #seconds(): number {
    return this.#start === undefined ? 0 : (performance.now() - this.#start) / 1000;
  }

  #report(change: Partial<SolveStatus>): void {
    this.status = { ...this.status, ...change, seconds: this.#seconds() };
    if (!this.#replaced) this.watcher.onStatus(this.status);
  }
}
