import { spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { plateau, PLATEAU, start } from '../support/cli.ts';
import { scratchFolder } from '../support/scratch.ts';
import { smallPhoto } from '../support/small-photo.ts';

const [png, large] = await Promise.all([smallPhoto(), smallPhoto('png', { side: 400 })]);

/** A mount namespace of its own lets a test make a small disk that vanishes with the process. */
const UNSHARE = ['unshare', '--mount', ...(process.getuid?.() === 0 ? [] : ['--map-root-user'])];
const canMount =
  spawnSync(UNSHARE[0], [...UNSHARE.slice(1), 'mount', '-t', 'tmpfs', 'tmpfs', '/tmp']).status === 0;

function onDisk(root, mountOptions, ...args) {
  const script = `mount -t tmpfs -o ${mountOptions} tmpfs disk && "$@"; status=$?; ls -A disk >&2; exit $status`;
  return start([...UNSHARE, 'sh', '-c', script, 'sh', ...PLATEAU, ...args], root).ended;
}

test('bad input fails by name and cause, and not even the folder is made', async () => {
  const files = {
    'empty.jpg': '',
    'text.png': 'a shopping list',
    'cut.png': large.subarray(0, 9000),
  };
  const { root } = scratchFolder(files);
  const { code, stdout, stderr } = await plateau(root, 'missing.png', ...Object.keys(files), '-o', 'out');
  expect(stderr.split('\n').slice(0, 4)).toEqual([
    expect.stringMatching(/^error: missing\.png: .*(no such file|not exist)/i),
    expect.stringMatching(/^error: empty\.jpg: .*empty/),
    expect.stringMatching(/^error: text\.png: .*not a(n image| photo)/),
    expect.stringMatching(/^error: cut\.png: .*(cut short|damaged|truncated)/),
  ]);
  expect([code, stdout]).toEqual([1, '']);
  expect(readdirSync(root).sort()).toEqual(Object.keys(files).sort());
});

test('a folder without photos is a failure', async () => {
  const { root } = scratchFolder({ 'in/notes.txt': '' });
  expect(await plateau(root, 'in')).toMatchObject({
    code: 1,
    stderr: 'error: in: This folder holds no photos.\n',
  });
});

test.runIf(canMount)(
  'a full disk leaves no partial file, and a photo that fits is still written',
  async () => {
    const { root, at } = scratchFolder({ 'large.png': large, 'small.png': png });
    mkdirSync(at('disk'));
    const run = await onDisk(
      root,
      'size=32k',
      'large.png',
      'small.png',
      '-o',
      'disk',
      '--json',
      '--strength=0',
      '--threads=1',
    );
    expect(run.records()).toMatchObject([
      {
        status: 'failed',
        error: expect.stringContaining('large.png: Cannot write disk/large.png: the disk is full.'),
      },
      { status: 'done' },
    ]);
    expect(run).toMatchObject({ code: 1, stderr: 'small.png\n' });
  },
);

test.runIf(canMount)('a read-only disk is refused before any denoising', async () => {
  const { root, at } = scratchFolder({ 'a.png': png });
  mkdirSync(at('disk'));
  expect(
    await onDisk(root, 'ro', 'a.png', '-o', 'disk/day', '--gap=0', '--max-iterations=1e9'),
  ).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^error: a\.png: Cannot write .*the disk is read-only[^\n]*\n$/),
  });
});

/** Root ignores permissions until it gives up the right to. */
const AS_USER =
  process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-dac_override,-dac_read_search'] : ['env'];

test.runIf(spawnSync(AS_USER[0], [...AS_USER.slice(1), 'true']).status === 0)(
  'a folder that may not be written or read fails, and the rest is done',
  async () => {
    const { root, at } = scratchFolder({
      'in/locked/a.png': png,
      'in/open/a.png': png,
      'in/sealed/a.png': png,
    });
    chmodSync(at('in/locked'), 0o555);
    chmodSync(at('in/sealed'), 0);
    const run = await start([...AS_USER, ...PLATEAU, 'in', '--json'], root).ended;
    for (const folder of ['in/locked', 'in/sealed']) chmodSync(at(folder), 0o755);
    expect(run.records()).toMatchObject([
      { status: 'failed', error: expect.stringContaining('no permission to write') },
      { status: 'done' },
      { status: 'failed', error: expect.stringContaining('in/sealed: This folder cannot be read') },
    ]);
  },
);
