/** The engine's side of the live preview, against real exports. */
import { writeFileSync } from 'node:fs';
import sharp from 'sharp';
import { expect, onTestFinished, test } from 'vitest';
import { readPhoto } from '../../native-workers/files/read-photo.ts';
import { denoiseFile } from '../../native-workers/jobs/denoise-file.ts';
import { PreviewSession } from '../../native-workers/jobs/preview/preview-session.ts';
import { packedPictureOf, pictureOf } from '../../native-workers/jobs/preview/pictures.ts';
import { regionsToSolve, subtract } from '../../native-workers/jobs/preview/regions.ts';
import { unpacker } from '../../src-shared/packed-picture.ts';
import { type Frame, type PreviewStatus, viewSchema } from '../../src-shared/preview.ts';
import { areaOf, type Region, wholeOf } from '../../src-shared/region.ts';
import { denoiseSettingsSchema } from '../../src-shared/settings.ts';
import { noisy, rasterOf } from '../pipeline/rasters.ts';
import { noisyScene, rmsDistance } from '../support/noisy-scene.ts';
import { scratchFolder } from '../support/scratch.ts';

const ENDLESS = { gap: 0, maxIterations: 1e9, threads: 1 };
const PATIENCE = { timeout: 60_000 };

const maskWith = (...points: number[][]) => ({
  shapes: [{ kind: 'brush', strength: 0, radius: 0.03, feather: 0.2, points }],
});

async function previewOf(width: number, height: number, orientation = 1) {
  const { at } = scratchFolder();
  const path = at('photo.tif');
  await noisyScene(width, height)
    .image.withMetadata({ orientation })
    .tiff({ compression: 'none' })
    .toFile(path);
  const statuses: PreviewStatus[] = [];
  const session = new PreviewSession({ onStatus: (status) => statuses.push(status), onComparison() {} });
  onTestFinished(() => session.unload(path));
  const { size } = await session.load(path);
  let serial = 0;
  return {
    path,
    session,
    statuses,
    whole: wholeOf(size),
    show: (settings: object, region: Region, view: object = {}) =>
      session.preview(path, {
        serial: ++serial,
        settings: denoiseSettingsSchema.parse(settings),
        view: viewSchema.parse({ region, size: { width: region.width, height: region.height }, ...view }),
      }),
    /** The first frame for the latest request that passes, with the original that the window would hold. */
    async frame(isWanted: (frame: Frame) => unknown = ({ settled }) => settled) {
      for (let original; ;) {
        const frame = (await session.frames.next(packedPictureOf))!;
        original = frame.original ?? original;
        if (frame.serial !== serial || !isWanted(frame)) continue;
        const [before, after] = [original, frame.denoised].map((picture) => picture && unpacker()(picture));
        return { ...frame, original: before, denoised: after };
      }
    },
    /** The pixels of each frame, up to the settled one. */
    async framesUntilSettled() {
      const seen: Uint8Array[] = [];
      await this.frame(({ denoised, settled }) => seen.push(unpacker()(denoised!).data) && settled);
      return seen;
    },
    async exported(settings: object) {
      const { output, gap } = await denoiseFile(path, at('export.tif'), settings);
      return { file: output!, gap };
    },
  };
}

const upright = (file: string, { x, y, width, height }: Region) =>
  sharp(file, { autoOrient: true })
    .extract({ left: x, top: y, width, height })
    .ensureAlpha()
    .raw()
    .toBuffer();

test.each([1, 2, 3, 4, 5, 6, 7, 8])('orientation %i: a settled crop is that of the export', async (turn) => {
  const preview = await previewOf(131, 97, turn);
  const region = { x: 9, y: 20, width: 61, height: 43 };
  await preview.show({ strength: 1.3 }, region);
  const { original, denoised } = await preview.frame();
  const { file } = await preview.exported({ strength: 1.3 });
  expect(rmsDistance(original!.data, await upright(preview.path, region))).toBe(0);
  expect(rmsDistance(denoised!.data, await upright(file, region))).toBe(0);
});

