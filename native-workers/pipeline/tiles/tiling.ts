/** Cuts a photo into tiles and the seams between them. Every pixel lies in the window of exactly one of those. */
import { type Region, type Size } from '../../../src-shared/region.ts';
import type { Tile } from '../stage.ts';
import type { TilePlan } from './tile-plan.ts';

export interface TilePlace extends Pick<Tile, 'core' | 'window'> {
  /** The seams that this tile is the last to touch: two rows or columns each, one on either side of a cut. */
  seams: Region[];
}

interface Span {
  start: number;
  size: number;
  /** The same less a pixel at each cut. */
  innerStart: number;
  innerSize: number;
}

/** A part shorter than this joins the one before it. */
const SHORTEST = 32;

/** With their margins the parts are `side` long, so that the kernels' vectors are full, and the last takes the rest. */
function spansOf(length: number, side: number, margin: number): Span[] {
  const cuts = [0];
  for (let cut = side - margin; cut + Math.max(margin, SHORTEST) < length; cut += side - 2 * margin)
    cuts.push(cut);
  return cuts.map((start, part) => {
    const end = cuts[part + 1] ?? length;
    const innerStart = start > 0 ? start + 1 : 0;
    return { start, size: end - start, innerStart, innerSize: (end < length ? end - 1 : end) - innerStart };
  });
}

/** Row by row. */
export function tilesOf(size: Size, { tile, margin }: TilePlan): TilePlace[] {
  const columns = spansOf(size.width, tile.width, margin);
  return spansOf(size.height, tile.height, margin).flatMap((row) =>
    columns.map((column) => {
      const core = { x: column.start, y: row.start, width: column.size, height: row.size };
      const window = {
        x: column.innerStart,
        y: row.innerStart,
        width: column.innerSize,
        height: row.innerSize,
      };
      const seams: Region[] = [];
      if (column.start > 0) seams.push({ ...window, x: column.start - 1, width: 2 });
      if (row.start > 0 && column === columns.at(-1))
        seams.push({ x: 0, y: row.start - 1, width: size.width, height: 2 });
      return { core, window, seams };
    }),
  );
}
