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
type StageList = ((context: StageContext) => Stage | undefined)[];

const DENOISING: StageList = [
  toPlanes,
  noiseMap,
  hotPixels,
  mask,
  weights,
  solve,
  gapMap,
  refine,
  correctBias,
];
const FINISHING: StageList = [finish, sharpen, keepMaskedPixels, toPixels];

/** No denoising stage reads these, so the preview runs only the finishing stages when they change. */
export const FINISHING_SETTINGS = ['grain', 'sharpen', 'sharpenRadius'] as const;

const stagesOf = (list: StageList) => (context: StageContext) =>
  list.flatMap((stage) => stage(context) ?? []);

export const denoisingStages = stagesOf(DENOISING);
export const finishingStages = stagesOf(FINISHING);
export const stagesFor = stagesOf([...DENOISING, ...FINISHING]);
