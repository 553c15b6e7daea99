import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { inScratchFolder } from '../support/scratch-folder.ts';

const CLI = fileURLToPath(new URL('../../dist/native-workers/cli/launch.cjs', import.meta.url));
const PROBE = new URL('report-usage.mjs', import.meta.url).href;

export interface Usage {
  /** From the start of the process to its end. */
  seconds: number;
  /** On all its threads. */
  cpuSeconds: number;
  /** The peak resident set. */
  peakBytes: number;
}

/** Runs the built `plateau` in a process of its own. */
export function runCommandLine(args: string[]): Usage {
  const start = performance.now();
  const { status, output, stderr } = spawnSync(process.execPath, ['--import', PROBE, CLI, ...args], {
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
    encoding: 'utf8',
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`plateau ${args.join(' ')} failed:\n${stderr}`);
  return { seconds, ...(JSON.parse(String(output[3])) as Omit<Usage, 'seconds'>) };
}

/** Of a file or folder at default settings. The results are thrown away. */
export const usageFor = (input: string): Promise<Usage> =>
  inScratchFolder((folder) => runCommandLine([input, '-o', folder]));

export const megabytes = (bytes: number): string => `${Math.round(bytes / 1e6)} MB`;
