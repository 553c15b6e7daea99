/** ImageJ, OME and tifffile say in a TIFF's description how its planes form a stack. */
import type { Size } from '../../../../src-shared/region.ts';
import type { Fields } from '../../containers/tiff-fields.ts';
import { TAG } from '../../containers/tiff-tags.ts';
import { MAX_BLOCK_BYTES } from '../../metadata/bounds.ts';

/** The one image that a result holds. */
export interface Plane extends Size {
  channels: number;
  bits: number;
  signed: boolean;
  /** Whether its numbers are on another scale than the original's. */
  rescaled: boolean;
}

export interface StackDescription {
  planes: number;
  /** The description of the first plane alone. Undefined if there can be none. */
  forResult(plane: Plane): string | undefined;
}

/** Far above the few lines that ImageJ and tifffile write, even with a user's own fields. */
const MAX_SHORT_BYTES = 1e6;
const IMAGEJ_STACK = /^(images|channels|slices|frames|hyperstack|mode|loop)=/;
/** The display range, and the function that turns numbers into measurements. */
const IMAGEJ_SCALE = /^(min|max|cf|c\d|vunit|zeroclip)=/;

function imageJ(text: string): StackDescription {
  const [version, ...lines] = text.split('\n');
  const count = (key: string) => Number(new RegExp(`^${key}=(\\d+)`, 'm').exec(text)?.[1] ?? 1);
  return {
    planes: count('images'),
    forResult({ rescaled }) {
      const kept = lines.filter((line) => !IMAGEJ_STACK.test(line) && !(rescaled && IMAGEJ_SCALE.test(line)));
      return [version, 'images=1', ...kept].join('\n');
    },
  };
}

function shaped(text: string, samples: number): StackDescription | undefined {
  let fields: Record<string, unknown>;
  try {
    fields = JSON.parse(text.replace(/^shape=\(([\d, ]*)\)$/, '{"shape": [$1]}')) as typeof fields;
  } catch {
    return undefined;
  }
  const { shape, axes, truncated: _, ...others } = fields;
  if (!Array.isArray(shape)) return undefined;
  return {
    planes: Math.round(shape.reduce((product: number, side) => product * Number(side), 1) / samples) || 1,
    forResult({ width, height, channels }) {
      const own = channels > 1 ? [height, width, channels] : [height, width];
      if (own.join() === shape.join()) return text;
      const layout = { shape: own, ...(axes !== undefined && { axes: 'YXS'.slice(0, own.length) }) };
      // With a space after the first key, as tifffile writes it.
      return JSON.stringify({ ...layout, ...others }).replace('":', '": ');
    },
  };
}

/** @param samples how many the first directory holds */
export async function readDescription(
  fields: Fields,
  samples: number,
): Promise<StackDescription | undefined> {
  const field = fields.get(TAG.description);
  if (!field || field.length > MAX_BLOCK_BYTES) return undefined;
  const bytes = field.read();
  if (/<(\w+:)?OME[\s>]/.test(bytes.toString('latin1', 0, 4096)))
    return (await import('./ome.ts')).readOme(bytes);
  if (bytes.length > MAX_SHORT_BYTES) return undefined;
  const [text] = bytes.toString().split('\0', 1);
  if (/^(ImageJ|SCIFIO)=/.test(text)) return imageJ(text);
  return /^(\{|shape=)/.test(text) ? shaped(text, samples) : undefined;
}
