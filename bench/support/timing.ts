import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc') as () => void;

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** How long the work takes on the wall clock, in seconds. */
export async function seconds(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/**
 * Takes every measurement once a round and gives the median of each. Interleaving spreads a machine's slow
 * spells over all of them, so that their ratios hold when the figures themselves drift.
 */
export async function interleavedMedians<Name extends string>(
  rounds: number,
  measurements: Record<Name, () => number | Promise<number>>,
): Promise<Record<Name, number>> {
  const names = Object.keys(measurements) as Name[];
  const taken = names.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, name] of names.entries()) {
      // Or one measurement would pay for the garbage of another, and the same one in each round.
      collectGarbage();
      taken[index].push(await measurements[name]());
    }
  }
  return Object.fromEntries(names.map((name, index) => [name, median(taken[index])])) as Record<Name, number>;
}
