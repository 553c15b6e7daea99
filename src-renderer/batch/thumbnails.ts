/** The thumbnails last looked at, as blob URLs. */
import { SvelteMap } from 'svelte/reactivity';
import type { PhotoId } from '../../src-shared/desktop.ts';
import { ask } from '../state/bridge.ts';

/** Several screens of filmstrip, at a few kilobytes each. */
const KEPT = 300;
const urls = new Map<PhotoId, string>();

/** Rises when a photo's thumbnail is out of date. */
const revisions = new SvelteMap<PhotoId, number>();

export const thumbnailRevision = (photo: PhotoId): number => revisions.get(photo) ?? 0;

export function forgetThumbnails(photos: PhotoId[]): void {
  for (const photo of photos) {
    URL.revokeObjectURL(urls.get(photo) ?? '');
    urls.delete(photo);
    revisions.set(photo, thumbnailRevision(photo) + 1);
  }
}

export const keptThumbnail = (photo: PhotoId): string | undefined => urls.get(photo);

export async function fetchThumbnail(photo: PhotoId): Promise<string> {
  const revision = thumbnailRevision(photo);
  const { bytes } = await ask('thumbnail', { photo });
  if (revision !== thumbnailRevision(photo)) throw new Error('The file changed while it was read.');
  const url = urls.get(photo) ?? URL.createObjectURL(new Blob([bytes.slice()], { type: 'image/webp' }));
  urls.set(photo, url);
  for (const [oldest, oldUrl] of urls) {
    if (urls.size <= KEPT) break;
    URL.revokeObjectURL(oldUrl);
    urls.delete(oldest);
  }
  return url;
}
