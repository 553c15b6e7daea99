/** Random folders, patterns, policies, reruns and disk faults. */
import { existsSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { seededUniform } from '../../bench/support/noise.ts';
import { flakyDisk, memoryCard, ramDisk } from './disks.ts';
import { photoFolder } from './photo-folder.ts';

/** Few names, and those that results get too, so that they clash often. */
const fileName = fc
  .tuple(
    fc.constantFrom('in', 'in', 'in', 'in/sub', 'in/out', 'card/in'),
    fc.constantFrom('a', 'a', 'b', 'a-2', 'a-denoised', 'in-0001', 'in-0002'),
    fc.constantFrom('jpg', 'png', 'png'),
  )
  .map(([folder, stem, extension]) => `${folder}/${stem}.${extension}`);

const scenario = fc.record({
  names: fc.uniqueArray(fileName, { minLength: 2, maxLength: 5 }),
  disk: fc.constantFrom('plain', 'plain', 'ram', 'card'),
  options: fc.record({
    output: fc.constantFrom(undefined, 'in', 'in/out', 'in/sub', 'elsewhere'),
    name: fc.constantFrom('auto', 'auto', '{name}', '{folder}-{number}', '{date}', '{name}-{number}'),
    format: fc.constantFrom('auto', 'png'),
    metadata: fc.constantFrom('all', 'all', 'none'),
  }),
  runs: fc.array(
    fc.record({
      clash: fc.constantFrom('rename', 'skip', 'overwrite', 'overwrite'),
      faultSeed: fc.option(fc.nat(), { freq: 2 }),
    }),
    { minLength: 1, maxLength: 3 },
  ),
});

function injectFaults(seed: number) {
  const random = seededUniform(seed);
  const codes = ['EIO', 'EBUSY', 'ENOSPC', 'EMFILE', 'EACCES'];
  return flakyDisk(() => (random() < 0.03 ? codes[Math.floor(random() * codes.length)] : undefined));
}

/** The mean colours of the four squares, which tell the scenes apart. */
const coloursOf = (path: string) =>
  sharp(readFileSync(path)).resize(2, 2, { kernel: 'linear' }).raw().toBuffer();

async function expectSamePicture(result: string, original: string) {
  const [a, b] = await Promise.all([coloursOf(result), coloursOf(original)]);
  expect(
    Math.max(...a.map((value, i) => Math.abs(value - b[i]))),
    `${result} is of ${original}`,
  ).toBeLessThan(10);
}

async function play({ names, disk, options, runs }) {
  const { root, at, run, altered, list, nameOf } = await photoFolder(
    Object.fromEntries(names.map((name, i) => [name, i + 1])),
  );
  const inputs = ['in', 'card/in'].filter((folder) => existsSync(at(folder)));
  const mount = { plain: () => () => {}, ram: ramDisk, card: memoryCard }[disk];

  async function runAndCheck({ clash, faultSeed = null }) {
    const undo = [mount(root), faultSeed === null ? () => {} : injectFaults(faultSeed)];
    const { results, leftOut } = await run(inputs, { ...options, clash }).finally(() =>
      undo.reverse().forEach((step) => step()),
    );
    expect(altered()).toEqual([]);

    const finished = results.filter(({ status }) => status !== 'failed');
    expect(new Set(finished.map(({ output }) => output)).size).toBe(finished.length);
    for (const { input, output } of finished) {
      expect(names).not.toContain(nameOf(output));
      await expectSamePicture(output, input);
    }
    for (const { input, error } of results.filter(({ status }) => status === 'failed')) {
      expect(error).toContain(`${input}: `);
      if (faultSeed === null) expect(error).toMatch(/is the original itself|holds no photos/);
    }
    // A photo is accounted for once: by its own result or reason, or else by a reason given for its folder.
    const mentioned = [...results.map(({ input }) => nameOf(input)), ...Object.keys(leftOut)];
    for (const name of names) {
      const times = mentioned.filter((other) => other === name).length;
      expect(times || Number(mentioned.some((other) => name.startsWith(`${other}/`))), name).toBe(1);
    }
    return results;
  }

  for (const next of runs) await runAndCheck(next);
  // Once all is done, nothing is done again, and nothing moves.
  const done = await runAndCheck({ clash: 'skip' });
  const files = list();
  const again = await runAndCheck({ clash: 'skip' });
  const outputs = (results) => results.map(({ input, output }) => [input, output]);
  expect(outputs(again)).toEqual(outputs(done));
  expect(list()).toEqual(files);
}

test('no original changes, and every photo ends as one result or one stated reason', async () => {
  await fc.assert(fc.asyncProperty(scenario, play), {
    seed: 1,
    numRuns: 30,
    endOnFailure: true,
  });
}, 600_000);
