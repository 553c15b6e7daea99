import { setImmediate as tick } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Admission } from '../../native-workers/jobs/admission.ts';

test('keeps to the lanes and the budget, in order, and lets a giant run alone', async () => {
  const photos = fc.array(fc.record({ size: fc.integer({ min: 1, max: 130 }), ticks: fc.nat(3) }), {
    maxLength: 30,
  });
  const property = fc.asyncProperty(photos, fc.integer({ min: 1, max: 17 }), async (photos, lanes) => {
    const admission = new Admission(lanes, 100);
    const started = [];
    let [bytes, count] = [0, 0];
    const runs = photos.map((photo) =>
      admission.run(photo, undefined, async () => {
        started.push(photo);
        bytes += photo.size;
        expect(++count).toBeLessThanOrEqual(lanes);
        if (count > 1) expect(bytes).toBeLessThanOrEqual(100);
        for (let i = 0; i < photo.ticks; i++) await tick();
        bytes -= photo.size;
        count--;
      }),
    );
    await Promise.all(runs);
    expect(started).toEqual(photos);
  });
  await fc.assert(property, { seed: 1 });
});

test('fills every lane of a large machine', () => {
  const admission = new Admission(17, 1700);
  for (let i = 0; i < 40; i++) void admission.run({ size: 100 }, undefined, () => new Promise(() => {}));
  expect(admission.underWay).toBe(17);
});

test('one that gives up its place lets the next in', async () => {
  const admission = new Admission(3, 100);
  const controller = new AbortController();
  void admission.run({ size: 40 }, undefined, () => new Promise(() => {}));
  const giant = admission.run({ size: 100 }, controller.signal, async () => 'giant');
  const small = admission.run({ size: 10 }, undefined, async () => 'small');
  controller.abort(new Error('cancelled'));
  await expect(giant).rejects.toThrow('cancelled');
  expect(await small).toBe('small');
});
