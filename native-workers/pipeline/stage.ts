/** What a stage is, and what it is given. `stages.ts` lists them. */
import type { NoiseProfile } from '../../src-shared/noise.ts';
import type { Orientation } from '../../src-shared/photo-info.ts';
import type { Raster } from '../../src-shared/raster.ts';
import type { Region } from '../../src-shared/region.ts';
import type { DenoiseSettings } from '../../src-shared/settings.ts';
import { kernels } from '../kernels/addon.ts';
import type { SolveProgress, SolveResult } from '../solver/drive.ts';
import type { ImageAndDual, Problem } from '../solver/problem.ts';
import type { ColourBasis } from './colour-basis.ts';
import type { Layer } from './layers.ts';
import type { Planes } from './planes.ts';
import type { MaskImage } from './stages/mask.ts';
import type { Scratch } from './tiles/scratch.ts';

/** What the stages of one photo are made from. */
export interface StageContext {
  raster: Raster;
  output: Raster;
  settings: DenoiseSettings;
  profile: NoiseProfile;
  basis: ColourBasis;
  layers: Layer[];
  /** One byte for each pixel of the photo: its share of the gap, on the scale of `GAP_MAP_RANGE`. */
  gapMap?: Uint8Array;
  /** How the raster is turned to stand upright, as masks do. */
  orientation?: Orientation;
  maskImage?: MaskImage;
}

/** One layer's problem over the region of `Tile.result`, and its solution. The dual field is there only along cuts. */
export type SolvedLayer = Problem & ImageAndDual & { gapMap?: Float32Array };

/** A part of the photo on its way through the stages. Each stage fills or replaces some of its planes. */
export interface Tile {
  /** The part that is kept. */
  core: Region;
  /** Where the solve measures its gap: the core, less a pixel at each cut between tiles. */
  window: Region;
  /** The photo's colours, in the colour basis. */
  planes: Planes;
  /** Where the photo has hidden pixels. */
  opacity?: Planes;
  /** A factor on the noise that is removed at each pixel, where that is not 1 everywhere. At 0 nothing changes. */
  localStrength?: Planes;
  /** The measured part of `localStrength`. */
  noiseMap?: Planes;
  /** The user's part. */
  mask?: Planes;
  /** The factors on α: one plane for each layer. */
  weights?: Planes;
  /** The denoised colours, from the solve on. */
  result: Planes;
  solution?: SolveResult & { layers: SolvedLayer[] };
}

/** One stage's turn at one tile. */
export interface StageRun {
  /** Where later stages will read this stage's output. */
  area: Region;
  /** What it may read: the area and its reach, as far as the photo goes. */
  input: Region;
  /** The gap per sample at which this tile's solve stops. */
  gap: number;
  threads: number;
  scratch: Scratch;
  signal?: AbortSignal;
  /** The fraction is of this stage's work. */
  onProgress: (progress: Partial<SolveProgress> & { fraction: number }) => void;
  /** Present in a live preview. It shows `Tile.result` as it stands, through the quick stages after this one. */
  showDraft?: () => Promise<void>;
}

export interface Stage {
  name: string;
  /** How far from a pixel it looks. The solve's is infinite: the tile plan cuts it off, and the gap charges for that. */
  reach: number;
  /** The most memory that it takes for each pixel of a tile. */
  bytesPerPixel: number;
  /** A slow stage reports its progress, and is left out of drafts. */
  isSlow?: boolean;
  run(tile: Tile, run: StageRun): void | Promise<unknown>;
}

/** A stage's hot loop. It writes only within `area`. */
export type Loop<Arguments> = (given: Arguments, area: Region, threads: number) => void | Promise<unknown>;

/** The kernel of that name in kernels/stages/, or its plain form where the kernels are not built. */
export const compiled = <Arguments>(name: string, plain: Loop<Arguments>): Loop<Arguments> =>
  (kernels()?.stages[name] as Loop<Arguments> | undefined) ?? plain;
