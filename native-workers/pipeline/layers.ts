/** Splits a photo's planes into the independent problems that the solver gets. */
import type { NoiseProfile } from '../../src-shared/noise.ts';
import { strengthsFor, type Look, type Strength } from '../../src-shared/strength.ts';
import type { ColourBasis } from './colour-basis.ts';

/** Consecutive planes that one norm couples, such as the two of chroma. */
export interface Layer extends Strength {
  part: 'luma' | 'chroma';
  firstPlane: number;
  channels: number;
}

/** Only those that change anything. */
export function layersOf({ rows, groups }: ColourBasis, look: Look, profile: NoiseProfile): Layer[] {
  const strengths = strengthsFor(rows.length > 1 ? look : { ...look, colourMode: 'luma-chroma' }, profile);
  let taken = 0;
  return groups
    .map((channels, index): Layer => {
      const part = look.colourMode === 'luma-chroma' && index > 0 ? 'chroma' : 'luma';
      return { ...strengths[part], part, channels, firstPlane: (taken += channels) - channels };
    })
    .filter(({ alpha }) => alpha > 0);
}

export const planeCount = (layers: Pick<Layer, 'channels'>[]): number =>
  layers.reduce((sum, { channels }) => sum + channels, 0);
