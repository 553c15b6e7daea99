import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { readRequest } from '../../native-workers/cli/request.ts';
import { flagOf } from '../../native-workers/cli/setting-flags.ts';
import { expandWildcards } from '../../native-workers/cli/wildcards.ts';
import manifest from '../../package.json' with { type: 'json' };
import { settingsSchema } from '../../src-shared/settings.ts';
import { plateau } from '../support/cli.ts';
import { scratchFolder } from '../support/scratch.ts';
import { smallPhoto } from '../support/small-photo.ts';

test('a negative α is wrong usage, and nothing is written', async () => {
  const { root, list } = scratchFolder({ 'a.png': await smallPhoto() });
  expect(await plateau(root, 'a.png', '-o', 'out.png', '--alpha', '-0.1', '--json')).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining('--alpha must be auto or a number of 0 or more, not -0.1.'),
  });
  expect(list()).toEqual(['a.png']);
});

test('a name with a leading dash gets a hint', async () => {
  const { root } = scratchFolder({ '-a.png': '' });
  expect(await plateau(root, '-a.png')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('put -- before it'),
  });
});

test('--help explains every setting, and --version gives the version', async () => {
  const { root } = scratchFolder();
  const { code, stdout } = await plateau(root, '--help');
  expect(code).toBe(0);
  for (const [setting, { description }] of Object.entries(settingsSchema.shape)) {
    expect(stdout.replace(/\s+/g, ' ')).toContain(`${flagOf(setting)} <value> ${description} [`);
  }
  expect(await plateau(root, '--version')).toMatchObject({ code: 0, stdout: `${manifest.version}\n` });
});

test.each([
  ['', 'Name a photo or a folder'],
  ['a.png --alpha NaN', '--alpha must be auto or a number of 0 or more, not "NaN"'],
  ['a.png --alpha=', 'not ""'],
  ['a.png --alpha 1e999', 'not Infinity'],
  ['a.png --strength 0,5', 'not "0,5"'],
  ['a.png --alpha', 'argument missing'],
  ['a.png --color 2', 'Did you mean --colour?'],
  ['a.png --steps tau=1', '--steps sigma is missing'],
  ['a.png --model tv --algorithm padr-sc', 'Choose the Huber model'],
  ['a.png --noise luma=[1,2],chroma=5', 'luma must be a number of 0 or more or a list of 4 values'],
  ['a.png --omega 2', 'strictly between 0 and 2'],
  ['a.png --name ../{name}', '--name cannot be'],
  ['a.png --preset nothing.json', 'nothing.json: There is no such preset'],
  ['a.png --preset package.json', 'package.json is not a usable preset'],
  ['a.png -o b.png --format jpeg', 'The name asks for png'],
  ['a.png -o b.heic', 'does not write .heic'],
  ['a.png -o b.psd', 'does not write .psd'],
  ['a.png b.png -o c.png', 'names one file'],
  ['test -o c.png', 'names one file'],
  ['a.png -o --json', 'is followed by --json'],
])('refuses "%s"', async (line, message) => {
  await expect(readRequest(line.split(' ').filter(Boolean))).rejects.toMatchObject({
    name: 'RangeError',
    message: expect.stringContaining(message),
  });
});

test.each([
  ['a.png -o b.TIFF --format TIF', { destination: { file: 'b.TIFF' }, settings: { format: 'tiff' } }],
  ['a.png -o b.jxl', { destination: { file: 'b.jxl' } }],
  ['a.png b.png -o c.png/', { destination: { folder: 'c.png/' } }],
  ['a.png -o 2025.06', { destination: { folder: '2025.06' } }],
  ['a.png --name 2025 --gap 1E-7 --depth 16', { settings: { name: '2025', gap: 1e-7, depth: 16 } }],
  ['a.png --steps {"sigma":1,"tau":2}', { settings: { steps: { sigma: 1, tau: 2 } } }],
  [
    'a.png --noise luma=[1,2,3,4],chroma=5',
    { settings: { noise: { luma: [1, 2, 3, 4], chroma: [5, 5, 5, 5] } } },
  ],
  ['a.png --colour 3 --preset Strong', { settings: { luminance: 1.4, colour: 3 } }],
  ['-- --json -o', { inputs: ['--json', '-o'], json: false }],
])('reads "%s"', async (line, request) => {
  expect(await readRequest(line.split(' '))).toMatchObject(request);
});

test("wildcards are expanded as Windows' users expect", async () => {
  const { at, nameOf } = scratchFolder({ '[a]1.JPG': '', '[a]22.jpg': '', 'a1.jpg': '', '._[a]1.jpg': '' });
  const expand = async (pattern) => (await expandWildcards(at(pattern))).map(nameOf);
  expect(await expand('*[a]?.jpg')).toEqual(['[a]1.JPG']);
  expect(await expand('*.png')).toEqual(['*.png']);
});

test.runIf(process.platform === 'win32')(
  "wildcards pass over what has Windows' hidden attribute",
  async () => {
    const { at } = scratchFolder({ 'a.jpg': '', 'b.jpg': '' });
    execFileSync('attrib', ['+h', at('b.jpg')]);
    expect(await expandWildcards(at('*.jpg'))).toEqual([at('a.jpg')]);
  },
);
