/**
 * When two paths mean the same place. No single sign can be trusted: `realpath` fails on some RAM disks and keeps the
 * caller's letter case on memory cards, whose inode numbers change, and some network drives number every file 0.
 */
import type { BigIntStats } from 'node:fs';
import { readlink, realpath, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { isAbsence } from './disk-faults.ts';
import { exists } from './durable-files.ts';
import { inside } from './paths.ts';
import { withTemporaryFile } from './temporary-files.ts';

/** Equal for names that macOS or Windows would take for one. */
export const foldName = (name: string): string => name.normalize('NFD').toUpperCase().toLowerCase();

interface Location {
  /** The path with every link followed. */
  real: string;
  /** The longest part of it that exists so far. */
  existing: string;
  /** False where the system gave no real path. The place may then have other spellings. */
  isCertain: boolean;
}

export async function locate(path: string): Promise<Location> {
  try {
    const real = await realpath(path);
    return { real, existing: real, isCertain: true };
  } catch {
    const absolute = resolve(path);
    if (dirname(absolute) === absolute) return { real: absolute, existing: absolute, isCertain: false };
    const parent = await locate(dirname(absolute));
    const real = join(parent.real, basename(absolute));
    // A loop of links fails here, so following one below always ends.
    const isThere = await stat(real).then(Boolean, (error: unknown) => !isAbsence(error) && undefined);
    if (!isThere) return { ...parent, real, isCertain: parent.isCertain && isThere === false };
    const target = await readlink(real).catch(() => undefined);
    if (target === undefined) return { real, existing: real, isCertain: false };
    return { ...(await locate(resolve(parent.real, target))), isCertain: false };
  }
}

/** Undefined if nothing is there. Throws if the disk does not say. */
export const statIfPresent = (path: string): Promise<BigIntStats | undefined> =>
  stat(path, { bigint: true }).catch((error: unknown) => {
    if (isAbsence(error)) return undefined;
    throw error;
  });

const isSameNode = (a: BigIntStats, b: BigIntStats): boolean => a.dev === b.dev && a.ino === b.ino;

/** The one test that holds on every disk: a file made in the first folder shows up in the second. */
const showsUpIn = (output: string, other: string): Promise<boolean> =>
  withTemporaryFile(output, async (path) => {
    await writeFile(path, '', { flag: 'wx' });
    return exists(inside(other, basename(path)));
  });

/** In case of doubt this writes a temporary file in `output`, and never in `other`. Throws if it cannot tell. */
export async function isSameFolder(output: string, other: string): Promise<boolean> {
  if (output === other) return true;
  const [a, b] = await Promise.all([statIfPresent(output), statIfPresent(other)]);
  if (!a?.isDirectory() || !b?.isDirectory()) return false;
  const [first, second] = await Promise.all([locate(output), locate(other)]);
  if (first.real === second.real) return true;
  const isInDoubt =
    !first.isCertain ||
    !second.isCertain ||
    foldName(first.real) === foldName(second.real) ||
    isSameNode(a, b) ||
    // As with one share that is mounted twice.
    (a.dev !== b.dev && a.mtimeNs === b.mtimeNs);
  return isInDoubt && showsUpIn(first.real, second.real);
}

/** Through symbolic links, hard links, letter case or a second mount. Throws if it cannot tell. */
export async function isSameFile(output: string, other: string): Promise<boolean> {
  const [a, b] = await Promise.all([statIfPresent(output), statIfPresent(other)]);
  if (!a || a.size !== b?.size) return false;
  if (a.ino !== 0n && isSameNode(a, b)) return true;
  const [{ real: first }, { real: second }] = await Promise.all([locate(output), locate(other)]);
  if (foldName(basename(first)) !== foldName(basename(second))) return false;
  return dirname(first) === dirname(second) || showsUpIn(dirname(first), dirname(second));
}
