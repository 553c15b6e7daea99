// Loaded into the command line's process, this writes what it used to file descriptor 3 as it exits.
import { readFileSync, writeSync } from 'node:fs';
import process from 'node:process';
import { URL } from 'node:url';
import { isMainThread } from 'node:worker_threads';

// On Linux, maxRSS starts from the parent's size at the fork. VmHWM is this program's own.
const peakKibibytes = () =>
  process.platform === 'linux'
    ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))?.[1])
    : process.resourceUsage().maxRSS;

if (isMainThread) {
  if (process.env.BENCH_INSTRUCTION_SET) {
    const { kernels } = await import(
      new URL('../../dist/native-workers/kernels/addon.js', import.meta.url).href
    );
    kernels().useInstructionSet(process.env.BENCH_INSTRUCTION_SET);
  }
  process.on('exit', () => {
    const { user, system } = process.cpuUsage();
    writeSync(3, JSON.stringify({ cpuSeconds: (user + system) / 1e6, peakBytes: 1024 * peakKibibytes() }));
  });
}
