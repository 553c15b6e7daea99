import { symlinkSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { findPhotos } from '../../../native-workers/files/disk/find-photos.ts';
import { scratchFolder } from '../../support/scratch.ts';

function tree(...names) {
  const folder = scratchFolder(Object.fromEntries(names.map((name) => [name, ''])));
  const find = async (paths, output?) => {
    const { photos: found } = await findPhotos(
      paths.map((path) => folder.at(path)),
      { outputFolder: output && folder.at(output) },
    );
    return found.map(({ path, subfolder }) => `${folder.nameOf(path)} > ${subfolder.replaceAll('\\', '/')}`);
  };
  return { ...folder, find };
}

test('mirrors a folder in natural order, past what is hidden or no photo', async () => {
  const { find } = tree(
    ...[
      '10.jpg',
      '2.JPG',
      'day/one/a.heic',
      '._2.JPG',
      '.cache/b.png',
      '@eaDir/c.jpg',
      'notes.txt',
      'x.jpg/d.png',
    ].map((name) => `in/${name}`),
  );
  expect(await find(['in'])).toEqual([
    'in/2.JPG > ',
    'in/10.jpg > ',
    'in/day/one/a.heic > day/one',
    'in/x.jpg/d.png > x.jpg',
  ]);
});

test('keeps several folders apart, and lists each photo once', async () => {
  const { find } = tree('a/1.jpg', 'b/1.jpg');
  expect(await find(['a', 'b', 'a', 'b/1.jpg'])).toEqual(['a/1.jpg > a', 'b/1.jpg > b']);
});

test('lists a named file whatever it is', async () => {
  const { find } = tree('.hidden.jpg', 'notes.txt');
  expect(await find(['.hidden.jpg', 'notes.txt', 'gone.jpg'])).toHaveLength(3);
});

test('stays out of the output folder, also through a link, unless it is the input', async () => {
  const { find, at } = tree('in/a.jpg', 'in/out/day/a.jpg');
  symlinkSync(at('in/out'), at('results'));
  symlinkSync(at('in/out/day'), at('in/latest'));
  expect(await find(['in'], 'results')).toEqual(['in/a.jpg > ']);
  expect(await find(['in/out'], 'in/out')).toEqual(['in/out/day/a.jpg > day']);
});

test('follows links outwards, but not in loops, upwards or to what it has', async () => {
  const { find, at } = tree('in/z/a.jpg', 'elsewhere/b.jpg', 'private.jpg');
  const links = {
    'in/z/loop': 'in',
    'in/up': '',
    'in/also': 'in/z',
    'in/a.jpg': 'in/z/a.jpg',
    'in/self': 'in/self',
  };
  const outwards = { 'in/more': 'elsewhere', 'elsewhere/back': 'in', 'in/broken.jpg': 'gone' };
  for (const [link, target] of Object.entries({ ...links, ...outwards })) symlinkSync(at(target), at(link));
  expect(await find(['in'])).toEqual(['in/z/a.jpg > z', 'in/broken.jpg > ', 'in/more/b.jpg > more']);
});

test.runIf(process.platform === 'linux')('says so when a name is in a legacy encoding', async () => {
  const { root, at } = tree();
  writeFileSync(Buffer.from(at('café.jpg'), 'latin1'), '');
  expect((await findPhotos([root])).photos).toMatchObject([
    { error: expect.stringMatching(/caf.\.jpg: .*Unicode/) },
  ]);
});
