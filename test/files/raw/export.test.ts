/** A RAW's whole way, through the threads, to an export and to the preview. */
import { expect, onTestFinished, test } from 'vitest';
import { pictureOf } from '../../../native-workers/jobs/preview/pictures.ts';
import { PreviewSession } from '../../../native-workers/jobs/preview/preview-session.ts';
import { viewSchema } from '../../../src-shared/preview.ts';
import { denoiseSettingsSchema } from '../../../src-shared/settings.ts';
import { rmsDistance } from '../../support/noisy-scene.ts';
import { exported, saved } from '../support/fixtures.ts';
import { dngOf, GAIN, grey } from '../support/raw-files.ts';
import { expectLight, measured } from '../support/raw-results.ts';

const file = dngOf({
  scene: (x, y) => (x < 62 ? grey(0.05) : [0.5, y / 200, 0.02]),
  noise: 0.002,
  flaw: (light, x, y) => (x === 40 && y === 30 ? 1 : light),
});
const GREY_PART = { x: 0, y: 0, width: 56, height: 72 };

async function settledPreview(path: string, settings: object, view: ReturnType<typeof viewSchema.parse>) {
  const session = new PreviewSession({ onStatus() {}, onComparison() {} });
  onTestFinished(() => session.unload(path));
  await session.preview(path, { serial: 1, settings: denoiseSettingsSchema.parse(settings), view });
  for (;;) {
    const frame = (await session.frames.next())!;
    if (frame.settled) return frame.denoised!.data;
  }
}

test.each([
  ['auto', false],
  ['off', true],
] as const)(
  'with hot pixels %s, export and preview agree, and follow the exposure',
  async (hotPixels, keepsDot) => {
    const path = saved(file, 'a.dng');
    const settings = { strength: 1, exposure: 1.5, hotPixels };
    const result = await exported(path, settings);
    const photo = measured(result.raster);
    const light = 0.05 * GAIN * 2 ** 1.5;
    expectLight(photo.mean(GREY_PART), grey(light), 0.02);
    expect(photo.at(40, 30)[0] > 1.2 * light).toBe(keepsDot);

    const size = { width: photo.width, height: photo.height };
    const view = viewSchema.parse({ region: { x: 0, y: 0, ...size }, size });
    const shown = await pictureOf(result, result.raster, view);
    expect(rmsDistance(await settledPreview(path, settings, view), shown.data)).toBe(0);
  },
);
