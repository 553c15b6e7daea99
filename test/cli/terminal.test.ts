import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, watch } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { plateau, PLATEAU, start } from '../support/cli.ts';
import { scratchFolder } from '../support/scratch.ts';
import { smallPhoto } from '../support/small-photo.ts';

const png = await smallPhoto();
const ENDLESS = ['--gap=0', '--max-iterations=1e9'];
const hasScript = String(spawnSync('script', ['--version']).stdout).includes('util-linux');

describe.skipIf(process.platform === 'win32')('on a POSIX system', () => {
  test.runIf(hasScript)('a terminal gets a progress bar, and Ctrl-C takes it away and stops', async () => {
    const { root, list } = scratchFolder({ 'a.png': png, 'b.png': png });
    const line = `exec ${[...PLATEAU, '.', ...ENDLESS].map((word) => `'${word}'`).join(' ')}`;
    const { child, ended } = start(['env', 'TERM=xterm', 'script', '-qec', line, '/dev/null'], root);
    for (let seen = ''; !/[█░]{20} +\d+% {2}0\/2 .*denoising \w\.png/.test(seen);) {
      seen += (await once(child.stdout, 'data'))[0];
    }
    child.stdin.write('\x03');
    const { code, stdout } = await ended;
    expect(stdout.split('\x1b[K').at(-1)).toContain('Interrupted: 0 done, 2 not finished.');
    expect(stdout.split('\x1b[K').at(-1)).not.toContain('░');
    expect([code, list()]).toEqual([130, ['a.png', 'b.png']]);
  });

  test('an interrupted run still has its line of JSON for each input', async () => {
    const { root, list } = scratchFolder({ 'a.png': 'text', 'b.png': png });
    const { child, ended } = start([...PLATEAU, '.', '--json', ...ENDLESS], root);
    await once(child.stdout, 'data');
    child.kill('SIGTERM');
    const run = await ended;
    expect(run.records()).toMatchObject([
      {},
      { status: 'failed', error: 'b.png: Interrupted before it was written.' },
    ]);
    expect([run.signal, list()]).toEqual(['SIGTERM', ['a.png', 'b.png']]);
  });

  test('a kill while writing leaves no partial result, and the next run clears up', async () => {
    const { root, at, list } = scratchFolder({
      'a.png': await smallPhoto('png', { side: 1000 }),
      'out/.keep': '',
    });
    const args = ['a.png', '-o', 'out', '--strength=0', '--clash=skip'];
    const { child, ended } = start([...PLATEAU, ...args], root);
    const watcher = watch(at('out'));
    const [, firstName] = await once(watcher, 'change');
    child.kill('SIGKILL');
    watcher.close();
    await ended;
    expect(firstName).toMatch(/^\.plateau-.*\.tmp$/);

    expect((await plateau(root, ...args)).code).toBe(0);
    expect(list('out')).toEqual(['out/.keep', 'out/a.png']);
    expect(readFileSync(at('out/a.png')).subarray(-8, -4).toString()).toBe('IEND');
  });

  test('a closed terminal leaves no temporary file', async () => {
    const { root, list } = scratchFolder({ 'a.png': png, 'out/.keep': '' });
    // The temporary file is held open for good, and announced.
    const stall = `import { promises } from 'node:fs';
      const handle = await promises.open('a.png');
      Object.getPrototypeOf(handle).sync = () => new Promise(() => (console.log('writing'), setInterval(() => {}, 99)));
      await handle.close();`;
    const [node, script] = PLATEAU;
    const preload = `--import=data:text/javascript,${encodeURIComponent(stall)}`;
    const { child, ended } = start([node, preload, script, 'a.png', '-o', 'out'], root);
    await once(child.stdout, 'data');
    expect(list('out')).toHaveLength(2);
    child.kill('SIGHUP');
    expect([(await ended).signal, list('out')]).toEqual(['SIGHUP', ['out/.keep']]);
  });

  test('control characters in a name are shown, not obeyed', async () => {
    const name = '\x1b[2J\n\x9b\u202e.png';
    const { root } = scratchFolder({ [name]: png, [`bad${name}`]: '' });
    const [text, json] = [await plateau(root, '.', '-o', 'out'), await plateau(root, name, '--json')];
    expect(text.stdout).toContain('\\u001b[2J\\u000a\\u009b\\u202e.png →');
    for (const obeyed of ['\x1b', '\x9b', '\u202e'])
      expect(text.stdout + text.stderr + json.stdout).not.toContain(obeyed);
    expect(json.records()).toMatchObject([{ input: name, status: 'done' }]);
  });
});

test('the work goes on when nobody reads the report', async () => {
  const { root, list } = scratchFolder(Object.fromEntries([1, 2, 3, 4, 5].map((n) => [`${n}.png`, png])));
  const { child, ended } = start([...PLATEAU, '.', '-o', 'out', '--json'], root);
  child.stdout.destroy();
  expect(await ended).toMatchObject({ code: 0, stderr: '' });
  expect(list('out')).toHaveLength(5);
});
