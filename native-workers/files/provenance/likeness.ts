/** Whether a file without a mark is a photo's result, going by its picture. */
import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { stampOf } from '../../../src-shared/file-stamp.ts';
import { isWritten } from '../../../src-shared/formats.ts';
import { hasField, nameShape, stemOf } from '../../../src-shared/name-pattern.ts';
import type { PhotoInfo } from '../../../src-shared/photo-info.ts';
import { foldName } from '../disk/same-file.ts';
import { readPhoto } from '../read-photo.ts';
import { isSameScene, isSameShot, isSmoothedFrom } from './compare-pictures.ts';
import { fingerprintOfFile } from './fingerprint.ts';
import { type PictureSample, samplePicture } from './picture-sample.ts';
import { ifReadable, sniffFormat } from './sniff.ts';

/** The evidence that makes an unmarked file count as a result, from weakest to strongest. */
export type Likeness = 'same picture' | 'not a copy' | 'visibly denoised' | 'developed by Plateau';

/** Every result made from a RAW has had this profile. A camera's or another program's rendering does not. */
const RAW_RESULT_PROFILE = 'Adobe RGB (1998) compatible';

/** A RAW is compared only by its broad shapes, so a quick, small rendering serves. */
const RAW_SIDE = 512;

/** A sample takes 16 KB. */
const MAX_CACHED = 4096;

type Sampled = { info: PhotoInfo; sample: PictureSample } | undefined;

const cache = new Map<string, Sampled>();
/** Files are decoded one at a time, since this is outside the exports' memory budget. */
let turn: Promise<unknown> = Promise.resolve();

async function sampleOnce(path: string): Promise<Sampled> {
  const stats = await stat(path).catch(() => undefined);
  const key = `${stampOf(stats)} ${resolve(path)}`;
  if (cache.has(key)) return cache.get(key);
  const isRaw = (await sniffFormat(path)) === 'raw';
  const photo = await ifReadable(readPhoto(path, isRaw ? { longestSide: RAW_SIDE } : {}));
  const sampled = photo && { info: photo.info, sample: await samplePicture(photo) };
  if (cache.size === MAX_CACHED) cache.clear();
  if (stats && sampled) cache.set(key, sampled);
  return sampled;
}

function sampleOf(path: string): Promise<Sampled> {
  const sampling = turn.then(() => sampleOnce(path));
  turn = sampling.catch(() => {});
  return sampling;
}

/** The evidence needed for a file that lies among the originals. The less its name says, the more its picture must show. */
export function likenessNeeded(name: string, original: string, pattern: string, isBeside: boolean): Likeness {
  // Cameras and phones save one shot in two formats, and people convert their photos.
  if (isBeside && foldName(stemOf(name)) === foldName(stemOf(original))) return 'developed by Plateau';
  if (hasField(pattern, 'name') && pattern !== '{name}') return 'same picture';
  // Where originals are named as results are, only the pictures can tell which came from which.
  return nameShape(pattern).test(stemOf(original)) ? 'visibly denoised' : 'not a copy';
}

export async function looksLikeResultOf(
  path: string,
  originalPath: string,
  needed: Likeness,
): Promise<boolean> {
  if (needed === 'developed by Plateau' && (await sniffFormat(originalPath)) !== 'raw') return false;
  const file = await sampleOf(path);
  const original = file && isWritten(file.info.format) ? await sampleOf(originalPath) : undefined;
  if (!file || !original) return false;
  if (original.info.format === 'raw') {
    return file.info.profileName === RAW_RESULT_PROFILE && isSameScene(file.sample, original.sample);
  }
  if (!isSameShot(file.sample, original.sample)) return false;
  if (needed === 'visibly denoised') return isSmoothedFrom(file.sample, original.sample);
  return (
    needed === 'same picture' || (await fingerprintOfFile(path)) !== (await fingerprintOfFile(originalPath))
  );
}
