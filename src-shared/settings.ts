/** The one settings schema. The window, the command line, presets and the library all derive from it. */
import { z } from 'zod';
import { OUTPUT_FORMATS } from './formats.ts';
import { maskSchema } from './mask.ts';
import { patternFault } from './name-pattern.ts';
import { describeFaults } from './setting-faults.ts';

export const MODELS = ['tv', 'huber'] as const;
export const ALGORITHMS = [
  'dr',
  'pdr',
  'adr',
  'padr',
  'adr-sc',
  'padr-sc',
  'alg2',
  'alg3',
  'fista',
  'fdr',
] as const;
export const PRECONDITIONERS = ['sgs', 'ssor', 'jacobi', 'richardson'] as const;
const ACCURACIES = ['draft', 'standard', 'fine'] as const;
export const COLOUR_MODES = ['luma-chroma', 'coupled', 'per-channel'] as const;
export { OUTPUT_FORMATS, type OutputFormat } from './formats.ts';

export type Model = (typeof MODELS)[number];
export type Algorithm = (typeof ALGORITHMS)[number];
export type PreconditionerName = (typeof PRECONDITIONERS)[number];

const orAuto = <T extends z.ZodType>(schema: T) => z.union([z.literal('auto'), schema]).default('auto');
const levels = z.number().min(0);
/** The noise's deviation in four octaves, fine to coarse, as measured in a box. One number stands for all four. */
const spectrum = z.union([
  levels.transform((level) => Array<number>(4).fill(level)),
  z.array(levels).length(4),
]);
const timesAutomatic = z.number().min(0).max(4).default(1);

/** How the minimiser is found. None of these changes which image it is. */
export const solverSettingsSchema = z.strictObject({
  algorithm: z
    .enum(['auto', ...ALGORITHMS])
    .default('auto')
    .describe('The iteration; auto is the fastest Douglas–Rachford variant for the problem'),
  preconditioner: z
    .enum(PRECONDITIONERS)
    .default('sgs')
    .describe('The approximate linear step of pdr, padr and padr-sc'),
  sweeps: orAuto(z.int().min(1)).describe('Preconditioner steps in each iteration'),
  omega: z.number().default(1.3).describe('The relaxation of SSOR, between 0 and 2'),
  steps: z
    .union([
      z.enum(['auto', 'paper']),
      z.strictObject({
        sigma: z.number().positive(),
        tau: z.number().positive().optional(),
        gamma: z.number().positive().optional(),
      }),
    ])
    .default('auto')
    .describe("Step sizes: chosen from the problem, the paper's, or given"),
  precision: z
    .enum(['auto', 'f32', 'f64'])
    .default('auto')
    .describe('Arithmetic; auto takes f64 where f32 cannot reach the gap'),
  maxIterations: z.int().min(1).default(5000).describe('Give up after this many iterations'),
  threads: orAuto(z.int().min(1).max(1024)).describe('Cores to use; the result does not depend on it'),
});