test.each([
  ['grey', false, 1],
  ['rgb', false, 3],
  ['rgb', true, 4],
] as const)(
  'a %s frame, with alpha %s, travels in %i bytes a pixel and arrives as RGBA',
  async (space, hasAlpha, bytes) => {
    const unpack = unpacker();
    for (const width of [5, 2]) {
      const data = Uint8Array.from({ length: 3 * width * bytes }, (_, at) => 7 * at);
      const raster = { width: 3, height: width, space, hasAlpha, data };
      const photo = { info: { ...raster, orientation: 6 }, metadata: {} };
      const view = { region: wholeOf({ width, height: 3 }), size: { width, height: 3 }, space: 'srgb' };
      const sent = await packedPictureOf(photo, raster, view);
      expect(sent.data).toHaveLength(data.length);
      expect(unpack(sent)).toEqual(await pictureOf(photo, raster, view));
    }
  },
);

test('zoomed out, after a stroke and sharpening, it is the export reduced, with the same certificate', async () => {
  const [width, height, scale] = [1920, 1280, 4];
  const preview = await previewOf(width, height);
  const size = { width: width / scale, height: height / scale };
  const retouched = { mask: maskWith([0.1, 0.1], [0.2, 0.6]), sharpen: 1 };
  for (const settings of [{}, { mask: retouched.mask }]) {
    await preview.show(settings, preview.whole, { size });
    await preview.frame(({ denoised }) => denoised);
  }
  await preview.show(retouched, preview.whole, { size });
  const { denoised } = await preview.frame();
  const { file, gap } = await preview.exported(retouched);

  const exported = await readPhoto(file);
  const reduced = await pictureOf(
    exported,
    exported.raster,
    viewSchema.parse({ region: preview.whole, size }),
  );
  expect(rmsDistance(denoised!.data, reduced.data)).toBe(0);
  expect(preview.statuses.at(-1)!.certificate!.gap).toBe(gap);
});

test('a moving slider stops each solve, an endless one too, and ends on its last value', async () => {
  const preview = await previewOf(200, 150);
  await preview.show(ENDLESS, preview.whole);
  await preview.frame(({ denoised }) => denoised);
  for (const strength of [0.2, 3, 0.5]) await preview.show({ strength }, preview.whole);
  const { denoised } = await preview.frame();
  const { file } = await preview.exported({ strength: 0.5 });
  expect(rmsDistance(denoised!.data, await upright(file, preview.whole))).toBe(0);
  expect(preview.statuses.filter(({ stage }) => stage === 'settled').map(({ serial }) => serial)).toEqual([
    4,
  ]);
});

test('the visible part is solved first, and a pan over a settled photo solves nothing', async () => {
  const preview = await previewOf(400, 300);
  const corner = { x: 0, y: 0, width: 100, height: 100 };
  await preview.show({}, corner);
  await preview.frame();
  expect([...new Set(preview.statuses.splice(0).map(({ stage }) => stage))]).toEqual([
    'visible',
    'whole',
    'settled',
  ]);
  await preview.show({}, { ...corner, x: 300 });
  expect(await preview.frame(() => true)).toMatchObject({ settled: true, region: { x: 300 } });
  expect(preview.statuses.map(({ stage }) => stage)).toEqual(['settled']);
});

test('a slider shows the solve, then the refined view; Grain and Sharpening show the refined view at once', async () => {
  const preview = await previewOf(400, 300);
  const view = { x: 100, y: 80, width: 160, height: 120 };
  /** How far each frame is from the export. */
  const errorsWith = async (settings: object) => {
    await preview.show(settings, view);
    const frames = await preview.framesUntilSettled();
    const exported = await upright((await preview.exported(settings)).file, view);
    return frames.map((frame) => rmsDistance(frame, exported));
  };
  await preview.show({}, view);
  await preview.frame();

  const errors = await errorsWith({ strength: 1.2 });
  expect(errors[0]).toBeGreaterThan(0.6);
  expect(errors.slice(-2)).toEqual([expect.closeTo(0, 0), 0]);
  const { curve } = preview.statuses.at(-1)!;
  for (const finishing of [{ sharpen: 2, sharpenRadius: 3 }, { grain: 0.5 }]) {
    expect(await errorsWith({ strength: 1.2, ...finishing })).toEqual([expect.closeTo(0, 0), 0]);
    // The same times show that nothing was solved again.
    expect(preview.statuses.at(-1)!.curve).toEqual(curve);
  }
});

