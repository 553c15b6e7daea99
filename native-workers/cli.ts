#!/usr/bin/env node
/** The command line. Exit status: 0, 1 if any file failed, 2 for wrong usage. */
import { Interruption } from './cli/interruption.ts';
import { describeSeconds } from './cli/progress-bar.ts';
import { Report } from './cli/report.ts';
import { readRequest, type Request } from './cli/request.ts';
import { flush, printNote, surviveClosedOutput } from './cli/terminal.ts';

async function denoise(request: Request): Promise<void> {
  // Help and wrong usage need neither the codecs nor the kernels.
  const [{ listPhotos }, { runBatch }, { kernelNotice }] = await Promise.all([
    import('./cli/list-photos.ts'),
    import('./cli/run-batch.ts'),
    import('./kernels/addon.ts'),
  ]);
  const { photos, leftOut, earlierResults } = await listPhotos(request);
  if (earlierResults > 0)
    printNote(`Passed over ${earlierResults} of the files as results of an earlier run.`);

  const notice = kernelNotice();
  if (notice) printNote(`plateau: ${notice}`);

  const report = new Report(request.json);
  const interruption = new Interruption();
  await runBatch(photos, request, report, interruption.signal);
  await report.addLeftOut(leftOut);
  if (report.hasFailures) process.exitCode = 1;

  if (interruption.signal.aborted) {
    printNote(`Interrupted: ${report.summary}. To carry on, run it again with --clash skip.`);
    await flush();
    interruption.endProcess();
  } else if ((photos.length > 1 || report.hasLeftOut) && !request.json) {
    printNote(`${report.summary} in ${describeSeconds(process.uptime())}.`);
  }
}

surviveClosedOutput();
const request = await readRequest(process.argv.slice(2)).catch((error: unknown) => {
  if (!(error instanceof RangeError)) throw error;
  printNote(`plateau: ${error.message}`);
  printNote("See 'plateau --help'.");
  process.exitCode = 2;
});
if (request) await denoise(request);
