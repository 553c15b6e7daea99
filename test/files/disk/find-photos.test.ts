import { execFileSync } from 'node:child_process';
import { symlinkSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { findPhotos } from '../../../native-workers/files/disk/find-photos.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { smallPhoto } from '../../support/small-photo.ts';
import { isUnderWine } from '../../support/under-wine.ts';

const isWindows = process.platform === 'win32';
/** Windows lets only administrators and developers make symbolic links. */
const withLinks = test.skipIf(isWindows);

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

withLinks('stays out of the output folder, also through a link, unless it is the input', async () => {
  const { find, at } = tree('in/a.jpg', 'in/out/day/a.jpg');
  symlinkSync(at('in/out'), at('results'));
  symlinkSync(at('in/out/day'), at('in/latest'));
  expect(await find(['in'], 'results')).toEqual(['in/a.jpg > ']);
  expect(await find(['in/out'], 'in/out')).toEqual(['in/out/day/a.jpg > day']);
});

withLinks('follows links outwards, but not in loops, upwards or to what it has', async () => {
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

async function leftOutOf({ at, nameOf }, ...paths) {
  const { leftOut } = await findPhotos(paths.map((path) => at(path)));
  return Object.fromEntries(leftOut.map(({ path, reason }) => [nameOf(path), reason]));
}

test('names the pictures that it leaves out, and why, but no sidecar or system file', async () => {
  const jpeg = await smallPhoto('jpeg');
  const folder = scratchFolder({
    ...{ 'a.jpg': jpeg, 'b.PSD': '8BPS', 'c.exr': 'v/1', scan: jpeg, 'd.bak': jpeg },
    ...{ 'a.xmp': '<x/>', 'clip.THM': jpeg, 'Thumbs.db': 'x', '.DS_Store': 'x', README: 'text' },
  });
  expect(await leftOutOf(folder, '')).toEqual({
    'b.PSD': expect.stringContaining('does not read .psd'),
    'c.exr': expect.stringContaining('does not read .exr'),
    'd.bak': expect.stringContaining('is a JPEG file'),
    scan: expect.stringContaining('is a JPEG file'),
  });
  expect(await leftOutOf(folder, '', 'scan')).not.toHaveProperty('scan');
});

withLinks('names a broken link, a link upwards and a pipe', async () => {
  const folder = tree('in/a.jpg');
  symlinkSync(folder.at('unplugged'), folder.at('in/card'));
  symlinkSync(folder.root, folder.at('in/up'));
  execFileSync('mkfifo', [folder.at('in/pipe.jpg')]);
  expect(await leftOutOf(folder, 'in')).toEqual({
    'in/card': 'It is a link to nothing.',
    'in/up': expect.stringContaining('above itself'),
    'in/pipe.jpg': expect.stringContaining('pipe'),
  });
});

test('enters a package only when it is named', async () => {
  const [photos, previews] = ['in/Photos Library.photoslibrary', 'in/Catalog Previews.lrdata'];
  const folder = tree('in/a.jpg', `${photos}/originals/b.jpg`, `${previews}/c.jpg`);
  expect(await folder.find(['in'])).toEqual(['in/a.jpg > ']);
  expect(Object.keys(await leftOutOf(folder, 'in'))).toEqual([previews, photos]);
  expect(await folder.find([photos])).toEqual([`${photos}/originals/b.jpg > originals`]);
});

test('says which named folders hold no photos, and where it met the output folder', async () => {
  const { at } = tree('a/1.jpg', 'a/sub/2.jpg', 'a/out/1.jpg', 'b/notes.txt');
  expect(await findPhotos([at('a'), at('b'), at('a/sub')], { outputFolder: at('a/out') })).toMatchObject({
    emptyFolders: [at('b')],
    outputFolder: at('a/out'),
  });
});

test.runIf(isWindows)("passes over what has Windows' hidden attribute", async () => {
  // Wine's `dir` expands a percent sign in its argument a second time.
  const folder = isUnderWine ? '50 & 写真' : '50% & 写真';
  const { at, find } = tree(`${folder}/a.jpg`, `${folder}/é b.jpg`, `${folder}/cache/c.jpg`);
  for (const name of ['é b.jpg', 'cache']) execFileSync('attrib', ['+h', at(folder, name)]);
  expect(await find([folder])).toEqual([`${folder}/a.jpg > `]);
});
