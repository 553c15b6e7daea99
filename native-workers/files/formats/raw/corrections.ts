/** The opcodes of a DNG that change each sample by itself: those for lens shading, and tone curves. */
import { areaOf, intersect, type Region } from '../../../../src-shared/region.ts';
import { damaged } from '../../photo-error.ts';
import { phaseOf, type Sensor } from './sensor.ts';

/**
 * Corrects the light of a sensor's row in place, before white balance.
 * @param origin the sensor's corner in the whole frame
 */
export type Correction = (
  light: Float32Array,
  y: number,
  sensor: Sensor,
  origin: Pick<Region, 'x' | 'y'>,
) => void;

/** Where an opcode is read. After interpolation its planes are red, green and blue; a mosaic is one plane. */
export interface OpcodeContext {
  active: Region;
  interpolated: boolean;
}

/** Gives the corrected light of a row's samples. Positions count from the corner of the active area. */
type RowRule = (y: number) => (light: number, x: number, plane: number) => number;

const wordsOf = (parameters: Buffer, at: number, count: number): number[] =>
  Array.from({ length: count }, (_, i) => parameters.readUInt32BE(at + 4 * i));

function numbersOf(parameters: Buffer, at: number, count: number, size: 4 | 8 = 8): number[] {
  if (at + size * count > parameters.length) throw damaged('an opcode is cut short');
  const numbers = Array.from({ length: count }, (_, i) =>
    size === 4 ? parameters.readFloatBE(at + 4 * i) : parameters.readDoubleBE(at + 8 * i),
  );
  if (count === 0 || !numbers.every(Number.isFinite)) throw damaged('an opcode is malformed');
  return numbers;
}

/** Applies a rule to some planes of every `rowPitch`-th row and `columnPitch`-th column of an area. */
function overArea({ active, interpolated }: OpcodeContext, words: number[], rule: RowRule): Correction {
  const [top, left, bottom, right, firstPlane, planes, rowPitch, columnPitch] = words;
  if (rowPitch === 0 || columnPitch === 0) throw damaged('an opcode is malformed');
  const named = { x: active.x + left, y: active.y + top, width: right - left, height: bottom - top };
  const area = areaOf(named) === 0 ? active : intersect(named, active);
  return (light, y, sensor, origin) => {
    const row = origin.y + y - area.y;
    if (row < 0 || row >= area.height || row % rowPitch !== 0) return;
    const correct = rule(origin.y + y - active.y);
    const { channels, colours } = sensor;
    const end = Math.min(sensor.width, area.x + area.width - origin.x);
    const byColour = interpolated && colours.includes(0);
    for (let x = area.x - origin.x; x < end; x += columnPitch) {
      if (x < 0) continue;
      for (let channel = 0, at = x * channels; channel < channels; channel++, at++) {
        const plane = byColour ? colours[phaseOf(sensor, x, y) + channel] : channel;
        if (plane >= firstPlane && plane < firstPlane + planes)
          light[at] = correct(light[at], origin.x + x - active.x, plane);
      }
    }
  };
}

function evaluate(coefficients: number[], x: number): number {
  let sum = 0;
  for (let i = coefficients.length - 1; i >= 0; i--) sum = sum * x + coefficients[i];
  return sum;
}

/** A pixel's place among a map's points: the index of the point before it, plus a fraction. */
const placeOnMap = (pixel: number, pixels: number, first: number, spacing: number, points: number): number =>
  Math.min(points - 1, Math.max(0, ((pixel + 0.5) / pixels - first) / spacing)) || 0;

/** GainMap: a grid of gains, which is interpolated linearly. */
export function lensShading(parameters: Buffer, context: OpcodeContext): Correction {
  const { width, height } = context.active;
  const [rows, columns] = wordsOf(parameters, 32, 2);
  const [rowSpacing, columnSpacing, firstRow, firstColumn] = numbersOf(parameters, 40, 4);
  const [planes] = wordsOf(parameters, 72, 1);
  const gains = numbersOf(parameters, 76, rows * columns * planes, 4);
  const places = Float32Array.from({ length: width }, (_, x) =>
    placeOnMap(x, width, firstColumn, columnSpacing, columns),
  );
  const stride = columns * planes;
  // One more column, which the last pixels read with a weight of 0.
  const line = new Float32Array(stride + planes);
  const correct = (light: number, x: number, plane: number): number => {
    const point = Math.floor(places[x]);
    const at = point * planes + Math.min(plane, planes - 1);
    return light * (line[at] + (places[x] - point) * (line[at + planes] - line[at]));
  };
  return overArea(context, wordsOf(parameters, 0, 8), (y) => {
    const place = placeOnMap(y, height, firstRow, rowSpacing, rows);
    const [above, below] = [Math.floor(place) * stride, Math.ceil(place) * stride];
    for (let i = 0; i < stride; i++)
      line[i] = gains[above + i] + (place % 1) * (gains[below + i] - gains[above + i]);
    return correct;
  });
}

const EVERY_SAMPLE = [0, 0, 0, 0, 0, 3, 1, 1];

/** FixVignetteRadial: a polynomial in the squared distance from the optical centre, 1 at the farthest corner. */
export function radialGain(parameters: Buffer, context: OpcodeContext): Correction {
  const { width, height } = context.active;
  const coefficients = [1, ...numbersOf(parameters, 0, 5)];
  const [across, down] = numbersOf(parameters, 40, 2);
  const farthest = (Math.max(across, 1 - across) * width) ** 2 + (Math.max(down, 1 - down) * height) ** 2;
  return overArea(context, EVERY_SAMPLE, (y) => (light, x) => {
    const [dx, dy] = [x + 0.5 - across * width, y + 0.5 - down * height];
    return light * evaluate(coefficients, (dx * dx + dy * dy) / farthest);
  });
}

const MAX_DEGREE = 8;

/** MapPolynomial: a lossy DNG's samples are compressed with a curve, and this undoes it. */
export function toneCurve(parameters: Buffer, context: OpcodeContext): Correction {
  const [degree] = wordsOf(parameters, 32, 1);
  if (degree > MAX_DEGREE) throw damaged('an opcode is malformed');
  const coefficients = numbersOf(parameters, 36, degree + 1);
  const correct = (light: number): number => evaluate(coefficients, light);
  return overArea(context, wordsOf(parameters, 0, 8), () => correct);
}