test('a stroke repaints only where it has grown, also in a photo that is stored on its side', async () => {
  const preview = await previewOf(400, 300, 6);
  const start = [
    [0.2, 0.1],
    [0.5, 0.1],
  ];
  await preview.show({ mask: maskWith(...start) }, preview.whole);
  const { original, denoised } = await preview.frame();
  await preview.show({ mask: maskWith(...start, [0.5, 0.3]) }, preview.whole);
  const [first] = await preview.framesUntilSettled();
  const at = (data: Uint8Array, x: number, y: number) =>
    data.subarray(4 * (300 * y + x - 4), 4 * (300 * y + x + 4));
  expect(at(denoised!.data, 150, 110)).not.toEqual(at(original!.data, 150, 110));
  expect(at(first, 150, 110)).toEqual(at(original!.data, 150, 110));
  expect(rmsDistance(first.subarray(4 * 300 * 170), denoised!.data.subarray(4 * 300 * 170))).toBe(0);
});

test('a large view is solved in small pieces that cover it once, the stroke first', () => {
  const view = { x: 500, y: 300, width: 3840, height: 2160 };
  const stroke = { x: 600, y: 2000, width: 200, height: 300 };
  const pieces = regionsToSolve(view, stroke, { width: 6000, height: 4000 });
  expect(pieces[0]).toEqual(stroke);
  expect(subtract([view], pieces)).toEqual([]);
  expect(pieces.reduce((sum, piece) => sum + areaOf(piece), 0)).toBe(areaOf(view));
  expect(Math.max(...pieces.map(areaOf))).toBeLessThan(1.51e6);
});

test("the overlay's brightness is the mask's, in 10-bit data in a 16-bit file", async () => {
  const { at } = scratchFolder();
  const size = { width: 200, height: 160 };
  const ramp = noisy((x) => 0.1 + x / 230, 8);
  const { data } = rasterOf((x, y, c) => ramp(x, y, c) / 64, { ...size, depth: 16 });
  await sharp(data, { raw: { ...size, channels: 3 } })
    .toColourspace('rgb16')
    .toFile(at('ten-bits.png'));
  const session = new PreviewSession({ onStatus() {}, onComparison() {} });
  onTestFinished(() => session.unload(at('ten-bits.png')));
  const settings = denoiseSettingsSchema.parse({ mask: { brightest: 0.4 } });
  const view = viewSchema.parse({ region: wholeOf(size), size, brightnessMap: true });
  await session.preview(at('ten-bits.png'), { serial: 1, settings, view });
  const { brightnessMap } = (await session.frames.next())!;

  const { output } = await denoiseFile(at('ten-bits.png'), at('result.png'), { mask: settings.mask });
  const result = (await readPhoto(output!)).raster.data;
  const shareChanged = (isCounted: (brightness: number) => boolean) => {
    const pixels = [...brightnessMap!.keys()].filter((pixel) => isCounted(brightnessMap![pixel] / 255));
    return pixels.filter((pixel) => result[3 * pixel] !== data[3 * pixel]).length / pixels.length;
  };
  expect(shareChanged((brightness) => brightness < 0.4)).toBeGreaterThan(0.97);
  expect(shareChanged((brightness) => brightness > 0.6)).toBe(0);
});

