/** The paper's problem on plain arrays: the library's `solve`. */
import { z } from 'zod';
import {
  MODELS,
  type Model,
  parseSettings,
  type SolverSettings,
  solverSettingsSchema,
} from '../../src-shared/settings.ts';
import { kernelNotice } from '../kernels/addon.ts';
import { drive, type SolveProgress } from './drive.ts';
import { borrowSlot, giveBack } from './idle-slot.ts';
import type { Problem, Samples } from './problem.ts';

export interface Image {
  /** Planar and row-major: all of channel 0, then all of channel 1. It is not changed. */
  data: Samples;
  width: number;
  height: number;
  /** 1 by default. Channels are coupled: one norm covers all their gradients. */
  channels?: number;
}

export type { SolveProgress };

export interface SolveOptions extends Partial<SolverSettings> {
  /** The weight of the total variation. */
  alpha: number;
  /** 'tv' by default. */
  model?: Model;
  /** Huber's λ, 0.05 by default. Plain TV ignores it. */
  lambda?: number;
  /** The duality gap per sample to stop at, 1e-7 by default. 0 runs exactly `maxIterations`. */
  gap?: number;
  /** Iterations between checks of the gap. By default it is checked when it is forecast to be low enough. */
  checkEvery?: number;
  signal?: AbortSignal;
  /** Called at each check of the gap. */
  onProgress?: (progress: SolveProgress) => void;
}

/** The arrays are laid out like the image, and in the precision that was used. */
export interface Solution {
  u: Samples;
  px: Samples;
  py: Samples;
  /** Of these very arrays, per sample. The RMS distance from u to the exact minimiser is at most √(2·gap). */
  gap: number;
  iterations: number;
  /** False if `maxIterations` came first. */
  converged: boolean;
}

const shapeSchema = z.object({
  width: z.int().min(1),
  height: z.int().min(1),
  channels: z.int().min(1).default(1),
});

const optionsSchema = solverSettingsSchema.extend({
  alpha: z.number().min(0),
  model: z.enum(MODELS).default('tv'),
  lambda: z.number().min(0).default(0.05),
  gap: z.number().min(0).default(1e-7),
  checkEvery: z.int().min(1).optional(),
});

function problemOf(image: Image, alpha: number, lambda: number): Problem {
  const { data } = image;
  if (!(data instanceof Float32Array || data instanceof Float64Array))
    throw new TypeError('data must be a Float32Array or a Float64Array.');
  const { width, height, channels } = parseSettings(shapeSchema, image);
  if (data.length !== width * height * channels)
    throw new RangeError(
      `data has ${data.length} samples, but ${width}×${height}×${channels} needs ${width * height * channels}.`,
    );
  return { data, width, height, channels, alpha, lambda };
}

function requireFinite({ data, width, height }: Problem): void {
  const index = data.findIndex((sample) => !Number.isFinite(sample));
  if (index < 0) return;
  const place = `x ${index % width}, y ${Math.floor(index / width) % height}, channel ${Math.floor(index / (width * height))}`;
  throw new RangeError(`The sample at ${place} is ${data[index]}; every sample must be a finite number.`);
}

let hasWarned = false;

/** Minimises ½‖u − f‖² + α·TV(u), or its Huber form, with no clamping and no colour handling. */
export async function solve(image: Image, options: SolveOptions): Promise<Solution> {
  // A copy, so that a call without options is told that α is missing.
  const { signal, onProgress, ...given } = { ...options };
  if (onProgress !== undefined && typeof onProgress !== 'function')
    throw new TypeError('onProgress must be a function.');
  if (signal !== undefined && !(signal instanceof AbortSignal))
    throw new TypeError("signal must be an AbortSignal, such as an AbortController's `signal`.");
  const settings = parseSettings(optionsSchema, given);
  const problem = problemOf(image, settings.alpha, settings.model === 'huber' ? settings.lambda : 0);
  signal?.throwIfAborted();
  const notice = kernelNotice();
  if (notice && !hasWarned) process.emitWarning(notice);
  hasWarned = true;

  const slot = borrowSlot();
  try {
    const task = slot.open(problem, settings);
    if (!task.method) requireFinite(problem);
    const result = await drive([task], { ...settings, signal, onCheck: onProgress });
    const plane = () => new (task.inDouble ? Float64Array : Float32Array)(problem.data.length);
    const iterate = { u: plane(), px: plane(), py: plane() };
    await task.stepper.read(iterate);
    return { ...iterate, ...result };
  } catch (error) {
    // A sample that is not finite makes the first gap fail, so the data is searched for one only then.
    if (!signal?.aborted) requireFinite(problem);
    throw error;
  } finally {
    giveBack(slot, problem.data.length);
  }
}
