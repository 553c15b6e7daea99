import fs, { cpSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { FORMATS } from '../../src-main/stores/formats.ts';
import { openProfile } from '../../src-main/stores/profile.ts';
import { fault, flakyDisk } from '../safety/disks.ts';
import { scratchFolder } from '../support/scratch.ts';

/** What each version wrote. Never edit these files: a new version gets a folder of its own. */
const frozenProfile = (version: number) =>
  fileURLToPath(new URL(`fixtures/profile-${version}`, import.meta.url));

function open(folder: string) {
  const warnings: string[] = [];
  return { ...openProfile(folder, (text) => warnings.push(text)), warnings };
}

function copyOfProfile(version: number) {
  const folder = scratchFolder();
  cpSync(frozenProfile(version), folder.root, { recursive: true });
  return folder;
}

const everyVersion = Object.entries(FORMATS).flatMap(([name, { version }]) =>
  Array.from({ length: version }, (_, before) => [before + 1, name]),
);

test.each(everyVersion)(
  'version %i of the %s is read, and saved again, with nothing lost',
  async (version, name) => {
    const { root, at } = copyOfProfile(version);
    const onDisk = () => JSON.parse(readFileSync(at(FORMATS[name].file), 'utf8'));
    const frozen = onDisk();
    const profile = open(root);
    expect([frozen.version, profile.warnings]).toEqual([version, []]);
    rmSync(at(FORMATS[name].file));
    await profile[name].save();
    expect(onDisk()).toMatchObject({ ...frozen, version: FORMATS[name].version });
  },
);

test('what version 1 lacks is automatic or off', () => {
  const { settings, presets, photos, queue } = open(copyOfProfile(1).root);
  const added = {
    ...{ refine: 'on', hotPixels: 'auto', noise: 'auto', sharpen: 0, exposure: 0 },
    mask: { shapes: [], elsewhere: 1, darkest: 0, brightest: 1 },
  };
  expect(presets.value.presets[0].settings).toMatchObject(added);
  expect(photos.value.photos[0].settings).toMatchObject(added);
  expect(photos.value).toMatchObject({ folders: [], closed: [] });
  expect(queue.value.exports[2].job.settings).toMatchObject({ ...added, fileDate: 'now' });
  expect(settings.value.preferences.output.fileDate).toBe('now');
});

test.each([
  ['', 'is damaged'],
  ['null', 'is damaged'],
  ['\0\0\0\0', 'is damaged'],
  ['{"version":1,"recent":["/a', 'is damaged'],
  ['{"version":1,"recent":7}', 'is damaged'],
  ['{"recent":[]}', 'is damaged'],
  ['{"version":3,"recent":[]}', 'is from a newer Plateau'],
])('settings of %j are set aside whole, and cost no other file', async (text, fault) => {
  const { root, at, list } = scratchFolder({
    'settings.json': text,
    'presets.json': readFileSync(`${frozenProfile(1)}/presets.json`),
  });
  const { settings, presets, warnings } = open(root);
  await settings.save();
  const aside = at(list().find((name) => name.includes('set-aside'))!);
  expect(readFileSync(aside, 'utf8')).toBe(text);
  expect(warnings).toHaveLength(1);
  expect(warnings[0]).toContain(fault);
  expect(warnings[0]).toContain(aside);
  expect(presets.value.presets).toHaveLength(1);
  expect(open(root).warnings).toEqual([]);
});

test('a save that fails is reported once, and made up for at the end', async () => {
  const { at } = scratchFolder();
  const { settings, warnings } = open(at('gone'));
  settings.value.recent = ['/a'];
  await settings.save();
  await settings.save();
  expect(warnings).toEqual([expect.stringMatching(/settings\.json could not be saved \(ENOENT\)/)]);
  mkdirSync(at('gone'));
  await settings.flush();
  expect(open(at('gone')).settings.value.recent).toEqual(['/a']);
});

test('a change made during a write is on disk when its own save resolves', async () => {
  const { root, list } = scratchFolder();
  const { settings } = open(root);
  void settings.save();
  await new Promise(setImmediate);
  settings.value.recent = ['/late'];
  void settings.save();
  await settings.save();
  expect(open(root).settings.value.recent).toEqual(['/late']);
  expect(list()).toEqual(['settings.json']);
});

/** Opens the profile while another program holds settings.json for this many attempts to read it. */
function openWhileHeld(folder: string, attempts: number) {
  const read = fs.readFileSync;
  fs.readFileSync = (path, ...rest) => {
    if (String(path).endsWith('settings.json') && attempts-- > 0) throw fault('EBUSY');
    return read(path, ...rest);
  };
  syncBuiltinESMExports();
  try {
    return open(folder);
  } finally {
    fs.readFileSync = read;
    syncBuiltinESMExports();
  }
}

const HEALTHY = '{"version":1,"recent":["/a"]}';

test('a file that is busy for a moment is read all the same', () => {
  const { root, list } = scratchFolder({ 'settings.json': HEALTHY });
  const { settings, warnings } = openWhileHeld(root, 2);
  expect([settings.value.recent, warnings, list()]).toEqual([['/a'], [], ['settings.json']]);
});

test('a file that stays busy is neither set aside nor written over', async () => {
  const { root, at, list } = scratchFolder({ 'settings.json': HEALTHY });
  const { settings, warnings } = openWhileHeld(root, Infinity);
  expect(await settings.save()).toBe(false);
  expect(warnings).toEqual([
    expect.stringContaining('cannot be read (EBUSY)'),
    expect.stringContaining('will be lost'),
  ]);
  expect([list(), readFileSync(at('settings.json'), 'utf8')]).toEqual([['settings.json'], HEALTHY]);
});

test('on a full disk each preset that is not saved is reported, and all are saved once there is room', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  const { root } = scratchFolder();
  const { presets, warnings } = open(root);
  const freeSpace = flakyDisk((call) => (call === 'open' ? 'ENOSPC' : undefined));
  for (const name of ['One', 'Two', 'Three']) {
    presets.value.presets.push({ name, settings: {} });
    await presets.save();
  }
  expect(warnings).toEqual(Array(3).fill(expect.stringMatching(/presets will be lost .*ENOSPC/)));
  freeSpace();
  vi.runOnlyPendingTimers();
  await vi.waitFor(() => expect(open(root).presets.value.presets).toHaveLength(3), 20_000);
});
