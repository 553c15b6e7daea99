import { appendFileSync, existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test, vi } from 'vitest';
import { checkSettings } from '../../native-workers/jobs/check-settings.ts';
import { ExportQueue } from '../../native-workers/jobs/export-queue.ts';
import { scratchFolder } from '../support/scratch.ts';
import { brightnessOf, smallPhoto } from '../support/small-photo.ts';

const photo = await smallPhoto();
const ENDLESS = { gap: 0, maxIterations: 1e9 };
const LANES = availableParallelism() + 1;

function setUp(files) {
  const folder = scratchFolder(files);
  const job = (name, settings = {}, id = name) => ({
    id,
    batch: 'one',
    number: 1,
    input: folder.at(name),
    destination: { folder: folder.at('out') },
    settings: checkSettings(settings),
  });
  const open = (onJob = () => {}) => {
    const [states, reports] = [{}, []];
    const queue = new ExportQueue({
      journalFolder: folder.at('journal'),
      onJob(id, state) {
        states[id] = state;
        onJob(id, state);
      },
      onProgress: (progress) => reports.push(progress),
    });
    const run = (jobs, options?) => (queue.add(jobs, options), queue.idle());
    const statuses = () => Object.values(states).map(({ status }) => status);
    return { queue, states, reports, run, statuses };
  };
  return { ...folder, job, open };
}

const copies = (job, count, settings?) =>
  Array.from({ length: count }, (_, i) => job('a.png', { name: `${i}`, ...settings }, `job ${i}`));

test('a bad file stops no other, and can be retried once mended', async () => {
  const { job, open, list, at } = setUp({
    'a.png': photo,
    'bad.png': photo.subarray(0, 900),
    'c.png': photo,
  });
  const { run, states, reports } = open();
  await run([job('a.png'), job('bad.png'), job('gone.png'), job('c.png', { format: 'jpeg' })]);
  expect(states['bad.png']).toMatchObject({ status: 'failed', error: expect.stringContaining('bad.png: ') });
  expect(list('out')).toEqual(['out/a.png', 'out/c.jpg']);
  expect(reports.at(-1)).toMatchObject({
    total: 4,
    done: 2,
    failed: 2,
    running: 0,
    fraction: 1,
    secondsLeft: 0,
  });

  writeFileSync(at('bad.png'), photo);
  await run([job('bad.png')]);
  expect(states['bad.png']).toMatchObject({ status: 'done', output: at('out/bad.png') });
});

test('a job goes through its stages, and its progress never falls', async () => {
  const { job, open } = setUp({ 'a.png': photo });
  const seen = [];
  await open((_, state) => seen.push(state)).run([job('a.png')]);
  expect([...new Set(seen.map(({ stage, status }) => stage ?? status))]).toEqual([
    'reading',
    'denoising',
    'writing',
    'done',
  ]);
  const fractions = seen.slice(0, -1).map(({ fraction }) => fraction);
  expect(fractions).toEqual(fractions.toSorted());
});

test('names go out in the order of the jobs, though a later photo finishes first', async () => {
  const slow = await smallPhoto('png', { side: 600, brightness: 60 });
  const { job, open, at } = setUp({ 'x/a.png': slow, 'y/a.png': photo });
  await open().run([job('x/a.png', { clash: 'overwrite' }), job('y/a.png', { clash: 'overwrite' })]);
  expect(await brightnessOf(at('out/a.png'))).toBeLessThan(70);
  expect(await brightnessOf(at('out/a-2.png'))).toBeGreaterThan(120);
});

test("overwrite spares a later job's input, and a protected file", async () => {
  const { job, open, at } = setUp({ 'a.png': photo, 'b.png': photo, 'out/a.png': photo, 'out/b.png': photo });
  const { queue, run } = open();
  queue.protect([at('out/b.png')]);
  await run([job('a.png', { clash: 'overwrite' }), job('b.png', { clash: 'overwrite' }), job('out/a.png')]);
  expect([readFileSync(at('out/a.png')), readFileSync(at('out/b.png'))]).toEqual([photo, photo]);
});

test('photos overlap, and cancelling thousands stops those under way and writes nothing', async () => {
  const { job, open, at } = setUp({ 'a.png': photo });
  const { queue, reports, statuses } = open();
  queue.add(copies(job, 5000, ENDLESS));
  await vi.waitFor(
    () => expect(reports.at(-1)).toMatchObject({ running: LANES, waiting: 5000 - LANES }),
    20_000,
  );
  queue.cancel();
  await queue.idle();
  expect(statuses()).toEqual(Array(5000).fill('cancelled'));
  expect(existsSync(at('out'))).toBe(false);
});

test('a photo that keeps all cores busy is denoised alone, while the next is read', async () => {
  const side = Math.ceil(Math.sqrt(0.3e6 * availableParallelism()));
  const { job, open } = setUp({ 'a.png': await smallPhoto('png', { side }) });
  const { queue, states } = open();
  const solving = () => Object.keys(states).filter((id) => states[id].iteration > 0);
  queue.add(copies(job, 2, { ...ENDLESS, alpha: 0.1 }));
  const stages = () => Object.values(states).map(({ stage }) => stage);
  await vi.waitFor(
    () => expect([stages(), solving().length]).toEqual([['denoising', 'denoising'], 1]),
    60_000,
  );
  const [first] = solving();
  const { iteration } = states[first];
  await vi.waitFor(() => expect(states[first].iteration).toBeGreaterThan(iteration), 60_000);
  expect(solving()).toEqual([first]);
  queue.cancel([first]);
  await vi.waitFor(() => expect(solving()).toEqual([first === 'job 0' ? 'job 1' : 'job 0']), 60_000);
  queue.cancel();
  await queue.idle();
});

