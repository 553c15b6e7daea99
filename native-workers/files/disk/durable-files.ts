/** The steps of a write that leaves either the whole file under its name, or nothing. */
import type { Stats } from 'node:fs';
import { type FileHandle, link, lstat, open, rename, writeFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, isAbsence } from './disk-faults.ts';
import { withFolderLock } from './folder-lock.ts';

/** Who may use a file. */
export type Permissions = Pick<Stats, 'mode' | 'gid'>;

/** Gives the file its original's group. If that fails, its own group gets no more rights than everyone has. */
async function keepGroupRights(file: FileHandle, original: Permissions): Promise<void> {
  const { mode, gid } = await file.stat();
  const beyondEveryone = mode & 0o070 & ~(original.mode << 3);
  if (gid === original.gid || beyondEveryone === 0) return;
  await file
    .chown(-1, original.gid)
    .catch(() => file.chmod(mode & 0o777 & ~beyondEveryone))
    // Memory cards have neither groups nor modes.
    .catch(() => {});
}

interface WriteOptions {
  flag: 'wx' | 'a';
  signal?: AbortSignal;
  /** The new file's permissions are limited to these, and by the umask. */
  noMoreOpenThan?: Permissions;
}

/** Resolves once the bytes are on the disk. */
export async function writeAndSync(
  path: string,
  chunks: Iterable<Uint8Array | string>,
  { flag, signal, noMoreOpenThan: original }: WriteOptions,
): Promise<void> {
  // On Windows a mode says only whether a file is read-only, and such a result could not be replaced later.
  const mode = original && process.platform !== 'win32' ? 0o400 | (original.mode & 0o666) : 0o666;
  const file = await open(path, flag, mode);
  try {
    if (original && process.platform !== 'win32') await keepGroupRights(file, original);
    await writeFile(file, chunks, { signal });
    await file.sync().catch((error: unknown) => {
      // Some network and phone file systems have no sync.
      if (!['EINVAL', 'ENOTSUP', 'ENOSYS'].includes(codeOf(error) ?? '')) throw error;
    });
  } finally {
    await file.close();
  }
}

/** True for a broken link too: its name is taken. Throws if the disk does not say. */
export const exists = (path: string): Promise<boolean> =>
  lstat(path).then(
    () => true,
    (error: unknown) => {
      if (isAbsence(error)) return false;
      throw error;
    },
  );

export async function publishOver(temporary: string, path: string): Promise<void> {
  for (let wait = 20; ; wait *= 2) {
    try {
      await rename(temporary, path);
      return;
    } catch (error) {
      // On Windows, virus scanners and the search indexer hold new files open for a moment.
      const held = process.platform === 'win32' && ['EPERM', 'EACCES', 'EBUSY'].includes(codeOf(error) ?? '');
      if (!held || wait > 2000) throw error;
      await sleep(wait);
    }
  }
}

/** False if the name is taken. Unlike a rename, a hard link tests and takes the name in one step. */
export async function publishNew(temporary: string, path: string): Promise<boolean> {
  try {
    await link(temporary, path);
    return true;
  } catch (error) {
    if (codeOf(error) === 'EEXIST' && (await exists(path))) return false;
  }
  // Memory cards and many network shares have no hard links.
  return withFolderLock(temporary, async () => {
    if (await exists(path)) return false;
    await publishOver(temporary, path);
    return true;
  });
}

/** Makes a new name survive a power cut, where the system lets a folder be synced. */
export async function syncFolder(folder: string): Promise<void> {
  const handle = await open(folder, 'r').catch(() => undefined);
  await handle?.sync().catch(() => {});
  await handle?.close().catch(() => {});
}
