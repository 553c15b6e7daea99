import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test, vi } from 'vitest';
import { Inbox } from '../../src-main/photos/inbox.ts';
import { launchPaths, withoutPaths } from '../../src-main/photos/launch-paths.ts';
import { placeWindow } from '../../src-main/shell/placement.ts';
import { scratchFolder } from '../support/scratch.ts';

test('a command line gives its files, without flags or the app itself', () => {
  const here = resolve('here');
  const url = pathToFileURL(resolve('a b#.jpg')).href;
  const given = ['--no-sandbox', 'a.jpg', '', url, '--', '-b.jpg'];
  const paths = [resolve(here, 'a.jpg'), resolve('a b#.jpg'), resolve(here, '-b.jpg')];
  expect(launchPaths(['plateau', ...given], here)).toEqual(paths);
  expect(launchPaths(['electron', '--inspect=0', '.', ...given], here, true)).toEqual(paths);
  expect(withoutPaths(['plateau', ...given])).toEqual(['--no-sandbox']);
  expect(withoutPaths(['electron', '.', ...given], true)).toEqual(['--no-sandbox', '.']);
});

async function collect(inbox: Inbox) {
  let given;
  await inbox.deliver(async (paths) => ((given = paths), true));
  return given;
}

test('the inbox gives each launch once, the oldest first, past a damaged one', async () => {
  const { root, at, list } = scratchFolder({
    '1000000000000-7.json': '{"version":1,"paths":["/old"]}',
    '1000000000001-8.json': '{"vers',
  });
  const inbox = new Inbox(root);
  inbox.post(['/写真.jpg']);
  expect(await Promise.all([collect(inbox), collect(inbox)])).toEqual([['/old', '/写真.jpg'], []]);
  expect(list()).toEqual([]);
  expect(await collect(new Inbox(at('missing')))).toEqual([]);
});

test.each([
  ['has closed its window', async () => false],
  ['quits while it opens them', () => new Promise(() => {})],
])('paths wait for the next start if the app %s', async (_, open) => {
  const { root } = scratchFolder();
  new Inbox(root).post(['/a.jpg']);
  void new Inbox(root).deliver(open);
  await new Promise(setImmediate);
  expect(await collect(new Inbox(root))).toEqual(['/a.jpg']);
});

test('a first launch opens its photos even if the inbox cannot be written', async () => {
  const inbox = new Inbox(scratchFolder({ inbox: 'a file' }).at('inbox'));
  vi.spyOn(console, 'error').mockImplementationOnce(() => {});
  inbox.post(['/a.jpg']);
  expect(await collect(inbox)).toEqual(['/a.jpg']);
});

const laptop = { x: 0, y: 25, width: 1280, height: 775 };
const monitor = { x: -2560, y: 0, width: 2560, height: 1440 };
const onMonitor = { x: -2000, y: 100, width: 1600, height: 1000 };

test.each([
  ['is first centred', undefined, [monitor, laptop], { x: -2000, y: 270, width: 1440, height: 900 }],
  ['returns to its display', onMonitor, [laptop, monitor], onMonitor],
  ['shrinks to what is left when that is unplugged', onMonitor, [laptop], laptop],
  ['is pulled in from an edge', { ...onMonitor, y: -900 }, [laptop, monitor], { ...onMonitor, y: 0 }],
])('the window %s', (_, remembered, displays, expected) => {
  expect(placeWindow(remembered, displays)).toEqual(expected);
});
