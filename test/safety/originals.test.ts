/** No original is replaced, whatever the disk, the names and the clash policy. */
import {
  chmodSync,
  copyFileSync,
  readFileSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { denoiseFile } from '../../native-workers/index.ts';
import { dngOf, grey } from '../files/support/raw-files.ts';
import { plateau } from '../support/cli.ts';
import { flakyDisk, memoryCard, ramDisk } from './disks.ts';
import { photoFolder, scenePhoto } from './photo-folder.ts';

const clash = 'overwrite';
const isWindows = process.platform === 'win32';

describe.each([
  ['that gives no real paths', ramDisk, 'DCIM'],
  ['that ignores letter case and renumbers its files', memoryCard, 'dcim'],
])('on a disk %s', (_, mount, output) => {
  test('an output folder that is the input folder is known as such, on a rerun too', async () => {
    const { root, run, altered, list } = await photoFolder({ 'DCIM/a.jpg': 1, 'DCIM/b.png': 2 });
    mount(root);
    await run(['DCIM'], { output, clash });
    expect((await run(['DCIM'], { output, clash })).lines).toEqual([
      `DCIM/a.jpg done ${output}/a-denoised.jpg`,
      `DCIM/b.png done ${output}/b-denoised.png`,
    ]);
    expect([altered(), list().length]).toEqual([[], 4]);
  });

  test('the original is refused as an output', async () => {
    const { root, at, run, altered } = await photoFolder({ 'DCIM/a.jpg': 1 });
    mount(root);
    const itself = /is the original itself/;
    expect((await run(['DCIM'], { output, clash, name: '{name}' })).lines[0]).toMatch(itself);
    await expect(denoiseFile(at('DCIM/a.jpg'), at(output, 'a.jpg'), { clash })).rejects.toThrow(itself);
    expect(altered()).toEqual([]);
  });

  test('a copy of the original elsewhere can still be replaced', async () => {
    const { root, at, altered } = await photoFolder({ 'DCIM/a.jpg': 1, 'copy/a.jpg': 1 });
    mount(root);
    await denoiseFile(at('DCIM/a.jpg'), at('copy/a.jpg'), { clash });
    expect(altered()).toEqual(['copy/a.jpg']);
  });
});

test('a file that the disk will not describe is not replaced', async () => {
  const { run, altered } = await photoFolder({ 'in/a.png': 1, 'out/a.png': 2 });
  flakyDisk((call, path) => (call === 'stat' && /out.a\.png$/.test(path) ? 'EIO' : undefined));
  expect((await run(['in'], { output: 'out', clash })).lines[0]).toMatch(
    /failed .*the disk reported a fault/,
  );
  expect(altered()).toEqual([]);
});

describe("a photo that only has a result's name", () => {
  test.each([
    ['another scene', 2, 2],
    ['the next frame of the same scene', 1, 2],
  ])('is denoised, and kept: %s', async (_, scene, frame) => {
    const namesake = await scenePhoto('c.png', scene, { frame });
    const { run, altered } = await photoFolder({ 'c.png': 1, 'c-denoised.png': namesake });
    for (let time = 0; time < 2; time++) {
      expect((await run([''], { clash })).lines.sort()).toEqual([
        'c-denoised.png done c-denoised-denoised.png',
        'c.png done c-denoised-2.png',
      ]);
    }
    expect(altered()).toEqual([]);
  });

  test('is kept when only its neighbour is named', async () => {
    const { at, altered } = await photoFolder({ 'c.png': 1, 'c-denoised.png': 2 });
    expect(await denoiseFile(at('c.png'), undefined, { clash })).toMatchObject({
      output: at('c-denoised-2.png'),
      warnings: [
        expect.stringContaining("c-denoised.png lies among the originals and is not this photo's result"),
      ],
    });
    expect(altered()).toEqual([]);
  });
});

describe('in an output folder within the input folder', () => {
  test.each([
    ['another photo', () => scenePhoto('a.jpg', 2)],
    ['a copy', (original) => original],
    ['a copy that was saved again', (original) => sharp(original).jpeg({ quality: 75 }).toBuffer()],
    ['a damaged file', (original) => original.subarray(0, 900)],
  ])('%s is kept, and named as left out', async (_, make) => {
    const original = await scenePhoto('a.jpg', 1);
    const { run, altered } = await photoFolder({ 'n/a.jpg': original, 'n/best/a.jpg': await make(original) });
    for (let time = 0; time < 2; time++) {
      expect(await run(['n'], { output: 'n/best', clash })).toMatchObject({
        lines: ['n/a.jpg done n/best/a-2.jpg'],
        leftOut: { 'n/best/a.jpg': 'It lies in the output folder.' },
      });
    }
    expect(altered()).toEqual([]);
  });

  test.skipIf(isWindows)('that is a link, a photo is kept too', async () => {
    const { at, run, altered } = await photoFolder({ 'n/a.jpg': 1, 'far/a.jpg': 2 });
    symlinkSync(at('far'), at('n/best'));
    await run(['n'], { output: 'n/best', clash });
    expect(altered()).toEqual([]);
  });
});

test("a RAW's companion is kept, and the RAW's own unmarked result is not taken for one", async () => {
  const scene = (x, y) => grey(0.2 + 0.15 * Math.sin(x / 25) * Math.cos(y / 19));
  const { root, at, altered } = await photoFolder({
    'IMG_1.dng': dngOf({ scene, noise: 0.005, width: 256, height: 192 }),
  });
  const exported = async (...args) =>
    (await plateau(root, 'IMG_1.dng', '--json', '--clash=overwrite', ...args)).records()[0].output;
  await exported('-o', 'IMG_1.tif', '--metadata=none');
  expect(await exported('-o', 'IMG_1.tif')).toBe('IMG_1.tif');

  const companion = await sharp(readFileSync(at('IMG_1.tif')))
    .jpeg()
    .toBuffer();
  writeFileSync(at('IMG_1.jpg'), companion);
  expect(await exported('--name={name}', '--format=jpeg')).toBe('IMG_1-2.jpg');
  expect(await exported('-o', 'IMG_1.jpg')).toBe('IMG_1-3.jpg');
  expect([readFileSync(at('IMG_1.jpg')), altered()]).toEqual([companion, []]);
});

test('one shot in two formats stays two files', async () => {
  const png = await scenePhoto('a.png', 1);
  const { at, altered } = await photoFolder({
    'a.png': png,
    'a.jpg': await sharp(png).jpeg({ quality: 20 }).toBuffer(),
  });
  await denoiseFile(at('a.png'), undefined, { clash, name: '{name}', format: 'jpeg' });
  expect(altered()).toEqual([]);
});

describe('overwrite does what it says', () => {
  test('in another folder, even to a stranger, and to a file that is named', async () => {
    const { at, run, altered } = await photoFolder({ 'in/a.png': 1, 'in/b.jpg': 2, 'out/a.png': 3 });
    await run(['in/a.png'], { output: 'out' });
    await run(['in/a.png'], { output: 'out', clash });
    await denoiseFile(at('in/a.png'), at('in/b.jpg'), { clash });
    expect(altered()).toEqual(['in/b.jpg', 'out/a.png']);
  });

  test('to the result of an original that has been edited since', async () => {
    const { at, run } = await photoFolder({ 'a.png': 1 });
    await run(['']);
    writeFileSync(at('a.png'), await scenePhoto('a.png', 2));
    expect((await run([''], { clash })).lines).toEqual(['a.png done a-denoised.png']);
  });

  test('but spares a numbered result whose original has gone', async () => {
    const { at, run } = await photoFolder({ 'in/a.png': 1 });
    await run(['in'], { name: '{number}' });
    const kept = readFileSync(at('in/0001.png'));
    writeFileSync(at('in/a.png'), await scenePhoto('a.png', 2));
    expect((await run(['in'], { name: '{number}', clash })).lines).toEqual(['in/a.png done in/0001-2.png']);
    expect(readFileSync(at('in/0001.png'))).toEqual(kept);
  });
});

test("a result's mark holds no name or path", async () => {
  const { at } = await photoFolder({ 'secret/diary.png': 1 });
  copyFileSync(at('secret/diary.png'), at('other.png'));
  const [first, second] = await Promise.all(
    ['secret/diary.png', 'other.png'].map((name) => denoiseFile(at(name))),
  );
  expect(readFileSync(first.output).includes('plateau:DenoisedFrom')).toBe(true);
  expect(readFileSync(first.output)).toEqual(readFileSync(second.output));
});

test.skipIf(isWindows).each(['600', '640', '444', '777'])(
  'the result of a file with mode %s is no more open than it, or than a new file',
  async (digits) => {
    const { at } = await photoFolder({ 'a.png': 1, 'out/a.png': 'old' });
    const [mode, usual] = [parseInt(digits, 8), statSync(at('a.png')).mode & 0o777];
    chmodSync(at('a.png'), mode);
    for (const output of ['new', 'out']) {
      await denoiseFile(at('a.png'), at(output), { clash });
      expect(statSync(at(output, 'a.png')).mode & 0o777).toBe(mode & usual);
    }
  },
);

describe('the file date', () => {
  const then = new Date('2019-07-01T12:00:00Z');

  test("is the original's on request, and otherwise now", async () => {
    const { at } = await photoFolder({ 'a.png': 1 });
    utimesSync(at('a.png'), then, then);
    await denoiseFile(at('a.png'), at('kept.png'), { fileDate: 'original' });
    await denoiseFile(at('a.png'), at('new.png'));
    expect(statSync(at('kept.png')).mtime).toEqual(then);
    expect(statSync(at('new.png')).mtimeMs).toBeGreaterThan(statSync(at('a.png')).ctimeMs - 2000);
  });

  test('that the disk refuses costs a warning, not the result', async () => {
    const { at } = await photoFolder({ 'a.png': 1 });
    flakyDisk((call) => (call === 'utimes' ? 'EPERM' : undefined));
    expect(await denoiseFile(at('a.png'), at('b.png'), { fileDate: 'original' })).toMatchObject({
      status: 'done',
      warnings: [expect.stringContaining('file date was not kept')],
    });
  });
});
