import type { GapPoint } from '../../../src-shared/preview.ts';

/** Points are kept at least this factor apart in iterations, so that a long run stays a few hundred points. */
const SPACING = 1.01;

/** Adds a measurement. The curve always ends on the latest. */
export function extendCurve(curve: GapPoint[], point: GapPoint): void {
  if (!Number.isFinite(point.gap)) return;
  const [before, last] = [curve.at(-2), curve.at(-1)];
  // The stages after the solve repeat its last figures.
  if (last?.iteration === point.iteration && last.gap === point.gap) return;
  if (
    last?.iteration === point.iteration ||
    (last && before && last.iteration < SPACING * before.iteration)
  ) {
    curve.pop();
  }
  curve.push(point);
}
