/** The denoisers that are compared, each with the settings that a search may turn. */
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { denoiseRaster } from '../../native-workers/pipeline/denoise.ts';
import { type DenoiseSettings, denoiseSettingsSchema } from '../../src-shared/settings.ts';
import { runPython } from '../support/python.ts';
import { inScratchFolder } from '../support/scratch-folder.ts';
import type { Trial } from './sets.ts';

export interface Contender {
  /** Where a search starts, given the noise's deviation in 8-bit levels. */
  start(noise: number): number[];
  /** The least and the most that any setting may be. */
  range: [number, number];
  run(trials: Trial[], settings: number[]): Promise<Uint8Array[]>;
}

export async function withPlateau(
  trials: Trial[],
  given: Partial<DenoiseSettings> = {},
): Promise<Uint8Array[]> {
  const settings = denoiseSettingsSchema.parse(given);
  const results = [];
  for (const { noisy } of trials)
    results.push((await denoiseRaster(noisy, settings)).raster.data as Uint8Array);
  return results;
}

export const sliders: Contender = {
  start: () => [1, 1, 1],
  range: [0.1, 4],
  run: (trials, [luminance, colour, smoothness]) => withPlateau(trials, { luminance, colour, smoothness }),
};

function peer(name: string, start: Contender['start']): Contender {
  const run: Contender['run'] = (trials, settings) =>
    inScratchFolder(async (folder) => {
      const photos = trials.map(({ name, noisy }) => ({ path: join(folder, name), width: noisy.width }));
      await Promise.all(photos.map(({ path }, index) => writeFile(path, trials[index].noisy.data)));
      await runPython(new URL('peers.py', import.meta.url), JSON.stringify({ name, settings, photos }));
      return Promise.all(photos.map(({ path }) => readFile(path)));
    });
  return { start, range: [1e-3, 1e3], run };
}

export const PEERS = {
  'scikit-image TV': peer('tv', (noise) => [(0.8 * noise) / 255]),
  'OpenCV NLM': peer('nlm', (noise) => [1 + noise / 3, 2 + noise / 2]),
};
