import { cpSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { FORMATS } from '../../src-main/stores/formats.ts';
import { openProfile } from '../../src-main/stores/profile.ts';
import { scratchFolder } from '../support/scratch.ts';

/** What version 1 wrote. Never edit these files: a new version gets a folder of its own. */
const FROZEN = fileURLToPath(new URL('fixtures/profile-1', import.meta.url));

function open(folder: string) {
  const warnings: string[] = [];
  return { ...openProfile(folder, (text) => warnings.push(text)), warnings };
}

test.each(Object.keys(FORMATS) as (keyof typeof FORMATS)[])(
  'version 1 of the %s is read, and saved again, with nothing lost',
  async (name) => {
    const { root, at } = scratchFolder();
    cpSync(FROZEN, root, { recursive: true });
    const onDisk = () => JSON.parse(readFileSync(at(FORMATS[name].file), 'utf8'));
    const frozen = onDisk();
    const profile = open(root);
    expect(profile.warnings).toEqual([]);
    rmSync(at(FORMATS[name].file));
    await profile[name].save();
    expect(onDisk()).toMatchObject({ ...frozen, version: FORMATS[name].version });
  },
);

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
    'presets.json': readFileSync(`${FROZEN}/presets.json`),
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
