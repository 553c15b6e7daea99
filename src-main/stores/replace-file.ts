import { open, rename, rm } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';

/** Windows refuses a rename for as long as a virus scanner or the indexer holds either file open. */
async function renameWithRetries(from: string, to: string): Promise<void> {
  for (let wait = 10; ; wait *= 2) {
    try {
      await rename(from, to);
      return;
    } catch (error) {
      const isHeld = ['EPERM', 'EACCES', 'EBUSY'].includes((error as NodeJS.ErrnoException).code ?? '');
      if (process.platform !== 'win32' || !isHeld || wait > 1000) throw error;
      await sleep(wait);
    }
  }
}

/**
 * Leaves the old contents or the new, whenever the app is killed. The `atomically` package does not: it ignores a
 * short write, so on a nearly full disk it replaces the file with a truncated one.
 */
export async function replaceFile(path: string, text: string): Promise<void> {
  const partial = `${path}.partial`;
  try {
    const file = await open(partial, 'w');
    try {
      await file.writeFile(text);
      await file.sync();
    } finally {
      await file.close();
    }
    await renameWithRetries(partial, path);
  } catch (cause) {
    await rm(partial, { force: true }).catch(() => {});
    const { code } = cause as NodeJS.ErrnoException;
    throw new Error(`${path} could not be saved (${code}). Check its folder's permissions and free space.`, {
      cause,
    });
  }
}
