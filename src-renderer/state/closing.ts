/** Closing photos, which can be undone. The main process keeps their edits. */
import type { PhotoId } from '../../src-shared/desktop.ts';
import { counted } from '../wording.ts';
import { ask } from './bridge.ts';
import { edits } from './edits.svelte.ts';
import { library } from './library.svelte.ts';
import { undoStack } from './undo.svelte.ts';

export async function closePhotos(photos: PhotoId[]): Promise<void> {
  edits.commit();
  const shown = library.currentId;
  const what = photos.length === 1 ? library.photos.find(({ id }) => id === photos[0])?.name : undefined;
  let closed = photos;

  async function reopen(): Promise<void> {
    // Redo must not close a photo that the user has since opened by hand.
    const open = new Set(library.ids);
    closed = photos.filter((photo) => !open.has(photo));
    const all = await ask('reopenPhotos', { photos: closed });
    edits.adopt(all);
    library.replace(all, shown);
  }

  undoStack.record(
    { undo: reopen, redo: () => library.close(closed) },
    `Closed ${what ?? counted(photos.length, 'photo')}.`,
  );
  await library.close(closed);
}
