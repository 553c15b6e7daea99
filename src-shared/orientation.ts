import type { Orientation } from './photo-info.ts';

/** Mirroring the upright picture and then swapping its axes, as these say, gives the stored one. */
export const turnsOf = (orientation: Orientation) => ({
  mirrorX: [2, 3, 6, 7].includes(orientation),
  mirrorY: [3, 4, 7, 8].includes(orientation),
  swap: orientation >= 5,
});
