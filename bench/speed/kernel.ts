import { availableParallelism } from 'node:os';
import { TaskSlot } from '../../native-workers/solver/task.ts';
import { areaOf, type Size } from '../../src-shared/region.ts';
import { solverSettingsSchema } from '../../src-shared/settings.ts';
import { loadPlanes } from '../support/images.ts';
import { noisyPhoto } from '../support/large-photo.ts';
import { figure, markdownTable } from '../support/markdown.ts';
import { interleavedMedians, seconds } from '../support/timing.ts';
import { photoSize, type Section } from './section.ts';

const IN_CACHE: Size = { width: 256, height: 256 };
const SETTINGS = solverSettingsSchema.parse({
  sweeps: 1,
  precision: 'f32',
});

/** The cost of the default method's iteration alone: in the cache, out of it, and on more threads. */
export const kernel: Section = async ({ quick, rounds }) => {
  const large = photoSize(quick);
  const photo = await noisyPhoto(large);
  const slots: TaskSlot[] = [];

  async function nanosecondsAPixel(size: Size, threads: number, iterations: number) {
    const problem = { ...(await loadPlanes(photo, { grey: true, crop: size })), alpha: 0.2, lambda: 0 };
    const slot = new TaskSlot();
    slots.push(slot);
    const { stepper } = slot.open(problem, { ...SETTINGS, threads, gap: 0 });
    await stepper.advance(1);
    return async () =>
      (1e9 * (await seconds(() => stepper.advance(iterations)))) / (iterations * areaOf(size));
  }

  const cores = availableParallelism();
  const threadCounts = [...new Set([1, 2, Math.max(2, cores)])];
  const measurements: Record<string, () => Promise<number>> = {
    small: await nanosecondsAPixel(IN_CACHE, 1, 3000),
  };
  for (const threads of threadCounts) measurements[threads] = await nanosecondsAPixel(large, threads, 30);
  const cost = await interleavedMedians(2 * rounds + 1, measurements);
  for (const slot of slots) slot.release();

  const name = ({ width, height }: Size) => `${width}×${height}`;
  return markdownTable(
    ['Image', 'Threads', 'ns a pixel and iteration'],
    [
      [name(IN_CACHE), 1, figure(cost.small)],
      ...threadCounts.map((threads) => [name(large), threads, figure(cost[threads])]),
    ],
  );
};
