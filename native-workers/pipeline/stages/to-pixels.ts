/** From planes back to pixels: the only rounding. The change is added to the photo's own samples, so no change is exact. */
import { channelCount, fullScale, type Raster } from '../../../src-shared/raster.ts';
import { dot, type ColourBasis } from '../colour-basis.ts';
import { Pixels } from '../pixels.ts';
import { clamp, samplerOf, type Planes } from '../planes.ts';
import { compiled, type Loop, type Stage, type StageContext } from '../stage.ts';

export interface ToPixels {
  raster: Raster;
  basis: ColourBasis;
  result: Planes;
  /** Where it is 0, the pixel stays as it was. */
  opacity?: Planes;
  /** For each channel, from the photo's samples to the output's. */
  scales: number[];
  output: Raster;
}

const plainToPixels: Loop<ToPixels> = ({ raster, basis, result, opacity, scales, output }, area) => {
  const pixels = new Pixels(raster);
  const [from, to] = [fullScale(raster), fullScale(output)];
  const isVisible = opacity ? samplerOf(opacity) : () => 1;
  const changes = basis.rows.map((row, plane) => {
    const [after, black] = [samplerOf(result, plane), dot(row, basis.black)];
    return (x: number, y: number) => after(x, y) - Math.fround(pixels.along(row, x, y) - black);
  });
  for (let y = area.y; y < area.y + area.height; y++)
    for (let x = area.x; x < area.x + area.width; x++) {
      const first = pixels.index(x, y);
      const amounts = isVisible(x, y) ? changes.map((change) => from * change(x, y)) : [];
      scales.forEach((scale, c) => {
        const change = amounts.reduce(
          (sum, amount, plane) => sum + amount * (basis.columns[plane].at(c) ?? 0),
          0,
        );
        const value = scale * (raster.data[first + c] + change);
        output.data[first + c] = to === 1 ? value : Math.round(clamp(value, 0, to));
      });
    }
};

function scalesOf(raster: Raster, output: Raster): number[] {
  const [from, to] = [fullScale(raster), fullScale(output)];
  // Lab's a and b are scaled by 256 and not 257, which keeps neutral in the middle.
  const isOffset = (c: number): boolean =>
    raster.space === 'lab' && (c === 1 || c === 2) && from > 1 && to > 1;
  return Array.from({ length: channelCount(raster) }, (_, c) =>
    isOffset(c) ? (to + 1) / (from + 1) : to / from,
  );
}

export function toPixels({ raster, basis, output }: StageContext): Stage {
  const scales = scalesOf(raster, output);
  const loop = compiled('toPixels', plainToPixels);
  return {
    name: 'to pixels',
    reach: 0,
    bytesPerPixel: 0,
    run: ({ result, opacity }, { area, threads }) =>
      loop({ raster, basis, result, opacity, scales, output }, area, threads),
  };
}
