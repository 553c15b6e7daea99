import { linkSync, mkdirSync, readFileSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Originals } from '../../../native-workers/files/disk/originals.ts';
import { OutputFile } from '../../../native-workers/files/disk/output-file.ts';
import { OutputNames } from '../../../native-workers/files/disk/output-names.ts';
import { withTemporaryFile } from '../../../native-workers/files/disk/temporary-files.ts';
import { scratchFolder } from '../../support/scratch.ts';

/** Windows lets only administrators and developers make symbolic links. */
const withLinks = test.skipIf(process.platform === 'win32');

function batch(files = {}) {
  const folder = scratchFolder(files);
  const originals = new Originals();
  const names = new OutputNames(originals);
  const reserve = (name, clash = 'rename', input = 'in.jpg') =>
    OutputFile.reserve(names, { path: folder.at(name), input: folder.at(input), clash });
  const finish = async (output, text = 'new', options = {}) => {
    await output.write([Buffer.from(text)], options).finally(() => output.close());
    return `${output.skipped ? 'skipped for ' : ''}${folder.nameOf(output.path)}`;
  };
  const write = async (...args) => {
    const output = await reserve(...args);
    return output.skipped ? `skipped for ${folder.nameOf(output.path)}` : finish(output);
  };
  return {
    ...folder,
    originals,
    reserve,
    finish,
    write,
    read: (name) => readFileSync(folder.at(name), 'utf8'),
  };
}

describe('a name that is taken', () => {
  test.each([
    ['rename', 'a-3.jpg', 'old'],
    ['skip', 'skipped for a.jpg', 'old'],
    ['overwrite', 'a.jpg', 'new'],
  ])('on disk: %s', async (clash, outcome, content) => {
    const { write, read } = batch({ 'a.jpg': 'old', 'a-2.jpg': 'older' });
    expect(await write('a.jpg', clash)).toBe(outcome);
    expect([read('a.jpg'), read('a-2.jpg')]).toEqual([content, 'older']);
  });

  test.each([
    ['rename', 'A-2.JPG'],
    ['skip', 'A-2.JPG'],
    ['overwrite', 'A-2.JPG'],
  ])('by the same batch, in another letter case: %s', async (clash, outcome) => {
    const { write } = batch();
    await write('a.jpg', clash);
    expect(await write('A.JPG', clash)).toBe(outcome);
  });

  test('on disk in another letter case or Unicode form', async () => {
    const { write } = batch({ 'CAFE\u0301.JPG': 'old' });
    expect(await write('caf\u00e9.jpg')).toBe('caf\u00e9-2.jpg');
  });

  withLinks('by the same batch, through a link to the folder', async () => {
    const { at, reserve } = batch({ 'out/x': '' });
    symlinkSync(at('out'), at('link'));
    const outputs = await Promise.all([
      reserve('out/day/a.jpg', 'overwrite'),
      reserve('link/day/a.jpg', 'overwrite'),
    ]);
    expect(outputs.map(({ path }) => basename(path)).sort()).toEqual(['a-2.jpg', 'a.jpg']);
  });

  test('by a photo that then fails stays its own, so that no name depends on timing', async () => {
    const { reserve, write } = batch();
    (await reserve('a.jpg', 'skip')).close();
    expect(await write('a.jpg', 'skip', 'other.jpg')).toBe('a-2.jpg');
    expect(await write('a.jpg', 'skip')).toBe('a.jpg');
  });

  test.each([
    ['rename', 'a-2.jpg'],
    ['skip', 'skipped for a.jpg'],
  ])('by another program at the last moment: %s', async (clash, outcome) => {
    const { at, read, reserve, finish } = batch();
    const beforePublishing = async () => writeFileSync(at('a.jpg'), 'theirs');
    expect(await finish(await reserve('a.jpg', clash), 'ours', { beforePublishing })).toBe(outcome);
    expect(read('a.jpg')).toBe('theirs');
  });

  withLinks('by a broken link or a folder', async () => {
    const { at, write, list } = batch();
    symlinkSync(at('gone.jpg'), at('a.jpg'));
    mkdirSync(at('b.jpg'));
    await write('a.jpg');
    await write('b.jpg', 'overwrite');
    expect(list()).toEqual(['a-2.jpg', 'a.jpg', 'b-2.jpg']);
  });
});

