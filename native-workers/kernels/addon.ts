/** Loads the compiled kernels, once, and says why where it cannot. */
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import type { Region } from '../../src-shared/region.ts';

type Floats = Float32Array | Float64Array;

/** The fields of `Setup` in iteration/solver.h. */
export interface KernelSetup {
  data: Floats;
  weights?: Float32Array;
  width: number;
  height: number;
  channels: number;
  alpha: number;
  lambda: number;
  window: Region;
  inDouble: boolean;
  threads: number;
  rule: 'douglasRachford' | 'relaxed' | 'primalDual' | 'fista' | 'fastDouglasRachford';
  linearStep: 'none' | 'exact' | 'redBlack' | 'diagonal';
  exactC: number;
  sweeps: number;
  omega: number;
  mIdentity: number;
  mDiagonal: number;
}

/** The scalars of one iteration. Each rule in iteration/rules.h reads its own, and the rest may be left out. */
export interface KernelStep {
  /** Every rule starts with ŷ = (its stored dual field) + ascent·∇d, and p = project(shrink·ŷ). */
  ascent: number;
  shrink: number;
  /** The sweeps solve (I − cΔ)d = b. */
  c?: number;
  /** u − f = uFromD·(d − f) + uFromU·(u − f) */
  uFromD?: number;
  uFromU?: number;
  /** b = f + bFromU·(u − f) + div q, where q = qFromP·p + qFromYHat·ŷ */
  bFromU?: number;
  qFromP?: number;
  qFromYHat?: number;
  /** The relaxed rule stores the dual field w = wFromP·p + wFromYHat·ŷ. */
  wFromP?: number;
  wFromYHat?: number;
  /** u = u + descent·(f + div p − u) */
  descent?: number;
  /** How far to extrapolate: ϑ or β. */
  momentum?: number;
  /** ρ, or FDR's r. */
  relaxation?: number;
}

/** Native memory that holds one problem after another. It takes one call at a time. */
export interface Workspace {
  /** The arrays are copied by the next call, and must stay as they are until that has finished. */
  start(setup: KernelSetup): void;
  /** `steps` holds one step after another, each in the order of `stepScalars`. Resolves to the gap, if asked to measure it. */
  advance(steps: Float64Array, measure: boolean): Promise<number>;
  read(u?: Floats, px?: Floats, py?: Floats, gapMap?: Floats, withoutDual?: Region): Promise<unknown>;
  release(): void;
}

export interface Kernels {
  Workspace: new () => Workspace;
  /** The pipeline's loops, by name. Each has the type of its plain form. */
  stages: Record<string, unknown>;
  stepScalars: (keyof KernelStep)[];
  maxChannels: number;
  maxSweeps: number;
  /** Those that this processor runs, slowest first. The last is in use unless another is chosen. */
  instructionSets: string[];
  useInstructionSet(name: string): void;
  /** Spares an untouched array most of its page faults. */
  preferLargePages(array: ArrayBufferView): void;
}

let loaded: { kernels?: Kernels; fault?: string } | undefined;

function load(): NonNullable<typeof loaded> {
  // The package's root is two folders up from the source, and three from its compiled form.
  const root = import.meta.url.endsWith('.ts') ? '../../' : '../../../';
  const built = new URL(`${root}build/Release/kernels.node`, import.meta.url);
  const path = process.env.PLATEAU_KERNELS ?? fileURLToPath(built);
  if (!existsSync(path))
    return { fault: 'were not built; install a C++ compiler and Python, then install Plateau again' };
  try {
    return { kernels: createRequire(import.meta.url)(path) as Kernels };
  } catch (error) {
    return { fault: `could not be loaded (${error instanceof Error ? error.message : String(error)})` };
  }
}

export const kernels = (): Kernels | undefined => (loaded ??= load()).kernels;

/** What to tell the user when the TypeScript solver stands in for the kernels. */
export function kernelNotice(): string | undefined {
  const { fault } = (loaded ??= load());
  return fault && `Plateau is using its much slower TypeScript solver: the native kernels ${fault}.`;
}
