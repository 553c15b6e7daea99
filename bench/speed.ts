/** Measures speed and memory. docs/benchmarks.md has the method. */
import { Argument, Command, Option } from 'commander';
import { kernels } from '../native-workers/kernels/addon.ts';
import { againstChambollePock } from './speed/against-chambolle-pock.ts';
import { againstScikitImage } from './speed/against-scikit-image.ts';
import { batch } from './speed/batch.ts';
import { fileToFile } from './speed/file-to-file.ts';
import { gapChecks } from './speed/gap-checks.ts';
import { kernel } from './speed/kernel.ts';
import { largePhotos } from './speed/large-photos.ts';
import type { Section } from './speed/section.ts';
import { skipWithoutShared } from './support/images.ts';
import { describeMachine } from './support/machine.ts';
import { rewriteDocs } from './support/markdown.ts';

const SECTIONS: Record<string, Section> = {
  'scikit-image': againstScikitImage,
  kernel,
  'gap-checks': gapChecks,
  export: fileToFile,
  memory: largePhotos,
  batch,
  'chambolle-pock': againstChambollePock,
};

const command = new Command('npm run bench -- speed')
  .description('Measures speed and memory')
  .addArgument(new Argument('[sections...]', 'run only these').choices(Object.keys(SECTIONS)))
  .addOption(
    new Option('--quick', 'try it on small inputs; the figures then mean nothing').conflicts('write'),
  )
  .addOption(
    new Option('--instruction-set <name>', 'instead of the fastest one').choices(
      kernels()?.instructionSets ?? [],
    ),
  )
  .option('--write', 'put the figures into docs/benchmarks.md')
  .parse();
const {
  quick = false,
  write = false,
  instructionSet,
} = command.opts<{ quick?: boolean; write?: boolean; instructionSet?: string }>();

skipWithoutShared();
if (instructionSet) {
  kernels()?.useInstructionSet(instructionSet);
  // For report-usage.mjs, in the processes that are timed.
  process.env.BENCH_INSTRUCTION_SET = instructionSet;
}
const machine = describeMachine(instructionSet);
console.log(machine);
for (const name of command.args.length > 0 ? command.args : Object.keys(SECTIONS)) {
  console.log(`\n## ${name}\n`);
  const section = await SECTIONS[name]({ quick, rounds: quick ? 1 : 5 });
  console.log(section);
  if (write) await rewriteDocs('benchmarks.md', { machine, [name]: section });
}