test('the gap map is lower where the solver has gone further', async () => {
  const preview = await previewOf(120, 90, 6);
  const meanGap = async (settings: object) => {
    await preview.show(settings, preview.whole, { gapMap: true });
    const { gapMap } = await preview.frame();
    expect(gapMap).toHaveLength(120 * 90);
    return gapMap!.reduce((sum, level) => sum + level, 0) / gapMap!.length;
  };
  const early = await meanGap({ maxIterations: 1 });
  expect(preview.statuses.at(-1)!.certificate!.converged).toBe(false);
  expect(await meanGap({ accuracy: 'fine' })).toBeLessThan(early / 2);
});

test("a patch is solved apart while the preview works, and is the export's once that has settled", async () => {
  const preview = await previewOf(131, 97, 6);
  const region = { x: 9, y: 70, width: 50, height: 43 };
  const mask = { shapes: [{ kind: 'gradient', strength: 0, from: [0.2, 0], to: [0.5, 0] }] };
  const patchWith = (settings: object, path = preview.path) =>
    preview.session.patch(path, {
      settings: denoiseSettingsSchema.parse(settings),
      view: { region, space: 'srgb' },
    });
  const exported = await upright((await preview.exported({ mask })).file, region);

  await preview.show({ ...ENDLESS, mask }, preview.whole);
  const early = (await patchWith({ ...ENDLESS, mask }))!;
  expect(early.settled).toBe(false);
  expect(rmsDistance(early.original.data, await upright(preview.path, region))).toBe(0);
  expect(rmsDistance(early.denoised.data, exported)).toBeLessThan(1);

  await preview.show({ mask }, preview.whole);
  await preview.frame();
  expect((await patchWith({ strength: 0 }))!.settled).toBe(false);
  const late = (await patchWith({ mask }))!;
  expect([late.settled, rmsDistance(late.denoised.data, exported)]).toEqual([true, 0]);
  expect(await patchWith({}, 'another.tif')).toBeUndefined();
});

test('a change of exposure sends both pictures again, and solves nothing', async () => {
  const preview = await previewOf(64, 64);
  await preview.show({}, preview.whole);
  await preview.frame();
  preview.statuses.length = 0;
  await preview.show({ exposure: 1 }, preview.whole);
  expect(await preview.session.frames.next()).toMatchObject({ settled: true, original: {}, denoised: {} });
  expect(preview.statuses.map(({ stage }) => stage)).toEqual(['settled']);
});

test('a cancel and a refusal are reported, and the next request still works', async () => {
  const preview = await previewOf(64, 64);
  const last = () => expect.poll(() => preview.statuses.at(-1), PATIENCE);
  await preview.show(ENDLESS, preview.whole);
  preview.session.cancelPreview();
  await last().toMatchObject({ stage: 'cancelled' });
  await preview.show({ model: 'tv', algorithm: 'padr-sc' }, preview.whole);
  await last().toMatchObject({ stage: 'failed', error: expect.stringMatching(/Huber/i) });
  await preview.show({}, { ...preview.whole, x: 64 });
  await last().toMatchObject({ stage: 'failed', error: 'The view lies outside the photo.' });
  await preview.show({}, preview.whole);
  await last().toMatchObject({ stage: 'settled' });
});

test('a file that changed since it was shown is read again', async () => {
  const { session, path } = await previewOf(64, 64);
  writeFileSync(path, 'no longer a photo');
  await expect(session.load(path)).rejects.toThrow(path);
  await noisyScene(30, 20).image.png().toFile(path);
  expect((await session.load(path)).size).toEqual({ width: 30, height: 20 });
});

test('compared solvers each give a falling curve, and one that is refused stops no other', async () => {
  const preview = await previewOf(96, 96);
  const runs = await preview.session.compare(preview.path, {
    settings: denoiseSettingsSchema.parse({ model: 'tv' }),
    region: preview.whole,
    algorithms: ['alg2', 'alg3', 'padr'],
  });
  expect(runs.map(({ state }) => state)).toEqual(['converged', 'failed', 'converged']);
  for (const { curve } of [runs[0], runs[2]]) {
    expect(curve.length).toBeGreaterThan(5);
    expect(curve.at(-1)!.gap).toBeLessThan(curve[0].gap / 10);
  }
});
