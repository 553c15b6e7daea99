/**
 * How large the tiles are, and how far they overlap. Two tiles disagree where the solution depends on pixels beyond
 * their margin, and the gap charges for that step. The plan follows from the problem alone, never from the threads.
 */
import type { Size } from '../../../src-shared/region.ts';
import type { Strength } from '../../../src-shared/strength.ts';

export interface TilePlan {
  /** With its margin. */
  tile: Size;
  /** How far beyond its core a tile is solved: the overlap of the solve, and the reach of the stages after it. */
  margin: number;
  /** The part of the target that is left for the seams. */
  seamShare: number;
}

/** A larger tile spends less of its time on its margin, and takes more memory: this one about 110 MB. */
const FIRST_TILE: Size = { width: 768, height: 832 };
const WIDEST_FIRST_MARGIN = 64;

/**
 * Huber's model damps a disturbance by e every 1/√λ pixels, and the gap is quadratic in what is left. Without a
 * margin the seams add up to less than α²/7000; this leaves them a fiftieth of the target.
 */
function dampedMargin({ alpha, lambda }: Strength, gap: number): number {
  return Math.log(Math.max(Math.E, (50 * alpha * alpha) / 7000 / gap)) / (2 * Math.sqrt(lambda));
}

/** Plain TV damps nothing: a flat zone moves as one, and the zones grow with α. */
const flatMargin = ({ alpha }: Strength): number =>
  Math.min(WIDEST_FIRST_MARGIN, 16 * Math.ceil(alpha / 0.1));

/** The quickest plan that is likely to do. */
export function firstPlan(layers: Strength[], gap: number, afterSolve: number): TilePlan {
  const solved = layers.filter(({ alpha }) => alpha > 0);
  const isDamped = (layer: Strength) => dampedMargin(layer, gap) <= WIDEST_FIRST_MARGIN;
  const margins = solved.map((layer) => (isDamped(layer) ? dampedMargin(layer, gap) : flatMargin(layer)));
  // What later stages read far from a pixel counts for little, so the solve need not be exact there.
  const margin = 4 * Math.ceil(Math.max(8, ...margins, afterSolve) / 4);
  return { tile: FIRST_TILE, margin, seamShare: solved.every(isDamped) ? 0.05 : 0.25 };
}

/** Tried in turn where the seams spoil the gap. The last takes a 24-megapixel photo whole. */
export const LARGER_PLANS: TilePlan[] = [
  { tile: { width: 1280, height: 1280 }, margin: 96, seamShare: 0.4 },
  { tile: { width: 2560, height: 2560 }, margin: 192, seamShare: 0.5 },
  { tile: { width: 6144, height: 6144 }, margin: 512, seamShare: 0.5 },
];
