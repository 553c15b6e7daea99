import { targetGap } from '../../src-shared/certificate.ts';
import {
  noiseFor,
  noiseWarning,
  reportOf,
  type NoiseProfile,
  type NoiseReport,
} from '../../src-shared/noise.ts';
import type { Raster } from '../../src-shared/raster.ts';
import type { DenoiseSettings } from '../../src-shared/settings.ts';
import { kernels } from '../kernels/addon.ts';
import type { SolveResult } from '../solver/drive.ts';
import { basisFor } from './colour-basis.ts';
import { layersOf, planeCount } from './layers.ts';
import { measureNoise } from './noise/measure-noise.ts';
import { runPipeline, type RunOptions } from './run.ts';
import type { StageContext } from './stage.ts';
import { stagesFor } from './stages.ts';

export interface DenoiseOptions
  extends Omit<RunOptions, 'gap' | 'threads'>, Pick<StageContext, 'gapMap' | 'orientation' | 'maskImage'> {
  /** The photo's noise, where it has been measured already. */
  profile?: NoiseProfile;
  /** Where to write: another raster of the same size and channels. Its samples may be of another type. */
  output?: Raster;
  /** Without an `output`: 16 gives a photo of 8 bits a result of 16. */
  bits?: 8 | 16 | 32;
  /** In place of `stagesFor`, for a preview that keeps what the earlier stages made. */
  stages?: typeof stagesFor;
}

/** Its gap is per colour sample of the photo. */
export interface Denoised extends SolveResult {
  raster: Raster;
  /** The gap that it was to reach. */
  target: number;
  noise: NoiseReport;
  warnings: string[];
}

function outputFor(raster: Raster, { output, region, bits }: DenoiseOptions): Raster {
  const { data } = raster;
  if (output?.data.buffer === data.buffer && output.data.byteOffset === data.byteOffset) {
    throw new RangeError(
      'A photo cannot be denoised in place: each tile reads the pixels of its neighbours.',
    );
  }
  if (output) return output;
  const Kind =
    data instanceof Float32Array
      ? Float32Array
      : data instanceof Uint16Array || bits === 16
        ? Uint16Array
        : Uint8Array;
  const fresh = new Kind(data.length);
  kernels()?.preferLargePages(fresh);
  if (region) fresh.set(data);
  return { ...raster, data: fresh };
}

export function contextFor(
  raster: Raster,
  settings: DenoiseSettings,
  options: DenoiseOptions = {},
): StageContext {
  const { gapMap, orientation, maskImage, profile: measured = measureNoise(raster) } = options;
  const profile = noiseFor(settings, measured);
  const basis = basisFor(raster.space, settings.colourMode, profile.scale);
  const layers = layersOf(basis, settings, measured);
  const output = outputFor(raster, options);
  return { raster, output, settings, profile, basis, layers, gapMap, orientation, maskImage };
}

export async function denoiseRaster(
  raster: Raster,
  settings: DenoiseSettings,
  options: DenoiseOptions = {},
): Promise<Denoised> {
  const { signal, onProgress, stages = stagesFor } = options;
  signal?.throwIfAborted();
  const measured = options.profile ?? measureNoise(raster);
  const context = contextFor(raster, settings, { ...options, profile: measured });
  const { layers, basis, output, profile } = context;
  // Planes that are left alone are exact, and the solver does not know of them.
  const solvedShare = Math.max(1, planeCount(layers)) / basis.rows.length;
  const toPhoto = solvedShare * (profile.scale?.range ?? 1) ** 2;
  const target = targetGap(settings, profile);
  const result = await runPipeline({ photo: raster, stages: stages(context) }, layers, {
    ...options,
    threads: settings.threads,
    gap: target / toPhoto,
    onProgress: onProgress && ((progress) => onProgress({ ...progress, gap: progress.gap * toPhoto })),
  });
  const warning = noiseWarning(profile);
  return {
    ...result,
    gap: result.gap * toPhoto,
    target,
    raster: output,
    noise: reportOf(measured),
    warnings: warning ? [warning] : [],
  };
}
