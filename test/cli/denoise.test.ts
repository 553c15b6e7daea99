import { readdirSync, readFileSync, utimesSync } from 'node:fs';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { bytesWithNoise } from '../../bench/support/noise.ts';
import { plateau } from '../support/cli.ts';
import { scratchFolder } from '../support/scratch.ts';
import { hasShared, sharedPath } from '../support/shared.ts';
import { smallPhoto } from '../support/small-photo.ts';

const [png, jpeg] = await Promise.all([smallPhoto('png'), smallPhoto('jpeg')]);

async function decibelsGained(image) {
  const { data: clean, info } = await image.removeAlpha().raw().toBuffer({ resolveWithObject: true });
  const noisy = bytesWithNoise(clean, 25, 1);
  const { root, at } = scratchFolder({ 'noisy.png': await sharp(noisy, { raw: info }).png().toBuffer() });
  expect(await plateau(root, 'noisy.png', '-o', 'out.png')).toMatchObject({ code: 0, stderr: '' });
  const error = (pixels) => clean.reduce((sum, value, i) => sum + (value - pixels[i]) ** 2, 0);
  return 10 * Math.log10(error(noisy) / error(await sharp(at('out.png')).raw().toBuffer()));
}

test.skipIf(!hasShared)('gains 8 dB on Kodak photos with noise of 25/255', async () => {
  const gains = [];
  for (const name of readdirSync(sharedPath('images/clean/kodak')).filter((file) => file.endsWith('.png'))) {
    gains.push(await decibelsGained(sharp(sharedPath('images/clean/kodak', name))));
  }
  expect(gains.reduce((sum, gain) => sum + gain) / gains.length).toBeGreaterThanOrEqual(8);
});

test('gains 8 dB on a drawing with noise of 25/255', async () => {
  const shapes = '<rect width="200" height="150" fill="#68a"/><circle cx="90" cy="70" r="50" fill="#c84"/>';
  const drawing = Buffer.from(
    `<svg xmlns="http://www.w3.org/2000/svg" width="200" height="150">${shapes}</svg>`,
  );
  expect(await decibelsGained(sharp(drawing))).toBeGreaterThanOrEqual(8);
});

test('--json prints one line for each input, in order, and a failure stops no other', async () => {
  const { root, at } = scratchFolder({
    'a.png': png,
    'bad.png': 'text',
    'c.png': png,
    'c-denoised.png': 'old',
  });
  const run = await plateau(root, 'a.png', 'bad.png', 'c.png', '--json', '--clash', 'skip');
  const nothing = {
    output: null,
    error: null,
    warnings: [],
    iterations: null,
    gap: null,
    seconds: 0,
    noise: null,
  };
  const number = expect.any(Number);
  expect(run.records()).toEqual([
    {
      ...nothing,
      input: 'a.png',
      output: 'a-denoised.png',
      status: 'done',
      iterations: number,
      gap: number,
      seconds: number,
      noise: { luma: number, chroma: number },
    },
    { ...nothing, input: 'bad.png', status: 'failed', error: expect.stringMatching(/^bad\.png: ./) },
    { ...nothing, input: 'c.png', output: 'c-denoised.png', status: 'skipped' },
  ]);
  expect(run.code).toBe(1);
  expect(readFileSync(at('a.png'))).toEqual(png);
});

test('a run that hits its iteration limit is written, with a warning', async () => {
  const { root, list } = scratchFolder({ 'a.png': png });
  const run = await plateau(
    root,
    'a.png',
    '--algorithm',
    'paDR',
    '--steps',
    'sigma=1,tau=15',
    '--max-iterations=3',
  );
  expect(run).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/warning: a\.png: It did not converge in 3 /),
  });
  expect(list()).toEqual(['a-denoised.png', 'a.png']);
});

