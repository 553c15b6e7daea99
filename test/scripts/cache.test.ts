import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { npm, output } from '../../scripts/commands.mjs';
import { scratchFolder } from '../support/scratch.ts';
import { isUnderWine } from '../support/under-wine.ts';

async function emptyCache() {
  const folder = scratchFolder({
    'tool/package.json': '{ "name": "tool", "version": "1.0.0" }',
    'tool/bin/tool': 'the executable',
  });
  vi.stubEnv('PLATEAU_CACHE', folder.at('cache'));
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.resetModules();
  return { ...folder, ...(await import('../../scripts/runtime/cache.mjs')) };
}

// Under Wine there is a bare node.exe, with no npm and no tar.
test.skipIf(isUnderWine)('a package is unpacked only if it has its pinned hash', async () => {
  const { at, root, list, cached, unpackPinned } = await emptyCache();
  const [{ filename, integrity }] = JSON.parse(output(npm('pack', at('tool'), '--json'), { cwd: root }));
  const fetch = (integrity) =>
    cached('tool', (scratch) => unpackPinned({ package: at(filename), integrity }, ['bin/tool'], scratch));

  expect(() => fetch('sha512-other')).toThrow(/discarded/);
  expect(list('cache')).toEqual([]);
  expect(readFileSync(join(fetch(integrity), 'bin/tool'), 'utf8')).toBe('the executable');
});

test('the loser of two simultaneous downloads uses what the winner left', async () => {
  const { list, cached } = await emptyCache();
  const download = (name) => (scratch) => {
    mkdirSync(join(scratch, 'done'));
    writeFileSync(join(scratch, 'done', name), '');
    return join(scratch, 'done');
  };
  cached('tool', (scratch) => {
    cached('tool', download('winner'));
    return download('loser')(scratch);
  });
  expect(list('cache')).toEqual(['cache/tool/winner']);
});