test('cancelling one job leaves the others', async () => {
  const { job, open, list } = setUp({ 'a.png': photo, 'b.png': photo });
  const { queue, run, states } = open(
    (id, { stage }) => id === 'a.png' && stage === 'denoising' && queue.cancel([id]),
  );
  await run([job('a.png', ENDLESS), job('b.png')]);
  expect(states['a.png']).toEqual({ status: 'cancelled' });
  expect(list('out')).toEqual(['out/b.png']);
});

test('a pause lets no further photo start, not even the one that was next', async () => {
  const { job, open, list } = setUp({ 'a.png': photo });
  const { queue, reports } = open();
  const blockers = copies(job, LANES, ENDLESS);
  queue.add([...blockers, job('a.png')]);
  await vi.waitFor(() => expect(reports.at(-1)).toMatchObject({ running: LANES }), 20_000);
  queue.pause();
  queue.cancel(blockers.map(({ id }) => id));
  await vi.waitFor(() => expect(reports.at(-1)).toMatchObject({ running: 0 }), 20_000);
  await sleep(200);
  expect(reports.at(-1)).toMatchObject({ paused: true, waiting: 1, done: 0 });
  queue.resume();
  await queue.idle();
  expect(list('out')).toEqual(['out/a.png']);
});

test.each([
  ['alone', {}, { alone: true }],
  ['with one thread', { threads: 1 }, {}],
])('jobs added %s run one at a time', async (_, settings, options) => {
  const { job, open } = setUp({ 'a.png': photo });
  const together = [];
  const { run, statuses } = open(() =>
    together.push(statuses().filter((status) => status === 'running').length),
  );
  await run(copies(job, 4, settings), options);
  expect(Math.max(...together)).toBe(1);
});

describe('after a crash', () => {
  test('a job whose file appeared is neither redone nor duplicated', async () => {
    const { job, open, list, at } = setUp({ 'a.png': photo, 'b.png': photo, 'out/a.png': 'old' });
    const [before, after] = [open(), open()];
    await before.run([job('a.png')]);
    const written = statSync(at('out/a-2.png')).mtimeMs;
    appendFileSync(at('journal/one.jsonl'), '\n{"version":1,"id":"b.png","sha');

    await after.run([job('a.png'), job('b.png')]);
    await open().run([job('a.png'), job('b.png')]);
    expect(after.states['a.png']).toMatchObject({ status: 'done', gap: before.states['a.png'].gap });
    expect(list('out')).toEqual(['out/a-2.png', 'out/a.png', 'out/b.png']);
    expect(statSync(at('out/a-2.png')).mtimeMs).toBe(written);
  });

  test.each([1, 2])("a receipt in version %i's journal is honoured", async (version) => {
    // Never edit these files: a new version gets a folder of its own.
    const frozen = readFileSync(new URL(`fixtures/journal-${version}/one.jsonl`, import.meta.url), 'utf8');
    const { job, open, list, at } = setUp({
      'a.png': photo,
      'out/a.png': 'a result',
      'journal/one.jsonl': '',
    });
    writeFileSync(
      at('journal/one.jsonl'),
      frozen.replace('"/photos/out/a.png"', () => JSON.stringify(at('out/a.png'))),
    );
    const { run, states } = open();
    await run([job('a.png')]);
    expect(states['a.png']).toEqual({ noise: null, ...JSON.parse(frozen).result, output: at('out/a.png') });
    expect(list('out')).toEqual(['out/a.png']);
  });

  test('a job with a receipt, killed before its file appeared, is done again under the same name', async () => {
    const { job, open, list, at } = setUp({ 'a.png': photo, 'b.png': photo });
    const jobs = [job('a.png', { clash: 'overwrite' }), job('b.png')];
    await open().run(jobs);
    writeFileSync(at('out/a.png'), 'what was to be replaced');
    rmSync(at('out/b.png'));
    await open().run(jobs);
    expect(list('out')).toEqual(['out/a.png', 'out/b.png']);
    expect(await brightnessOf(at('out/a.png'))).toBeGreaterThan(120);
  });

  test('overwrite still spares what the batch wrote before, but a new batch replaces it', async () => {
    const { job, open, list } = setUp({ 'x/a.png': photo, 'y/a.png': photo });
    await open().run([job('x/a.png')]);
    await open().run([job('y/a.png', { clash: 'overwrite' })]);
    await open().run([{ ...job('y/a.png', { clash: 'overwrite' }), batch: 'two' }]);
    expect(list('out')).toEqual(['out/a-2.png', 'out/a.png']);
  });
});

test('a journal that cannot be written costs no export', async () => {
  const { job, open, list } = setUp({ 'a.png': photo, journal: 'a file' });
  await open().run([job('a.png')]);
  expect(list('out')).toEqual(['out/a.png']);
});
