/** Lets runs of Plateau take turns at naming files, on disks that cannot test and take a name in one step. */
import { readFile, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf } from './disk-faults.ts';
import { isOrphaned, removedAfter } from './temporary-files.ts';

const LOCK_NAME = '.plateau-lock.tmp';
const POLL_MS = 10;

/** A lock is held for one rename. This is timed by our own clock, as a network drive's may differ. */
const ABANDONED_AFTER_MS = 30_000;

/** Undefined once the lock is gone. */
const holderOf = (lock: string): Promise<string | undefined> =>
  readFile(lock, 'utf8').catch((error: unknown) => {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw error;
  });

async function take(lock: string, holder: string): Promise<boolean> {
  try {
    await writeFile(lock, holder, { flag: 'wx' });
    return true;
  } catch (error) {
    // Windows answers EPERM while the last holder's file is being deleted.
    if (codeOf(error) === 'EEXIST' || (process.platform === 'win32' && codeOf(error) === 'EPERM'))
      return false;
    // A full disk lets the file be made, but not written.
    if ((await holderOf(lock)) === '' && ['ENOSPC', 'EDQUOT'].includes(codeOf(error) ?? '')) await rm(lock);
    throw error;
  }
}

/** The lock holds the name of the temporary file that is being published, which tells whose it is. */
export async function withFolderLock<T>(temporary: string, work: () => Promise<T>): Promise<T> {
  const lock = join(dirname(temporary), LOCK_NAME);
  let seen: { holder?: string; since: number } = { since: performance.now() };
  while (!(await take(lock, basename(temporary)))) {
    const holder = await holderOf(lock);
    if (holder !== seen.holder) seen = { holder, since: performance.now() };
    const isOverdue = performance.now() - seen.since > ABANDONED_AFTER_MS;
    if (holder === undefined && isOverdue)
      throw new Error(`Cannot write ${lock}. Check the folder's permissions.`);
    if (holder !== undefined && (isOverdue || isOrphaned(holder))) await rm(lock, { force: true });
    await sleep(POLL_MS);
  }
  return removedAfter(lock, work);
}

/** Removes the lock of a run that was killed while it held it. */
export async function removeStaleLock(folder: string, entries: string[]): Promise<void> {
  if (!entries.includes(LOCK_NAME)) return;
  const lock = join(folder, LOCK_NAME);
  if (isOrphaned((await holderOf(lock).catch(() => '')) ?? '')) await rm(lock).catch(() => {});
}
