/** A picture from the clipboard has no file, so it is given one in the profile folder. */
import { mkdir, readdir, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { app } from 'electron';

const KEPT_MS = 30 * 24 * 3600 * 1000;

export const pastedFolder = (): string => join(app.getPath('userData'), 'pasted');

export const isPasted = (path: string): boolean => dirname(path) === pastedFolder();

/** Returns the new file, such as "Pasted 2026-05-17 18.30.00.png". */
export async function storePasted(png: Uint8Array): Promise<string> {
  await mkdir(pastedFolder(), { recursive: true });
  const localTime = new Date(Date.now() - new Date().getTimezoneOffset() * 60_000);
  const time = localTime.toISOString().slice(0, 19).replace('T', ' ').replaceAll(':', '.');
  for (let copy = 1; ; copy++) {
    const path = join(pastedFolder(), `Pasted ${time}${copy > 1 ? ` (${copy})` : ''}.png`);
    try {
      await writeFile(path, png, { flag: 'wx' });
      return path;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
  }
}

/** Deletes those that were pasted over 30 days ago and are no longer open. */
export async function removeOldPasted(openPaths: string[]): Promise<void> {
  for (const name of await readdir(pastedFolder()).catch(() => [])) {
    const path = join(pastedFolder(), name);
    if (!openPaths.includes(path) && Date.now() - (await stat(path)).mtimeMs > KEPT_MS) await rm(path);
  }
}
