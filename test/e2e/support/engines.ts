import { execFileSync } from 'node:child_process';
import type { App } from './app.ts';

/** Each prints a line for every process: its id, its parent's, its state and its command. */
const LISTERS = {
  posix: ['ps', '-A', '-ww', '-o', 'pid=,ppid=,stat=,args='],
  windows: [
    'powershell',
    '-NoProfile',
    '-Command',
    "Get-CimInstance Win32_Process | % { [Console]::WriteLine('{0} {1} R {2}', $_.ProcessId, $_.ParentProcessId, $_.CommandLine) }",
  ],
};

/** How the app reports an engine that a test has killed. Windows has no signals. */
export const KILLED = process.platform === 'win32' ? 'exit code 1' : 'SIGKILL';

function processes() {
  const [program, ...args] = LISTERS[process.platform === 'win32' ? 'windows' : 'posix'];
  const rows = execFileSync(program, args, { encoding: 'utf8', maxBuffer: Infinity });
  return rows.split(/\r?\n/).flatMap((row) => {
    const [, pid, parent, state = 'Z', command] = /^\s*(\d+)\s+(\d+)\s+(\S+)\s+(.*)$/.exec(row) ?? [];
    return state.startsWith('Z') ? [] : { pid: Number(pid), parent: Number(parent), command };
  });
}

/** The process ids of this app's own engines, by role. */
export function enginesOf(app: App): Partial<Record<'preview' | 'thumbnails' | 'export', number>> {
  return Object.fromEntries(
    processes().flatMap(({ pid, parent, command }) => {
      const role = /engine\.js"? (\w+)$/.exec(command)?.[1];
      return role && parent === app.pid ? [[role, pid]] : [];
    }),
  );
}

export const stillRunning = (pids: number[]) => processes().filter(({ pid }) => pids.includes(pid));
