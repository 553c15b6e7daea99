import { availableParallelism } from 'node:os';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import * as library from '../../native-workers/index.ts';
import { scratchFolder } from '../support/scratch.ts';
import { smallPhoto } from '../support/small-photo.ts';

const { denoiseFile } = library;
const png = await smallPhoto();

test('the library exports two functions', () => {
  expect(Object.keys(library).sort()).toEqual(['denoiseFile', 'solve']);
});

test('writes to a file, into a folder or beside the input', async () => {
  const { at, list } = scratchFolder({ 'a.png': png });
  const result = await denoiseFile(at('a.png'), at('b.webp'), { gap: 1e-7 });
  expect(result).toMatchObject({ input: at('a.png'), output: at('b.webp'), status: 'done', error: null });
  expect(result.gap).toBeLessThanOrEqual(1e-7);
  await denoiseFile(at('a.png'), at('out'));
  await denoiseFile(at('a.png'));
  await denoiseFile(at('a.png'), at(), { format: 'jpeg' });
  expect(list()).toEqual(['a-denoised.jpg', 'a-denoised.png', 'a.png', 'b.webp', 'out/a.png']);
});

test('a 16-bit result of an 8-bit photo has levels between the 8-bit ones', async () => {
  const { at } = scratchFolder({ 'a.png': png });
  await denoiseFile(at('a.png'), at('b.png'), { depth: 16 });
  const bytes = await sharp(at('b.png')).toColourspace('rgb16').raw({ depth: 'ushort' }).toBuffer();
  const samples = new Uint16Array(new Uint8Array(bytes).buffer);
  expect(samples.filter((sample) => sample % 257 !== 0).length).toBeGreaterThan(0.9 * samples.length);
});

test('rejects with a clear error, and writes nothing', async () => {
  const { at, list } = scratchFolder({ 'a.png': png });
  await expect(denoiseFile(at('gone.png'), at('b.png'))).rejects.toThrow(`${at('gone.png')}: `);
  await expect(denoiseFile(at('a.png'), at('b.png'), { alpha: -1 })).rejects.toThrow(RangeError);
  await expect(denoiseFile(at('a.png'), at('b.png'), { strenght: 1 })).rejects.toThrow(
    'Did you mean strength?',
  );
  await expect(denoiseFile(at('a.png'), { strength: 1 })).rejects.toThrow(
    'denoiseFile(input, output, options)',
  );
  expect(list()).toEqual(['a.png']);
});

test.each(['reading', 'denoising', 'writing'])(
  'an abort while %s rejects with its reason',
  async (moment) => {
    const { at, list } = scratchFolder({ 'a.png': png });
    const controller = new AbortController();
    const onProgress = ({ stage }) => stage === moment && controller.abort('enough');
    await expect(
      denoiseFile(at('a.png'), at('b.png'), { signal: controller.signal, onProgress }),
    ).rejects.toBe('enough');
    expect(list()).toEqual(['a.png']);
  },
);

test('many calls at once take turns, and none replaces the result of another', async () => {
  const { at, list } = scratchFolder({ 'a.png': png });
  const lanes = availableParallelism() + 1;
  let [reading, most] = [0, 0];
  const call = () =>
    denoiseFile(at('a.png'), at('b.png'), {
      onProgress({ stage }) {
        reading += { reading: 1, denoising: 0, writing: -1 }[stage];
        most = Math.max(most, reading);
      },
    });
  const results = await Promise.all(Array.from({ length: 2 * lanes }, call));
  expect(most).toBeLessThanOrEqual(lanes);
  expect(results.map(({ output }) => output).sort()).toEqual(
    list()
      .slice(1)
      .map((name) => at(name))
      .sort(),
  );
});
