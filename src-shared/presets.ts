/** Presets: named settings, and the file that carries them between the window and the command line. */
import JSON5 from 'json5';
import { decodeText } from './saved-text.ts';
import { parseSettings, settingsSchema, type Settings } from './settings.ts';
import { typedValue } from './typed-value.ts';

const VERSION = 2;

/** A file without these is written as version 1, so that the Plateau that knows only that can still read it. */
const SINCE_VERSION_2 = [
  'refine',
  'hotPixels',
  'noise',
  'sharpen',
  'sharpenRadius',
  'mask',
  'exposure',
  'fileDate',
];

const versionFor = (settings: Partial<Settings>): number =>
  settings.format === 'jxl' || SINCE_VERSION_2.some((setting) => setting in settings) ? 2 : 1;

export const PRESET_EXTENSION = 'json';

/** Far above any real preset. A larger file need not be read to be refused. */
export const MAX_PRESET_BYTES = 1 << 20;

export interface Preset {
  name: string;
  /** What it leaves out keeps its default. */
  settings: Partial<Settings>;
}

export const BUILT_IN_PRESETS: readonly (Preset & { description: string })[] = [
  { name: 'Automatic', description: 'Follows the measured noise', settings: {} },
  {
    name: 'Gentle',
    description: 'Keeps fine detail, and a little noise with it',
    settings: { luminance: 0.8, grain: 0.25 },
  },
  {
    name: 'Strong',
    description: 'For very high ISO and lifted shadows',
    settings: { luminance: 1.4, colour: 1.6 },
  },
  {
    name: 'Portrait',
    description: 'Soft gradients, with texture left in the skin',
    settings: { smoothness: 2, grain: 0.3 },
  },
  {
    name: 'Colour only',
    description: 'Removes colour speckle and leaves the grain',
    settings: { luminance: 0 },
  },
  {
    name: 'Graphic',
    description: 'Flat areas and hard edges, for scans and drawings',
    settings: { model: 'tv', luminance: 1.5 },
  },
];

export const formatPreset = ({ name, settings }: Preset): string =>
  `${JSON.stringify({ version: versionFor(settings), name, settings }, null, 2)}\n`;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Comments and trailing commas are allowed, for files that are edited by hand. */
function parseJson(text: string): unknown {
  if (text.trim() === '') throw new Error('The file is empty.');
  try {
    return JSON5.parse(text);
  } catch (cause) {
    const { lineNumber, columnNumber } = cause as { lineNumber: number; columnNumber: number };
    throw new Error(`It is not valid JSON at line ${lineNumber}, column ${columnNumber}.`, { cause });
  }
}

/** Only those that the file names. Text counts as it would on the command line. */
function settingsFrom(saved: Record<string, unknown>): Partial<Settings> {
  const typed = Object.entries(saved).map(([key, value]) => [
    key,
    typeof value === 'string' ? typedValue(key, value) : value,
  ]);
  const checked = Object.entries(parseSettings(settingsSchema, Object.fromEntries(typed)));
  return Object.fromEntries(checked.filter(([setting]) => Object.hasOwn(saved, setting)));
}

function presetFrom(file: unknown, fileName: string): Preset {
  const { version, name, settings } = isRecord(file) ? file : ({} as Record<string, unknown>);
  if (Number(version) > VERSION) {
    throw new Error(`It has version ${Number(version)}, from a newer Plateau. Update Plateau to use it.`);
  }
  if (![1, VERSION].includes(Number(version)) || !isRecord(settings)) {
    throw new Error(`It should look like { "version": 1, "settings": { "luminance": 1.2 } }.`);
  }
  const title = typeof name === 'string' ? name.replace(/[\s\p{Cc}]+/gu, ' ').trim() : '';
  return { name: title || fileName.replace(/^.*[/\\]|\.\w+$/g, ''), settings: settingsFrom(settings) };
}

/** Throws a RangeError that names the file and the fault. */
export function parsePreset(bytes: Uint8Array, fileName: string): Preset {
  try {
    if (bytes.length > MAX_PRESET_BYTES) throw new Error('It is far too large for one.');
    return presetFrom(parseJson(decodeText(bytes)), fileName);
  } catch (cause) {
    throw new RangeError(`${fileName} is not a usable preset. ${(cause as Error).message}`, { cause });
  }
}
