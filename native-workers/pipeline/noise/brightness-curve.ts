/** Noise against brightness, from readings that texture may have raised. */
import { KNOTS } from '../../../src-shared/noise.ts';

/** The noise that was read around one knot. */
export interface Reading {
  knot: number;
  level: number;
  /** Above 0, and near 1 where many blocks agree. */
  trust: number;
  /** How many blocks have this brightness. */
  count: number;
}

/**
 * The most that noise grows from each knot to the next brighter one: as photon noise does in linear light,
 * by the root of the brightness, and more out of the toe of a tone curve.
 */
const GROWTH_TO_BRIGHTER = Array.from({ length: KNOTS - 1 }, (_, knot) =>
  knot ? Math.sqrt(1 + 1 / knot) : 3,
);

/** And from the next brighter one to each knot: as gamma stretches it, and more out of a tone curve's shoulder. */
const GROWTH_TO_DARKER = Array.from({ length: KNOTS - 1 }, (_, knot) => (knot < KNOTS - 3 ? 1.3 : 2));

/** The deviation, in knots, of the smoothing along the curve; and the pull of every reading, however far. */
const SMOOTHING = 1;
const FAR_PULL = 0.03;

/** The most that a camera's noise can be at a knot, given a reading elsewhere. */
function ceiling(knot: number, reading: Reading): number {
  const steps =
    knot > reading.knot
      ? GROWTH_TO_BRIGHTER.slice(reading.knot, knot)
      : GROWTH_TO_DARKER.slice(knot, reading.knot);
  return steps.reduce((level, growth) => level * growth, reading.level * (1 + 0.2 * (1 - reading.trust)));
}

/** The level at every knot. A brightness found only in foliage or gravel takes its level from the others. */
export function brightnessCurve(readings: Reading[]): number[] {
  const possible = readings.map(({ knot, level }) =>
    Math.min(level, ...readings.map((other) => ceiling(knot, other))),
  );
  return Array.from({ length: KNOTS }, (_, knot) => {
    let [logarithms, weights] = [0, 0];
    readings.forEach((reading, index) => {
      const weight = reading.trust * (Math.exp(-0.5 * ((knot - reading.knot) / SMOOTHING) ** 2) + FAR_PULL);
      logarithms += weight * Math.log(possible[index]);
      weights += weight;
    });
    return Math.exp(logarithms / weights);
  });
}
