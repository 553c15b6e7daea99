/** An XMP sidecar is a file beside the photo in which a cataloguing program keeps what it knows of it. */
import { stat } from 'node:fs/promises';
import { basename, extname } from 'node:path';
import { codeOf } from '../disk/disk-faults.ts';
import { withInputFile } from '../input-file.ts';
import { PhotoError, Refusal } from '../photo-error.ts';
import type { PhotoHeader } from '../photo.ts';
import { MAX_BLOCK_BYTES, overBytes } from './bounds.ts';
import type { Sidecar } from './catalogue.ts';

const isAbsent = (path: string): Promise<boolean> =>
  stat(path).then(
    () => false,
    (error: unknown) => ['ENOENT', 'ENAMETOOLONG'].includes(codeOf(error) ?? ''),
  );

/** `name.ext.xmp` comes first, as it can belong to no other photo. */
async function* sidecarsOf(photo: string): AsyncGenerator<string> {
  for (const stem of new Set([photo, photo.slice(0, photo.length - extname(photo).length)]))
    for (const path of [`${stem}.xmp`, `${stem}.XMP`]) {
      if (path === photo || (await isAbsent(path))) continue;
      yield path;
      // On many disks the other spelling is the same file.
      break;
    }
}

async function readSidecar(
  photo: string,
  warnings: string[],
  signal?: AbortSignal,
): Promise<Sidecar | undefined> {
  for await (const path of sidecarsOf(photo)) {
    try {
      const packet = await withInputFile(path, signal, ({ source, whole }) => {
        if (source.size <= MAX_BLOCK_BYTES) return whole();
        throw new Refusal(`It is too large: ${overBytes(MAX_BLOCK_BYTES).message}.`);
      });
      return { path, packet };
    } catch (error) {
      if (!(error instanceof PhotoError)) throw error;
      warnings.push(`The sidecar ${basename(path)} was not used. ${error.reason}`);
    }
  }
  return undefined;
}

/** The XMP that the photo's result should have. Adds to its warnings. */
export async function xmpWithSidecar(photo: PhotoHeader, signal?: AbortSignal): Promise<Buffer | undefined> {
  const { path, info, metadata, warnings } = photo;
  const packet = metadata.xmp;
  const isRaw = info.format === 'raw';
  const sidecar = await readSidecar(path, warnings, signal);
  if (!sidecar && !(isRaw && packet)) return packet;
  const { withCatalogue } = await import('./catalogue.ts');
  return withCatalogue({ path, packet, isRaw }, sidecar, warnings);
}
