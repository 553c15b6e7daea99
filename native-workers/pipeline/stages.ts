/** The whole treatment of a photo, in order. Preview, export, command line and library all run this list. */
import type { Stage, StageContext } from './stage.ts';
import { finish } from './stages/finish.ts';
import { gapMap } from './stages/gap-map.ts';
import { hotPixels } from './stages/hot-pixels.ts';
import { correctBias } from './stages/mean-bias.ts';
import { keepMaskedPixels, mask } from './stages/mask.ts';
import { noiseMap } from './stages/noise-map.ts';
import { refine } from './stages/refine.ts';
import { sharpen } from './stages/sharpen.ts';
import { solve } from './stages/solve.ts';
import { toPixels } from './stages/to-pixels.ts';
import { toPlanes } from './stages/to-planes.ts';
import { weights } from './stages/weights.ts';

/** Each gives nothing where the settings turn it off. */
const STAGES: ((context: StageContext) => Stage | undefined)[] = [
  toPlanes,
  noiseMap,
  hotPixels,
  mask,
  weights,
  solve,
  refine,
  correctBias,
  finish,
  gapMap,
  sharpen,
  keepMaskedPixels,
  toPixels,
];

export const stagesFor = (context: StageContext): Stage[] => STAGES.flatMap((stage) => stage(context) ?? []);
