import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { downloadPhotos, readSources } from '../../scripts/photos/download.mjs';
import { inProject } from '../../scripts/project.mjs';
import { scratchFolder } from '../support/scratch.ts';

const PATHS = { 'clean/a.png': 'a.png', 'real/b.jpg': 'Real Noise/b #1.jpg' };
const SOURCES = Object.entries(PATHS).map(([file, path]) => {
  const sha256 = createHash('sha256').update(path).digest('hex');
  return { file, repository: 'owner/name', commit: 'c0ffee', path, sha256 };
});

/** Redirects as GitHub does, and serves each file's path as its contents, unless `faults` answers for it. */
async function localServer(faults = {}) {
  const served = [];
  const server = createServer(({ url }, response) => {
    const rest = /^\/owner\/name\/raw\/c0ffee\/(.*)/.exec(url)?.[1];
    if (rest) return response.writeHead(302, { location: `/${rest}` }).end();
    const path = decodeURIComponent(url.slice(1));
    served.push(path);
    if (faults[path]) faults[path](response);
    else response.end(path);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { served, origin: `http://127.0.0.1:${server.address().port}` };
}

test('every file is fetched once, and again only if it is damaged', async () => {
  const [{ at, list }, { origin, served }] = [scratchFolder(), await localServer()];
  expect(await downloadPhotos(SOURCES, origin, at('images'))).toBe(2);
  expect(list()).toEqual(['images/clean/a.png', 'images/real/b.jpg']);

  writeFileSync(at('images/real/b.jpg'), 'damaged');
  expect(await downloadPhotos(SOURCES, origin, at('images'))).toBe(1);
  expect(served).toEqual(['a.png', 'Real Noise/b #1.jpg', 'Real Noise/b #1.jpg']);
  expect(readFileSync(at('images/real/b.jpg'), 'utf8')).toBe('Real Noise/b #1.jpg');
});

test.each([
  ['has other contents', (response) => response.end('other'), 'does not have the listed hash'],
  ['is gone', (response) => response.writeHead(404).end(), 'answered 404'],
  ['loses its connection', (response) => response.destroy(), 'fetch failed'],
])('a file that %s is named and not kept, and the next run carries on', async (_, fault, reason) => {
  const { at, list } = scratchFolder();
  const faulty = await localServer({ 'Real Noise/b #1.jpg': fault });
  await expect(downloadPhotos(SOURCES, faulty.origin, at('images'))).rejects.toThrow(
    new RegExp(`^real/b.jpg could not be fetched: .*${reason}`),
  );
  expect(list()).toEqual(['images.partial/clean/a.png']);

  expect(await downloadPhotos(SOURCES, (await localServer()).origin, at('images'))).toBe(1);
  expect(list()).toEqual(['images/clean/a.png', 'images/real/b.jpg']);
});

test('every listed file has a commit, a hash and stated terms', () => {
  const withTerms = readFileSync(inProject('scripts/photos/terms.txt'), 'utf8').match(/^\w+\/\S+/gm);
  for (const { file, commit, sha256 } of readSources()) {
    expect(`${commit} ${sha256}`, file).toMatch(/^[\da-f]{40} [\da-f]{64}$/);
    expect(withTerms).toContain(file.split('/').slice(0, 2).join('/'));
  }
});
