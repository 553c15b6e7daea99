/** Spreads the coarse map of the noise over a tile, as its local strength. */
import { multiplyResampled, tapsAlong } from '../resample.ts';
import type { Stage, StageContext } from '../stage.ts';

/** Where a pixel lies among evenly spaced centres, counted in steps between them. */
const placeAmong = (centres: number[], pixel: number): number =>
  ((pixel - centres[0]) * (centres.length - 1)) / (centres[centres.length - 1] - centres[0] || 1);

export function noiseMap({ raster, profile: { map } }: StageContext): Stage | undefined {
  if (!map) return undefined;
  const { columns, rows } = map;
  const factors = Float32Array.from(map.factors);
  return {
    name: 'noise map',
    reach: 0,
    bytesPerPixel: 4,
    run(tile, { area, scratch }) {
      const across = tapsAlong(area.width, (x) => placeAmong(columns, area.x + x), columns.length, 1);
      const down = tapsAlong(area.height, (y) => placeAmong(rows, area.y + y), rows.length, columns.length);
      tile.localStrength = tile.noiseMap = scratch.planes('noise map', 1, area, raster);
      multiplyResampled(tile.localStrength.data.fill(1), factors, across, down, 1);
    },
  };
}
