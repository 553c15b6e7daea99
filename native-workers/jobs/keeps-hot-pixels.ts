import type { DenoiseSettings } from '../../src-shared/settings.ts';

/** What `readPhoto` is told: a camera RAW's hot pixels are repaired as it is decoded, unless these settings say not to. */
export const keepsHotPixels = ({ hotPixels, alpha }: DenoiseSettings): boolean =>
  hotPixels === 'off' || alpha !== 'auto';
