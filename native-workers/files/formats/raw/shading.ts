/** The gains by which a DNG evens out its lens's dark corners and colour casts. */
import { areaOf, intersect, type Region } from '../../../../src-shared/region.ts';
import { damaged } from '../../photo-error.ts';
import { phaseOf, type Sensor } from './sensor.ts';

/** Multiplies the light of a sensor's row by its gains. `origin` is the sensor's corner in the whole frame. */
export type Shading = (
  light: Float32Array,
  y: number,
  sensor: Sensor,
  origin: Pick<Region, 'x' | 'y'>,
) => void;

const GAINS_START = 76;

/** Between which two of a map's points each pixel lies, as the first's index and a fraction. */
const placeOnMap = (pixel: number, pixels: number, first: number, spacing: number, points: number): number =>
  Math.min(points - 1, Math.max(0, ((pixel + 0.5) / pixels - first) / spacing)) || 0;

/**
 * A grid of gains, for every `pitch`-th row and column of an area.
 * @param ofColours whether its planes are red, green and blue even on a mosaic, which otherwise is one plane
 */
export function gainMap(parameters: Buffer, active: Region, ofColours: boolean): Shading {
  const [top, left, bottom, right, firstPlane, planes, rowPitch, columnPitch, rows, columns] = Array.from(
    { length: 10 },
    (_, i) => parameters.readUInt32BE(4 * i),
  );
  const [rowSpacing, columnSpacing, firstRow, firstColumn] = [40, 48, 56, 64].map((at) =>
    parameters.readDoubleBE(at),
  );
  const mapPlanes = parameters.readUInt32BE(72);
  const count = rows * columns * mapPlanes;
  if (count === 0 || rowPitch === 0 || columnPitch === 0 || parameters.length !== GAINS_START + 4 * count)
    throw damaged('its gain map is malformed');
  const gains = Float32Array.from({ length: count }, (_, i) => parameters.readFloatBE(GAINS_START + 4 * i));
  if (!gains.every(Number.isFinite)) throw damaged('its gain map is malformed');
  const named = { x: active.x + left, y: active.y + top, width: right - left, height: bottom - top };
  const area = areaOf(named) === 0 ? active : intersect(named, active);
  const places = Float32Array.from({ length: active.width }, (_, x) =>
    placeOnMap(x, active.width, firstColumn, columnSpacing, columns),
  );
  const stride = columns * mapPlanes;
  // One more column, which the last pixels read with a weight of 0.
  const line = new Float32Array(stride + mapPlanes);

  return (light, y, sensor, origin) => {
    const row = origin.y + y - area.y;
    if (row < 0 || row >= area.height || row % rowPitch !== 0) return;
    const place = placeOnMap(origin.y + y - active.y, active.height, firstRow, rowSpacing, rows);
    const [above, below] = [Math.floor(place) * stride, Math.ceil(place) * stride];
    for (let i = 0; i < stride; i++)
      line[i] = gains[above + i] + (place % 1) * (gains[below + i] - gains[above + i]);

    const { channels, colours } = sensor;
    const end = Math.min(sensor.width, area.x + area.width - origin.x);
    const byColour = ofColours && !colours.every((colour) => colour === colours[0]);
    for (let x = area.x - origin.x; x < end; x += columnPitch) {
      if (x < 0) continue;
      const across = places[origin.x + x - active.x];
      const point = Math.floor(across);
      for (let channel = 0; channel < channels; channel++) {
        const plane = byColour ? colours[phaseOf(sensor, x, y) + channel] : channel;
        if (plane < firstPlane || plane >= firstPlane + planes) continue;
        const at = point * mapPlanes + Math.min(plane, mapPlanes - 1);
        light[x * channels + channel] *= line[at] + (across - point) * (line[at + mapPlanes] - line[at]);
      }
    }
  };
}

/** A polynomial in the squared distance from the optical centre, which is 1 at the farthest corner. */
export function radialGain(parameters: Buffer, active: Region): Shading {
  const values = Array.from({ length: 7 }, (_, i) => parameters.readDoubleBE(8 * i));
  if (!values.every(Number.isFinite)) throw damaged('its vignetting is malformed');
  const [k0, k1, k2, k3, k4, across, down] = values;
  const farthest =
    (Math.max(across, 1 - across) * active.width) ** 2 + (Math.max(down, 1 - down) * active.height) ** 2;
  return (light, y, { width, channels }, origin) => {
    const dy = origin.y + y + 0.5 - active.y - down * active.height;
    for (let x = 0, at = 0; x < width; x++) {
      const dx = origin.x + x + 0.5 - active.x - across * active.width;
      const r2 = (dx * dx + dy * dy) / farthest;
      const gain = 1 + r2 * (k0 + r2 * (k1 + r2 * (k2 + r2 * (k3 + r2 * k4))));
      for (let channel = 0; channel < channels; channel++) light[at++] *= gain;
    }
  };
}