test('mirrors a folder of awkward names, and a second run does not descend into its results', async () => {
  const names = ['-dash.png', 'Ünï 写真 🌄/[1] (a) & $b.JPG', 'Ünï 写真 🌄/deep/{name}.jpeg'];
  const files = names.map((name) => [`in/${name}`, name.endsWith('png') ? png : jpeg]);
  const { root, list } = scratchFolder({
    ...Object.fromEntries(files),
    'in/._-dash.png': 'x',
    'in/a.txt': 'x',
  });
  expect((await plateau(root, 'in', '-o', 'in/out')).code).toBe(0);
  const again = await plateau(root, 'in', '-o', 'in/out', '--clash', 'skip');
  expect(again.stderr).toMatch(/^0 done, 3 skipped in /);
  expect(list('in/out')).toEqual(names.map((name) => `in/out/${name}`));
});

test('a second run beside the originals does not denoise the results', async () => {
  const results = { 'a-denoised.png': png, 'a-denoised-2.jpg': jpeg };
  const { root } = scratchFolder({ 'a.png': png, ...results, 'lone-denoised.png': png });
  const run = await plateau(root, '.', '--json');
  expect(run.records().map(({ output }) => output)).toEqual([
    'a-denoised-2.png',
    'lone-denoised-denoised.png',
  ]);
  expect(run.stderr).toContain('Passed over 2');
});

test('what is left out is named and counted, on standard error, and is no failure', async () => {
  const { root } = scratchFolder({ 'in/a.png': png, 'in/b.psd': '8BPS', 'empty/notes.txt': '' });
  const run = await plateau(root, 'in', 'empty', '-o', 'out');
  expect(run.stderr.split('\n')).toEqual([
    'left out: empty: This folder holds no photos.',
    expect.stringMatching(/^left out: in.b\.psd: Plateau does not read/),
    expect.stringMatching(/^1 done, 2 left out in /),
    '',
  ]);
  const json = await plateau(root, 'in', '-o', 'in/out', '--json', '--metadata=none');
  expect([run.code, json.code, json.records().length]).toEqual([0, 0, 1]);
  const rerun = await plateau(root, 'in', '-o', 'in/out', '--json', '--clash=skip');
  expect(rerun.stderr).toMatch(/^left out: in.b\.psd: .*\n$/);
});

test('-o that names the input leaves it as it is, even with overwrite', async () => {
  const { root, at } = scratchFolder({ 'a.png': png });
  expect(await plateau(root, 'a.png', '-o', 'a.png')).toMatchObject({
    code: 0,
    stderr: 'warning: a.png: a.png exists already, so this is a-2.png.\n',
  });
  expect(await plateau(root, 'a.png', '-o', 'a.png', '--clash', 'overwrite')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('is the original itself'),
  });
  expect(readFileSync(at('a.png'))).toEqual(png);
});

test("flags override a preset, and -o's extension its format", async () => {
  const preset = '\ufeff{ "version": 1, "settings": { "format": "webp", "gap": 0, "maxIterations": 7 } }\r\n';
  const { root, at } = scratchFolder({ '-a.png': png, 'mine.json': Buffer.from(preset, 'utf16le') });
  const run = await plateau(
    root,
    '--max-iterations',
    '4',
    '--preset',
    'mine.json',
    '--json',
    '-o',
    'new/b.JPG',
    '--',
    '-a.png',
  );
  expect(run.records()).toMatchObject([{ output: 'new/b.JPG', iterations: 4 }]);
  expect((await sharp(at('new/b.JPG')).metadata()).format).toBe('jpeg');
});

test('--name takes the date from the camera, or else from the file', async () => {
  const dated = await sharp(jpeg)
    .withExif({ IFD2: { DateTimeOriginal: '2021:03:04 23:59:00' } })
    .toBuffer();
  const { root, at, list } = scratchFolder({ 'Oslo/a.jpg': dated, 'Oslo/b.png': png });
  utimesSync(at('Oslo/b.png'), new Date(), new Date(2019, 11, 31, 23, 30));
  await plateau(
    root,
    'Oslo',
    '-o',
    'out',
    '--name',
    '{date} {folder} {number}',
    '--format',
    'tif',
    '--preset',
    'colour-only',
  );
  expect(list('out')).toEqual(['out/2019-12-31 Oslo 0002.tif', 'out/2021-03-04 Oslo 0001.tif']);
});
