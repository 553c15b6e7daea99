/** Temporary files carry their owner in their name, so that a later run can tell which were left by a kill. */
import { rmSync } from 'node:fs';
import { lstat, rm, rmdir } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { codeOf } from './disk-faults.ts';

const NAME = /^\.plateau-([\da-z]+)-(\d+)-[\da-z]+\.tmp$/;

/** No write takes this long, so an older file is stale even if another machine made it or its pid is in use again. */
const STALE_AFTER_MS = 24 * 3600 * 1000;

/** A pid means something only on its own machine, and folders may be shared. */
const machine = Buffer.from(hostname())
  .reduce((hash, byte) => (hash * 31 + byte) >>> 0, 0)
  .toString(36);

/** Not a set: a lock's path is here twice while one holder removes it and the next has taken it. */
const inUse: string[] = [];

/** For a process that is about to end without waiting for its writes. */
export function removeOwnTemporaryFiles(): void {
  for (const path of inUse) {
    try {
      rmSync(path, { force: true, recursive: true });
    } catch {
      // A later run clears it away.
    }
  }
}

/** Removes whatever is at the path when the work ends, or when the process does. */
export async function removedAfter<T>(path: string, work: () => Promise<T>): Promise<T> {
  if (inUse.length === 0) process.on('exit', removeOwnTemporaryFiles);
  inUse.push(path);
  try {
    return await work();
  } finally {
    await rm(path, { force: true, recursive: true, maxRetries: 3 }).catch(() => {});
    inUse.splice(inUse.indexOf(path), 1);
    if (inUse.length === 0) process.off('exit', removeOwnTemporaryFiles);
  }
}

/** Gives `use` a free, hidden path in the folder, and removes whatever is left there afterwards. */
export function withTemporaryFile<T>(folder: string, use: (path: string) => Promise<T>): Promise<T> {
  const path = join(folder, `.plateau-${machine}-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  return removedAfter(path, () => use(path));
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) !== 'ESRCH';
  }
}

/** Whether a temporary file's name shows that the run which made it has ended. */
export function isOrphaned(name: string): boolean {
  const [, owner, pid] = NAME.exec(name) ?? [];
  return owner === machine && !isRunning(Number(pid));
}

/** Removes those of a folder's entries that a killed run left behind. */
export async function removeStaleTemporaryFiles(folder: string, entries: string[]): Promise<void> {
  for (const entry of entries) {
    if (!NAME.test(entry)) continue;
    const path = join(folder, entry);
    try {
      const stats = await lstat(path);
      if (!isOrphaned(entry) && Date.now() - stats.mtimeMs < STALE_AFTER_MS) continue;
      await (stats.isDirectory() ? rmdir : rm)(path);
    } catch {
      // Another run was quicker, or it is not ours to remove.
    }
  }
}