/** What the denoised photo looks like, and how closely it is computed. */
export const denoiseSettingsSchema = z.strictObject({
  model: z
    .enum(MODELS)
    .default('huber')
    .describe('tv gives flat areas and hard edges; huber keeps gradients smooth'),
  strength: timesAutomatic.describe('Overall strength, times the automatic value; 0 changes nothing'),
  luminance: timesAutomatic.describe('Strength against brightness noise, times the automatic value'),
  colour: timesAutomatic.describe('Strength against colour noise, times the automatic value'),
  smoothness: z
    .number()
    .min(0.1)
    .max(4)
    .default(1)
    .describe("Huber's λ, times the automatic value; more avoids banding and plastic skin"),
  grain: z.number().min(0).max(1).default(0).describe('The share of fine brightness texture to give back'),
  refine: z
    .enum(['on', 'off'])
    .default('on')
    .describe('Restore texture with a Wiener filter that the solve guides; off leaves the solve alone'),
  hotPixels: z.enum(['auto', 'off']).default('auto').describe('Repair hot, dead and impulse pixels'),
  noise: z
    .union([z.literal('auto'), levels, z.strictObject({ luma: spectrum, chroma: spectrum })])
    .default('auto')
    .describe("The noise's standard deviation in 8-bit levels, in place of the measured one"),
  sharpen: z.number().min(0).max(2).default(0).describe('Sharpening of edges after denoising; 0 is none'),
  sharpenRadius: z.number().min(0.5).max(3).default(1).describe('The radius of sharpening, in pixels'),
  mask: maskSchema
    .default(maskSchema.parse({}))
    .describe('Local strength: where the mask is black the pixels stay as they are'),
  exposure: z.number().min(-5).max(5).default(0).describe('Stops by which to brighten; camera RAW only'),
  colourMode: z
    .enum(COLOUR_MODES)
    .default('luma-chroma')
    .describe('Solve brightness and colour apart, all channels as one, or each alone'),
  alpha: orAuto(z.number().min(0)).describe(
    'The raw weight α for samples in [0, 1], in place of the measured noise',
  ),
  lambda: orAuto(z.number().positive()).describe("Huber's raw λ, in place of smoothness"),
  accuracy: z
    .enum(ACCURACIES)
    .default('standard')
    .describe('How close to the exact solution; standard is half an 8-bit level RMS'),
  gap: orAuto(z.number().min(0)).describe(
    'The duality gap to stop at, in place of accuracy; 0 runs every iteration',
  ),
  ...solverSettingsSchema.shape,
});

/** How a result is written. */
export const exportSettingsSchema = z.strictObject({
  format: z
    .enum(['auto', ...OUTPUT_FORMATS])
    .default('auto')
    .describe("The output format; auto keeps the input's"),
  quality: orAuto(z.int().min(1).max(100)).describe('Quality of JPEG, WebP, AVIF and JPEG XL, from 1 to 100'),
  depth: orAuto(z.literal([8, 10, 12, 16, 32])).describe("Bits a sample; auto keeps the input's"),
  metadata: z
    .enum(['all', 'no-location', 'none'])
    .default('all')
    .describe('The metadata to keep; the colour profile and orientation always stay'),
  fileDate: z
    .enum(['now', 'original'])
    .default('now')
    .describe("The result's modification date: when it was written, or its original's"),
  name: z
    .string()
    .superRefine((pattern, context) => {
      const message = patternFault(pattern);
      if (message) context.addIssue({ code: 'custom', message });
    })
    .default('auto')
    .describe('The pattern for output names; auto is {name}-denoised beside the original, {name} elsewhere'),
  clash: z
    .enum(['rename', 'skip', 'overwrite'])
    .default('rename')
    .describe('What to do when the output name is taken'),
});

export const settingsSchema = z.strictObject({
  ...denoiseSettingsSchema.shape,
  ...exportSettingsSchema.shape,
});

export type SolverSettings = z.output<typeof solverSettingsSchema>;
export type DenoiseSettings = z.output<typeof denoiseSettingsSchema>;
export type ExportSettings = z.output<typeof exportSettingsSchema>;
export type Settings = z.output<typeof settingsSchema>;

/** The TV model and a raw α ask for the paper's problem, and get its solution as it is. */
export const refines = ({
  refine,
  model,
  alpha,
}: Pick<DenoiseSettings, 'refine' | 'model' | 'alpha'>): boolean =>
  refine === 'on' && model === 'huber' && alpha === 'auto';

export const repairsHotPixels = ({
  hotPixels,
  alpha,
}: Pick<DenoiseSettings, 'hotPixels' | 'alpha'>): boolean => hotPixels === 'auto' && alpha === 'auto';

/** How a setting is spelt to the person who gave it, such as `--max-iterations` on the command line. */
export type Spelling = (setting: string) => string;

/** Fills in the defaults, or throws a RangeError that names each setting at fault, its value and what is allowed. */
export function parseSettings<T extends z.ZodType>(
  schema: T,
  input: unknown,
  spell: Spelling = (setting) => setting,
): z.output<T> {
  const parsed = schema.safeParse(input);
  if (parsed.success) return parsed.data;
  throw new RangeError(describeFaults(schema, input, parsed.error.issues, spell).join(' '));
}
