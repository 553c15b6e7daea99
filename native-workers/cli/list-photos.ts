import { dirname } from 'node:path';
import type { FoundPhoto, LeftOut } from '../../src-shared/batch.ts';
import { findPhotos } from '../files/disk/find-photos.ts';
import { inside } from '../files/disk/paths.ts';
import { foldName, isSameFolder, locate } from '../files/disk/same-file.ts';
import { findEarlierResults, type PlacedPhoto, readEach } from '../files/provenance/earlier-results.ts';
import { readMark } from '../files/provenance/sniff.ts';
import type { Request } from './request.ts';

const NO_PHOTOS = 'This folder holds no photos.';

async function foldersOf({ path, subfolder }: FoundPhoto, outputFolder: string | undefined) {
  const spelling = async (folder: string) => foldName((await locate(folder)).real);
  const [own, target] = [
    dirname(path),
    outputFolder === undefined ? dirname(path) : inside(outputFolder, subfolder),
  ];
  const isBeside = await isSameFolder(target, own).catch(() => true);
  return { folder: await spelling(own), resultFolder: await spelling(isBeside ? own : target) };
}

async function place(photos: FoundPhoto[], outputFolder: string | undefined): Promise<PlacedPhoto[]> {
  const known = new Map<string, Omit<PlacedPhoto, 'path'>>();
  const placed: PlacedPhoto[] = [];
  for (const photo of photos) {
    const key = JSON.stringify([dirname(photo.path), photo.subfolder]);
    const folders = known.get(key) ?? (await foldersOf(photo, outputFolder));
    known.set(key, folders);
    placed.push({ path: photo.path, ...folders });
  }
  return placed;
}

/** An output folder within an input folder is not walked, but it may hold photos of the user's own. */
async function unmarkedIn(outputFolder: string): Promise<LeftOut[]> {
  const { photos, leftOut } = await findPhotos([outputFolder]);
  const paths = [...photos, ...leftOut].map(({ path }) => path);
  const marks = await readEach(paths, readMark);
  return paths.flatMap((path) => (marks.has(path) ? [] : { path, reason: 'It lies in the output folder.' }));
}

/** The photos to export, what is left out, and how many files were passed over as the results of an earlier run. */
export async function listPhotos({
  inputs,
  destination,
  settings,
}: Request): Promise<{ photos: FoundPhoto[]; leftOut: LeftOut[]; earlierResults: number }> {
  const folder = destination && 'folder' in destination ? destination.folder : undefined;
  const { photos, leftOut, emptyFolders, outputFolder } = await findPhotos(inputs, { outputFolder: folder });
  const unwalked = outputFolder === undefined ? [] : await unmarkedIn(outputFolder);
  if (photos.length === 0) {
    const failures = emptyFolders.map((path) => ({ path, subfolder: '', error: `${path}: ${NO_PHOTOS}` }));
    return { photos: failures, leftOut: [...leftOut, ...unwalked], earlierResults: 0 };
  }

  const named = new Set(inputs);
  const placed = await place(
    photos.filter(({ error }) => !error),
    folder,
  );
  const earlier = await findEarlierResults(
    placed.filter(({ path }) => !named.has(path)),
    placed,
    settings.name,
  );
  return {
    photos: photos.filter(({ path }) => !earlier.has(path)),
    leftOut: [...emptyFolders.map((path) => ({ path, reason: NO_PHOTOS })), ...leftOut, ...unwalked],
    earlierResults: earlier.size,
  };
}
