/** Measures the real window. docs/window-speed.md has the method. */
import { Argument, Command, Option } from 'commander';
import { continueOnDisplay } from '../scripts/setup/on-display.ts';
import { skipWithoutShared } from './support/images.ts';
import { describeMachine } from './support/machine.ts';
import { rewriteDocs } from './support/markdown.ts';
import { batchMemory } from './window/batch-memory.ts';
import { longQueue } from './window/long-queue.ts';
import { repaint } from './window/repaint.ts';
import { inWindow, type WindowBenchmark } from './window/session.ts';

const SECTIONS: Record<string, WindowBenchmark> = { repaint, queue: longQueue, memory: batchMemory };

const command = new Command('npm run bench -- window')
  .description("Measures the window's responsiveness and memory")
  .addArgument(new Argument('[sections...]', 'run only these').choices(Object.keys(SECTIONS)))
  .addOption(
    new Option('--quick', 'try it on small inputs; the figures then mean nothing').conflicts('write'),
  )
  .option('--write', 'put the figures into docs/window-speed.md')
  .parse();
const { quick = false, write = false } = command.opts<{ quick?: boolean; write?: boolean }>();

skipWithoutShared();
continueOnDisplay();
for (const name of command.args.length > 0 ? command.args : Object.keys(SECTIONS)) {
  await inWindow(async (app, folder) => {
    const electron = await app.electron.evaluate(() => process.versions.electron);
    const machine = `${describeMachine()}, Electron ${electron}`;
    console.log(`\n## ${name}\n\n${machine}\n`);
    const section = await SECTIONS[name](app, folder, quick);
    console.log(section);
    if (write) await rewriteDocs('window-speed.md', { machine, [name]: section });
  });
}
