import { existsSync, readFileSync } from 'node:fs';
import { extname } from 'node:path';
import sharp from 'sharp';
import { bytesWithNoise, seededUniform } from '../../bench/support/noise.ts';
import { listPhotos } from '../../native-workers/cli/list-photos.ts';
import { runBatch } from '../../native-workers/cli/run-batch.ts';
import { checkSettings } from '../../native-workers/jobs/check-settings.ts';
import { scratchFolder } from '../support/scratch.ts';

const SIDE = 48;

/** Four coloured squares that depend on `scene`, under noise that depends on `frame`, in the format of the name. */
export function scenePhoto(name: string, scene: number, { frame = scene, noise = 12 } = {}): Promise<Buffer> {
  const random = seededUniform(scene);
  const colours = Array.from({ length: 12 }, () => 40 + 170 * random());
  const clean = Uint8Array.from({ length: SIDE * SIDE * 3 }, (_, i) => {
    const [x, y] = [Math.floor(i / 3) % SIDE, Math.floor(i / 3 / SIDE)];
    return colours[(x < SIDE / 2 ? 0 : 3) + (y < SIDE / 2 ? 0 : 6) + (i % 3)];
  });
  return sharp(bytesWithNoise(clean, noise, frame), { raw: { width: SIDE, height: SIDE, channels: 3 } })
    .toFormat(extname(name).slice(1).toLowerCase() || 'png', { quality: 98, palette: false })
    .toBuffer();
}

/** A folder of files, each given as its content or as the number of its scene, and the command line's steps on it. */
export async function photoFolder(given: Record<string, number | string | Uint8Array>) {
  const files = {};
  for (const [name, what] of Object.entries(given))
    files[name] = typeof what === 'number' ? await scenePhoto(name, what) : what;
  const folder = scratchFolder(files);
  const { at, nameOf } = folder;

  async function run(inputs: string[], { output, ...settings } = {}) {
    const request = {
      inputs: inputs.map((input) => at(input)),
      destination: output === undefined ? undefined : { folder: at(output) },
      settings: checkSettings(settings),
    };
    const { photos, leftOut, earlierResults } = await listPhotos(request);
    const results = [];
    const report = { add: (index, result) => (results[index] = result) };
    await runBatch(photos, request, report, new AbortController().signal);
    return {
      results,
      earlierResults,
      leftOut: Object.fromEntries(leftOut.map(({ path, reason }) => [nameOf(path), reason])),
      lines: results.map(
        ({ input, status, output, error }) => `${nameOf(input)} ${status} ${error ?? nameOf(output)}`,
      ),
    };
  }
  /** Those of the given files that no longer hold what they did. */
  const altered = () =>
    Object.keys(files).filter(
      (name) => !existsSync(at(name)) || !readFileSync(at(name)).equals(Buffer.from(files[name])),
    );
  return { ...folder, run, altered };
}
