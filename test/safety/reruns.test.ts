/** Each photo gets one result of its own, under the same name on every run. */
import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { denoiseFile } from '../../native-workers/index.ts';
import { checkSettings } from '../../native-workers/jobs/check-settings.ts';
import { planExports } from '../../native-workers/jobs/plan-exports.ts';
import { fault, flakyDisk, patchDisk } from './disks.ts';
import { photoFolder, scenePhoto } from './photo-folder.ts';

const skipped = (lines) => lines.map((line) => line.replace(' done ', ' skipped '));

describe.each([
  ['with a mark', 'all'],
  ['without a mark', 'none'],
])('results %s', (_, metadata) => {
  test.each([
    ['one picture', [1, 1, 1]],
    ['three pictures', [1, 2, 3]],
  ])('of %s in three formats are three, and a rerun does only what is missing', async (_, scenes) => {
    const { at, run } = await photoFolder({
      'in/a.jpg': scenes[0],
      'in/a.png': scenes[1],
      'in/a.webp': scenes[2],
    });
    const again = async (clash) =>
      (await run(['in'], { output: 'out', format: 'tiff', clash, metadata })).lines;
    const lines = ['in/a.jpg done out/a.tif', 'in/a.png done out/a-2.tif', 'in/a.webp done out/a-3.tif'];
    expect(await again('skip')).toEqual(lines);
    expect(await again('skip')).toEqual(skipped(lines));
    rmSync(at('out/a-2.tif'));
    expect(await again('skip')).toEqual(skipped(lines).with(1, lines[1]));
    expect(await again('overwrite')).toEqual(lines);
  });

  test("of two cards' namesakes are two, whether the cards come together or in turn", async () => {
    const { run, list } = await photoFolder({ 'one/DCIM/a.jpg': 1, 'two/DCIM/a.jpg': 2 });
    const again = async (inputs, clash) => (await run(inputs, { output: 'out', clash, metadata })).lines;
    await again(['two/DCIM/a.jpg'], 'skip');
    expect(await again(['one/DCIM'], 'skip')).toEqual(['one/DCIM/a.jpg done out/a-2.jpg']);
    const lines = ['one/DCIM/a.jpg done out/a-2.jpg', 'two/DCIM/a.jpg done out/a.jpg'];
    expect(await again(['one/DCIM/a.jpg', 'two/DCIM/a.jpg'], 'overwrite')).toEqual(lines);
    await again(['one/DCIM', 'two/DCIM'], 'skip');
    expect(await again(['two/DCIM', 'one/DCIM'], 'skip')).toEqual([
      'two/DCIM/a.jpg skipped out/DCIM/a-2.jpg',
      'one/DCIM/a.jpg skipped out/DCIM/a.jpg',
    ]);
    expect(list('out')).toHaveLength(4);
  });

  test.each(['auto', '{folder}-{number}', '{date}', '{number} {name}'])(
    'named %s are not denoised again',
    async (name) => {
      const { run, list } = await photoFolder({ 'in/a.jpg': 1, 'in/b.png': 2, 'in/c.png': 3 });
      const { lines } = await run(['in'], { name, metadata });
      const passedOver = { earlierResults: 3, lines };
      expect(await run(['in'], { name, metadata, clash: 'overwrite' })).toMatchObject(passedOver);
      expect((await run(['in'], { name, metadata, clash: 'skip' })).lines).toEqual(skipped(lines));
      expect(list()).toHaveLength(6);
    },
  );

  test('within the input folder are replaced or skipped for', async () => {
    const { run } = await photoFolder({ 'in/a.jpg': 1 });
    const again = async (clash) => (await run(['in'], { output: 'in/out', clash, metadata })).lines;
    expect([await again('rename'), await again('overwrite'), await again('skip')].flat()).toEqual([
      'in/a.jpg done in/out/a.jpg',
      'in/a.jpg done in/out/a.jpg',
      'in/a.jpg skipped in/out/a.jpg',
    ]);
  });

  test('in an output folder that is also one of the inputs are not denoised again', async () => {
    const { run } = await photoFolder({ 'card/a.jpg': 1, 'all/b.jpg': 2 });
    const again = async () => (await run(['card', 'all'], { output: 'all', clash: 'skip', metadata })).lines;
    const lines = ['card/a.jpg done all/card/a.jpg', 'all/b.jpg done all/all/b.jpg'];
    expect([await again(), await again()]).toEqual([lines, skipped(lines)]);
  });

  test('are found by their name when a new photo has moved their number', async () => {
    const { at, run } = await photoFolder({ 'in/b.png': 1 });
    const settings = { output: 'out', name: '{number} {name}', clash: 'skip', metadata };
    await run(['in'], settings);
    writeFileSync(at('in/a.png'), await scenePhoto('a.png', 2));
    expect((await run(['in'], settings)).lines).toEqual([
      'in/a.png done out/0001 a.png',
      'in/b.png skipped out/0001 b.png',
    ]);
  });

  test('still count after the original was tagged', async () => {
    const { at, run } = await photoFolder({ 'in/a.png': 1 });
    await run(['in'], { output: 'out', metadata });
    const tagged = sharp(readFileSync(at('in/a.png'))).withExif({ IFD0: { Artist: 'me' } });
    writeFileSync(at('in/a.png'), await tagged.toBuffer());
    expect((await run(['in'], { output: 'out', clash: 'skip' })).lines).toEqual([
      'in/a.png skipped out/a.png',
    ]);
  });
});

