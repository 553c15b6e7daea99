import { availableParallelism, cpus, totalmem, type } from 'node:os';
import { kernels } from '../../native-workers/kernels/addon.ts';

/** The line that goes with every set of timings. */
export function describeMachine(chosenSet = kernels()?.instructionSets.at(-1)): string {
  const memory = Math.round(totalmem() / 2 ** 30);
  const instructionSet = chosenSet?.toUpperCase() ?? 'no native kernels';
  const processor = `${cpus()[0]?.model.trim() ?? 'Unknown CPU'}, ${availableParallelism()} cores, ${instructionSet}`;
  return `${processor}, ${memory} GiB, ${type()} ${process.arch}, Node ${process.versions.node}`;
}
