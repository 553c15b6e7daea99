/** Why a control of the panel has no effect with the other settings, in a few words. */
import type { DenoiseSettings } from '../../src-shared/settings.ts';

type Refusals = Partial<Record<keyof DenoiseSettings, string>>;

export function settingRefusals(settings: DenoiseSettings, isGrey = false): Refusals {
  const { model, colourMode, alpha, lambda } = settings;
  const byAlpha = alpha === 'auto' ? undefined : 'Off while α is set';
  return {
    colour: isGrey ? 'Grey photo' : colourMode === 'luma-chroma' ? undefined : 'Follows Luminance',
    smoothness: model === 'tv' ? 'Huber only' : lambda === 'auto' ? undefined : 'Set by λ',
    refine: model === 'tv' ? 'Huber only' : byAlpha,
    hotPixels: byAlpha,
    noise: byAlpha,
  };
}