test('originals that are named as the pattern names results are all denoised', async () => {
  const frames = await Promise.all([1, 2].map((frame) => scenePhoto('a.png', 1, { frame })));
  const { run } = await photoFolder({
    'd/d-0001.png': frames[0],
    'd/d-0002.png': frames[1],
    'd/d-0003.png': frames[1],
  });
  expect((await run(['d'], { name: '{folder}-{number}', clash: 'skip' })).lines).toEqual(
    [1, 2, 3].map((n) => `d/d-000${n}.png done d/d-000${n}-2.png`),
  );
});

test('a photo is still done when a new one has moved its number', async () => {
  const { at, run } = await photoFolder({ 'in/b.png': 1 });
  const settings = { output: 'out', name: '{number}', clash: 'skip' };
  await run(['in'], settings);
  writeFileSync(at('in/a.png'), await scenePhoto('a.png', 2));
  expect((await run(['in'], settings)).lines).toEqual([
    'in/a.png done out/0001-2.png',
    'in/b.png skipped out/0001.png',
  ]);
});

test('a renamed result is known beside its original, and results on their own can be denoised again', async () => {
  const { at, run } = await photoFolder({ 'in/a.png': 1 });
  await run(['in'], { output: 'out' });
  expect((await run(['out'])).lines).toEqual(['out/a.png done out/a-denoised.png']);
  renameSync(at('out/a.png'), at('in/favourite.png'));
  expect(await run(['in'])).toMatchObject({ earlierResults: 1, lines: ['in/a.png done in/a-denoised.png'] });
});

test('a result that cannot be read for a moment is not made a second time', async () => {
  const { run, list } = await photoFolder({ 'in/a.png': 1 });
  await run(['in'], { output: 'out' });
  flakyDisk((call, path) => (call === 'open' && /out.a\.png$/.test(path) ? 'EIO' : undefined));
  expect((await run(['in'], { output: 'out', clash: 'skip' })).lines[0]).toMatch(
    /failed .*out.a\.png: .*EIO/,
  );
  expect(list('out')).toEqual(['out/a.png']);
});

describe('without hard links', () => {
  const noLinks = () =>
    patchDisk({
      link: () => Promise.reject(fault('EPERM')),
      rename: async (rename, ...paths) => (await sleep(100), rename(...paths)),
    });

  test('runs at the same time each keep their result', async () => {
    const { at, list } = await photoFolder({ '1.png': 1, '2.png': 2, '3.png': 3 });
    noLinks();
    const results = await Promise.all([1, 2, 3].map((n) => denoiseFile(at(`${n}.png`), at('out/a.png'))));
    expect(new Set(results.map(({ output }) => output)).size).toBe(3);
    expect(list('out')).toEqual(['out/a-2.png', 'out/a-3.png', 'out/a.png']);
  });

  test('the lock of a run that was killed holds nobody up', async () => {
    const { at, list } = await photoFolder({ 'a.png': 1, 'out/.keep': '' });
    noLinks();
    const leaveLock = async (open, path, ...rest) => {
      const ownName = /\.plateau-\w+-\d+-\w+\.tmp$/.exec(path)?.[0];
      if (ownName)
        writeFileSync(at('out/.plateau-lock.tmp'), ownName.replace(`-${process.pid}-`, '-99999999-'));
      return open(path, ...rest);
    };
    patchDisk({ open: leaveLock });
    await denoiseFile(at('a.png'), at('out'));
    expect(list('out')).toEqual(['out/.keep', 'out/a.png']);
  });
});

test('a file that becomes another format while it waits gets the extension of what is written', async () => {
  const { at, list } = await photoFolder({ 'a.jpg': 1 });
  const png = await scenePhoto('a.png', 2);
  const onProgress = ({ stage }) => stage === 'reading' && writeFileSync(at('a.jpg'), png);
  await denoiseFile(at('a.jpg'), undefined, { onProgress });
  expect(list()).toEqual(['a-denoised.png', 'a.jpg']);
  expect((await sharp(readFileSync(at('a-denoised.png'))).metadata()).format).toBe('png');
});

test('a folder that only its access list closes is refused before any denoising', async () => {
  const { at } = await photoFolder({ 'a.png': 1, 'out/.keep': '' });
  flakyDisk((call) => (call === 'writeFile' ? 'EPERM' : undefined));
  const stages = [];
  const exporting = denoiseFile(at('a.png'), at('out'), { onProgress: ({ stage }) => stages.push(stage) });
  await expect(exporting).rejects.toThrow('no permission to write');
  expect(stages).toEqual([]);
});

test('a plan says what the export then does, and leaves nothing behind', async () => {
  const wide = sharp({ create: { width: 17000, height: 1, channels: 3, background: 'grey' } });
  const files = { 'a.jpg': 1, 'a.png': 2, 'bad.png': 'text', 'wide.png': await wide.png().toBuffer() };
  const { at, run, list } = await photoFolder(files);
  const settings = checkSettings({ format: 'webp' });
  const jobs = Object.keys(files).map((name) => ({ input: at(name), number: 1, settings }));
  const plans = await planExports(jobs, []);
  expect(list()).toEqual(Object.keys(files));
  expect(plans.map(({ action }) => action)).toEqual(['create', 'create', 'fail', 'fail']);
  const { results } = await run(Object.keys(files), { format: 'webp' });
  expect(plans.map(({ input, output, reason }) => output ?? `${input}: ${reason}`)).toEqual(
    results.map(({ output, error }) => output ?? error),
  );
});
