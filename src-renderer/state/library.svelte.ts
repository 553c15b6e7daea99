/** The open photos, and which of them are selected. */
import type { OpenPhoto, PhotoId, RecentPlace } from '../../src-shared/desktop.ts';
import { formatByName } from '../../src-shared/format-by-name.ts';
import { forgetThumbnails } from '../batch/thumbnails.ts';
import { ask } from './bridge.ts';
import { type Gesture, only, select, without } from './selection.ts';

class Library {
  photos = $state.raw<OpenPhoto[]>([]);
  recent = $state.raw<RecentPlace[]>([]);
  #selection = $state.raw(only(undefined));

  readonly byId = $derived(
    new Map<PhotoId | undefined, OpenPhoto>(this.photos.map((photo) => [photo.id, photo])),
  );
  readonly ids = $derived(this.photos.map(({ id }) => id));
  readonly currentId = $derived(this.#selection.current);
  readonly position = $derived(this.ids.indexOf(this.currentId ?? 0));
  readonly current: OpenPhoto | undefined = $derived(this.photos[this.position]);
  /** In the filmstrip's order. */
  readonly selectedIds = $derived(this.ids.filter((id) => this.isSelected(id)));

  isSelected(id: PhotoId): boolean {
    return this.#selection.selected.has(id);
  }

  isRaw(photo: PhotoId | undefined): boolean {
    return formatByName(this.byId.get(photo)?.name ?? '') === 'raw';
  }

  add(photos: OpenPhoto[], show: PhotoId | undefined): void {
    this.replace([...this.photos, ...photos], show);
  }

  replace(photos: OpenPhoto[], show: PhotoId | undefined): void {
    this.photos = photos;
    if (show !== undefined && this.ids.includes(show)) this.#selection = only(show);
    else if (this.currentId === undefined) this.#selection = only(this.ids[0]);
  }

  select(id: PhotoId, gesture: Gesture = 'only'): void {
    this.#selection = select(this.#selection, this.ids, id, gesture);
  }

  selectAll(): void {
    this.#selection = { ...this.#selection, selected: new Set(this.ids) };
  }

  step(by: number, gesture: Gesture = 'only'): void {
    const id = this.ids.at(Math.max(0, Math.min(this.ids.length - 1, this.position + by)));
    if (id !== undefined) this.select(id, gesture);
  }

  async close(photos: PhotoId[]): Promise<void> {
    const closed = new Set(photos);
    this.#selection = without(this.#selection, this.ids, closed);
    this.photos = this.photos.filter(({ id }) => !closed.has(id));
    forgetThumbnails(photos);
    await ask('closePhotos', { photos });
  }
}

export const library = new Library();