describe('overwrite spares an original', () => {
  const ways = {
    'by its own name': () => 'in.jpg',
    'behind a symbolic link': (at) => (symlinkSync(at('in.jpg'), at('out.jpg')), 'out.jpg'),
    'behind a hard link': (at) => (linkSync(at('in.jpg'), at('out.jpg')), 'out.jpg'),
    'in a linked folder': (at) => (symlinkSync(at(), at('link')), 'link/in.jpg'),
  };
  const possible = Object.entries(ways).filter(
    ([way]) => process.platform !== 'win32' || !/symbolic|linked/.test(way),
  );

  test.each(possible)("the photo's own, %s", async (_, reach) => {
    const { at, read, write } = batch({ 'in.jpg': 'original' });
    await expect(write(reach(at), 'overwrite')).rejects.toThrow(/is the original itself/);
    expect(read('in.jpg')).toBe('original');
  });

  test.each(possible)("another photo's, %s", async (_, reach) => {
    const { at, read, write, originals } = batch({ 'in.jpg': 'original' });
    originals.add(at('in.jpg'));
    expect(await write(reach(at), 'overwrite', 'other.png')).toMatch(/-2\.jpg$/);
    expect(read('in.jpg')).toBe('original');
  });

  withLinks('that was given as a link to the output', async () => {
    const { at, write } = batch({ 'out.jpg': 'original' });
    symlinkSync(at('out.jpg'), at('in.jpg'));
    await expect(write('out.jpg', 'overwrite')).rejects.toThrow(/is the original itself/);
  });

  test('that was added while the photo was denoised', async () => {
    const { at, reserve, finish, originals } = batch({ 'a.jpg': 'original' });
    const output = await reserve('a.jpg', 'overwrite');
    originals.add(at('a.jpg'));
    expect(await finish(output)).toBe('a-2.jpg');
  });
});

test('shortens a name that would not fit, between letters, and says so', async () => {
  const { reserve, finish } = batch();
  const output = await reserve(`${'🌄'.repeat(62)}-denoised.jpg`);
  expect(await finish(output)).toBe(`${'🌄'.repeat(62)}-de.jpg`);
  expect(output.warnings).toEqual([expect.stringContaining('too long')]);
});

test('a cancel at the last moment leaves the old file and no other', async () => {
  const { reserve, finish, list, read } = batch({ 'a.jpg': 'old' });
  const controller = new AbortController();
  const options = { signal: controller.signal, beforePublishing: async () => controller.abort() };
  await expect(finish(await reserve('a.jpg', 'overwrite'), 'new', options)).rejects.toThrow(/abort/);
  expect([list(), read('a.jpg')]).toEqual([['a.jpg'], 'old']);
});

test('a file in the place of the folder is refused before any work', async () => {
  const { reserve } = batch({ out: '' });
  await expect(reserve('out/day/a.jpg')).rejects.toThrow(/Cannot write .*a\.jpg: a file is in the place/);
});

test("sweeps away dead runs' temporary files, and no live run's", async () => {
  const { root, at, write, list } = batch();
  const live = await withTemporaryFile(root, async (path) => basename(path));
  const dead = live.replace(`-${process.pid}-`, '-99999999-');
  const [remote, remoteOld] = ['.plateau-far-99999999-a.tmp', '.plateau-far-99999999-b.tmp'];
  for (const name of [live, dead, remote, remoteOld, '.plateau-notes.tmp']) writeFileSync(at(name), '');
  utimesSync(at(remoteOld), 0, 0);
  await write('a.jpg');
  expect(list()).toEqual([live, remote, '.plateau-notes.tmp', 'a.jpg'].sort());
});
