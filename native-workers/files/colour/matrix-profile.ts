/** Makes ICC profiles for the colour spaces that files name in other ways. */
import { join, latin1, padded, totalLength, u16, u32, u8 } from '../containers/bytes.ts';
import { ICC_HEADER_BYTES, ICC_SPACES } from './icc.ts';

/** CIE x and y of white, red, green and blue, in the order of PNG's cHRM chunk. */
export type Chromaticities = readonly number[];

/** From a stored value to linear light, both in [0, 1]. A number is the exponent of a pure power. */
export type ToneCurve = number | ((value: number) => number);

interface ColourSpace {
  name: string;
  /** Absent for grey. */
  chromaticities?: Chromaticities | undefined;
  curve: ToneCurve;
  /** ITU-T H.273 primaries and transfer, by which HDR-aware viewers go in place of the curve. */
  codes?: readonly [number, number];
}

type Matrix = number[][];

export const D65 = [0.3127, 0.329];
export const SRGB_CHROMATICITIES = [...D65, 0.64, 0.33, 0.3, 0.6, 0.15, 0.06];
export const ADOBE_RGB = {
  name: 'Adobe RGB (1998) compatible',
  chromaticities: [...D65, 0.64, 0.33, 0.21, 0.71, 0.15, 0.06],
  curve: 563 / 256,
} satisfies ColourSpace;

export const srgbToLinear = (value: number): number =>
  value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;

export const linearToSrgb = (light: number): number =>
  light <= 0.0031308 ? light * 12.92 : 1.055 * light ** (1 / 2.4) - 0.055;

const D50_XYZ = [0.9642, 1, 0.8249];
const BRADFORD = [
  [0.8951, 0.2664, -0.1614],
  [-0.7502, 1.7135, 0.0367],
  [0.0389, -0.0685, 1.0296],
];
const CURVE_POINTS = 1024;
const AXES = [0, 1, 2];

const apply = (m: Matrix, v: number[]) => m.map((row) => row[0] * v[0] + row[1] * v[1] + row[2] * v[2]);
const transpose = (m: Matrix) => AXES.map((j) => m.map((row) => row[j]));
const multiply = (a: Matrix, b: Matrix) => a.map((row) => apply(transpose(b), row));
const diagonal = (v: number[]) => AXES.map((i) => AXES.map((j) => (i === j ? v[i] : 0)));

function invert(m: Matrix): Matrix {
  const at = (i: number, j: number) => m[i % 3][j % 3];
  const cofactor = (i: number, j: number) =>
    at(i + 1, j + 1) * at(i + 2, j + 2) - at(i + 1, j + 2) * at(i + 2, j + 1);
  const determinant = AXES.reduce((sum, j) => sum + m[0][j] * cofactor(0, j), 0);
  return AXES.map((i) => AXES.map((j) => cofactor(j, i) / determinant));
}

/** The primaries as XYZ columns under D50, where ICC wants them, and the adaptation that took them there. */
function colorants(chromaticities: Chromaticities): { toXyz: Matrix; adaptation: Matrix } {
  const [whiteXyz, ...primaries] = [0, 2, 4, 6].map((i) => {
    const [x, y] = chromaticities.slice(i);
    return [x, y, 1 - x - y];
  });
  const white = whiteXyz.map((value) => value / whiteXyz[1]);
  const columns = transpose(primaries);
  const [from, to] = [white, D50_XYZ].map((xyz) => apply(BRADFORD, xyz));
  const adaptation = multiply(
    invert(BRADFORD),
    multiply(diagonal(AXES.map((i) => to[i] / from[i])), BRADFORD),
  );
  return {
    toXyz: multiply(adaptation, multiply(columns, diagonal(apply(invert(columns), white)))),
    adaptation,
  };
}

/** By rows, from linear sRGB to linear light with other primaries. */
export const fromSrgbMatrix = (chromaticities: Chromaticities): Matrix =>
  multiply(invert(colorants(chromaticities).toXyz), colorants(SRGB_CHROMATICITIES).toXyz);

const fixed = (values: number[]) => u32(...values.map((value) => Math.round(value * 65536) >>> 0));
const tagBody = (type: string, ...parts: Buffer[]) => join(latin1(type), u32(0), ...parts);

function textTag(text: string): Buffer {
  const utf16 = Buffer.from(text, 'utf16le').swap16();
  return tagBody('mluc', u32(1, 12), latin1('enUS'), u32(utf16.length, 28), utf16);
}

function curveTag(curve: ToneCurve): Buffer {
  if (typeof curve === 'number') return tagBody('para', u16(0, 0), fixed([curve]));
  const points = Array.from({ length: CURVE_POINTS }, (_, i) => Math.min(1, curve(i / (CURVE_POINTS - 1))));
  return tagBody('curv', u32(CURVE_POINTS), u16(...points.map((light) => Math.round(light * 65535))));
}

/** A version 4.4 display profile; undefined where the figures describe no colour space. */
export function matrixProfile({ name, chromaticities, curve, codes }: ColourSpace): Buffer | undefined {
  if (typeof curve === 'number' && !(curve > 0.05 && curve < 20)) return undefined;
  const tags = new Map([
    ['desc', textTag(name)],
    ['cprt', textTag('No copyright')],
    ['wtpt', tagBody('XYZ ', fixed(D50_XYZ))],
  ]);
  if (chromaticities) {
    const { toXyz, adaptation } = colorants(chromaticities);
    if (![...toXyz, ...adaptation].flat().every((value) => Math.abs(value) < 100)) return undefined;
    tags.set('chad', tagBody('sf32', fixed(adaptation.flat())));
    transpose(toXyz).forEach((xyz, i) => {
      tags.set(`${'rgb'[i]}XYZ`, tagBody('XYZ ', fixed(xyz))).set(`${'rgb'[i]}TRC`, curveTag(curve));
    });
    if (codes) tags.set('cicp', tagBody('cicp', u8(...codes, 0, 1)));
  } else tags.set('kTRC', curveTag(curve));

  const bodies = [...tags.values()].map((body) => padded(body, 4));
  const firstBody = ICC_HEADER_BYTES + 4 + 12 * tags.size;
  const table = [...tags].map(([signature, body], i) =>
    join(latin1(signature), u32(firstBody + totalLength(bodies.slice(0, i)), body.length)),
  );
  const header = join(
    u32(firstBody + totalLength(bodies), 0, 0x04400000),
    latin1(`mntr${ICC_SPACES[chromaticities ? 'rgb' : 'grey']}XYZ `),
    u16(2026, 1, 1, 0, 0, 0),
    latin1('acsp'),
    Buffer.alloc(28),
    fixed(D50_XYZ),
  );
  return join(padded(header, ICC_HEADER_BYTES), u32(tags.size), ...table, ...bodies);
}
