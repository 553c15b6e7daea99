/** The denoisers that are compared, each with the settings that a search may turn. */
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import sharp from 'sharp';
import { denoiseRaster } from '../../native-workers/pipeline/denoise.ts';
import { type DenoiseSettings, denoiseSettingsSchema } from '../../src-shared/settings.ts';
import { runPython } from '../support/python.ts';
import { runRawTherapee } from '../support/rawtherapee.ts';
import { inScratchFolder } from '../support/scratch-folder.ts';
import { loadRgb, type Trial } from './sets.ts';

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

export const rawTherapee: Contender = {
  start: (noise) => [Math.min(80, 25 + 2 * noise), 40, Math.min(80, 10 + 2 * noise)],
  range: [1, 100],
  run: (trials, [luminance, detail, chrominance]) =>
    inScratchFolder(async (folder) => {
      const pathsIn = (extension: string) => trials.map(({ name }) => join(folder, `${name}.${extension}`));
      const inputs = pathsIn('png');
      for (const [index, { noisy }] of trials.entries())
        await sharp(noisy.data, { raw: { width: noisy.width, height: noisy.height, channels: 3 } })
          .png({ compressionLevel: 0 })
          .toFile(inputs[index]);
      await runRawTherapee(inputs, folder, { luminance, detail, chrominance }, ['-t', '-b8']);
      return Promise.all(pathsIn('tif').map(async (path) => (await loadRgb(path)).data));
    }),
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

export const PYTHON_PEERS = {
  'scikit-image TV': peer('tv', (noise) => [(0.8 * noise) / 255]),
  'OpenCV NLM': peer('nlm', (noise) => [1 + noise / 3, 2 + noise / 2]),
};
