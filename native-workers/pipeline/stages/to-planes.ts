/** From the photo's pixels to floating-point planes in the colour basis. */
import type { Raster } from '../../../src-shared/raster.ts';
import { dot, type ColourBasis } from '../colour-basis.ts';
import { hidesPixels, Pixels } from '../pixels.ts';
import { fillPlane, type Planes } from '../planes.ts';
import { compiled, type Loop, type Stage, type StageContext } from '../stage.ts';

/** What the solver sees in every channel of a hidden pixel, so that no iterate depends on hidden colour. */
const HIDDEN = 0.5;

export interface ToPlanes {
  raster: Raster;
  basis: ColourBasis;
  /** For each plane, the value of a hidden pixel. */
  hidden: number[];
  planes: Planes;
  opacity?: Planes;
}

const plainToPlanes: Loop<ToPlanes> = ({ raster, basis, hidden, planes, opacity }, area) => {
  const pixels = new Pixels(raster);
  basis.rows.forEach((row, plane) => {
    const black = dot(row, basis.black);
    fillPlane(planes, plane, area, (x, y) =>
      opacity && pixels.opacity(x, y) === 0 ? hidden[plane] : pixels.along(row, x, y) - black,
    );
  });
  if (opacity) fillPlane(opacity, 0, area, (x, y) => pixels.opacity(x, y));
};

export function toPlanes({ raster, basis }: StageContext): Stage {
  const count = basis.rows.length;
  const hidden = basis.rows.map(
    (row) => (HIDDEN * row.reduce((sum, part) => sum + part)) / Math.hypot(...row),
  );
  const hides = hidesPixels(raster);
  const loop = compiled('toPlanes', plainToPlanes);
  return {
    name: 'to planes',
    reach: 0,
    bytesPerPixel: 4 * (count + Number(hides)),
    run(tile, { area, scratch, threads }) {
      const planes = (tile.planes = scratch.planes('planes', count, area, raster));
      if (hides) tile.opacity = scratch.planes('opacity', 1, area, raster);
      return loop({ raster, basis, hidden, planes, opacity: tile.opacity }, area, threads);
    },
  };
}
