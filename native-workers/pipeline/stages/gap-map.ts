/** Records each pixel's share of the duality gap, for the window to draw. */
import { GAP_MAP_RANGE } from '../../../src-shared/certificate.ts';
import type { Stage, StageContext } from '../stage.ts';

export function gapMap({ raster, basis, gapMap: bytes }: StageContext): Stage | undefined {
  if (!bytes) return undefined;
  const { low, high } = GAP_MAP_RANGE;
  const [least, perLog] = [low * basis.rows.length, 255 / Math.log(high / low)];
  return {
    name: 'gap map',
    reach: 0,
    bytesPerPixel: 4 * basis.groups.length,
    run({ core, planes: { region }, solution }) {
      const maps = solution?.layers.flatMap((layer) => layer.gapMap ?? []) ?? [];
      for (let y = core.y; y < core.y + core.height; y++) {
        const row = (y - region.y) * region.width - region.x;
        for (let x = core.x; x < core.x + core.width; x++) {
          let gap = 0;
          for (const map of maps) gap += map[row + x];
          bytes[y * raster.width + x] = gap > least ? Math.min(255, perLog * Math.log(gap / least)) : 0;
        }
      }
    },
  };
}
