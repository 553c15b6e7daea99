import { statSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import type { FoundPhoto } from '../../src-shared/batch.ts';
import type { OpenPhoto, PhotoId } from '../../src-shared/desktop.ts';
import type { DenoiseSettings } from '../../src-shared/settings.ts';
import type { StoredPhoto } from '../stores/formats.ts';
import type { Profile } from '../stores/profile.ts';

/** The edits of this many closed photos outlive a restart. */
const MOST_CLOSED = 2000;

/** Tells a photo from a later one at the same path, as on a card that was formatted. */
function fingerprintOf(path: string): string {
  try {
    const { size, mtimeMs } = statSync(path);
    return `${size} ${Math.round(mtimeMs)}`;
  } catch {
    return '';
  }
}

/** The photos that the user opened. It is the only place where an id from the window becomes a path. */
export class Library {
  /** In the filmstrip's order. */
  #photos = new Map<PhotoId, StoredPhoto>();
  /** A path keeps its id when it is closed, so that the undo history still means the same photo. */
  readonly #ids = new Map<string, PhotoId>();
  readonly #closed = new Map<PhotoId, StoredPhoto>();
  /** Rises with each photo opened, so that one whose closing is undone finds its place again. */
  readonly #ranks = new Map<PhotoId, number>();
  #lastRank = 0;

  constructor(
    private readonly store: Profile['photos'],
    readonly insteadOfBeside: (path: string) => string | undefined,
    private readonly isPasted: (path: string) => boolean = () => false,
  ) {
    for (const photo of store.value.photos) this.#admit(photo);
  }

  get all(): OpenPhoto[] {
    return [...this.#photos.keys()].map((id) => this.#describe(id));
  }

  get paths(): string[] {
    return [...this.#photos.values()].map(({ path }) => path);
  }

  /** Those that were opened whole. */
  get folders(): string[] {
    return this.store.value.folders;
  }

  /** The files and folders in which no export may replace an original. */
  get originals(): string[] {
    return [...this.paths, ...this.folders];
  }

  get current(): PhotoId | undefined {
    return this.idOf(this.store.value.current ?? '');
  }

  /** Only for a photo that is open. */
  idOf(path: string): PhotoId | undefined {
    const id = this.#ids.get(path);
    return id && this.#photos.has(id) ? id : undefined;
  }

  /** Also for one that has been closed, whose export may still be reported. */
  stableIdOf(path: string): PhotoId {
    const id = this.#ids.get(path) ?? this.#ids.size + 1;
    this.#ids.set(path, id);
    return id;
  }

  /** The inverse of `stableIdOf`. */
  pathOf(id: PhotoId): string {
    const path = (this.#photos.get(id) ?? this.#closed.get(id))?.path ?? [...this.#ids.keys()].at(id - 1);
    if (path === undefined) throw new Error('That photo is not open.');
    return path;
  }

  get(id: PhotoId): StoredPhoto {
    const photo = this.#photos.get(id);
    if (!photo) throw new Error('That photo is not open.');
    return photo;
  }

  /** Returns those that were not open already. One that was closed gets its edits back. */
  add(found: FoundPhoto[]): OpenPhoto[] {
    const edits = new Map(this.store.value.closed.map((photo) => [photo.path, photo]));
    const added = found.flatMap(({ path, subfolder }) => {
      const edited = edits.get(path);
      const settings = edited && edited.stamp === fingerprintOf(path) ? edited.settings : undefined;
      return this.#admit({ path, subfolder, settings }) ?? [];
    });
    this.#saveList();
    return added.map((id) => this.#describe(id));
  }

  rememberFolders(paths: string[]): void {
    this.store.value.folders = [...new Set([...this.folders, ...paths])];
    this.#saveList();
  }

  close(ids: PhotoId[]): void {
    for (const id of ids) {
      const photo = this.#photos.get(id);
      if (!photo) continue;
      this.#photos.delete(id);
      this.#closed.set(id, photo);
      const { path, settings } = photo;
      if (settings) this.store.value.closed.push({ path, stamp: fingerprintOf(path), settings });
    }
    this.#saveList();
  }

  /** Undoes `close`. */
  reopen(ids: PhotoId[]): void {
    for (const id of ids) {
      const photo = this.#closed.get(id);
      if (photo) this.#photos.set(id, photo);
      this.#closed.delete(id);
    }
    const rankOf = (id: PhotoId) => this.#ranks.get(id) ?? 0;
    this.#photos = new Map([...this.#photos].sort(([a], [b]) => rankOf(a) - rankOf(b)));
    this.#saveList();
  }

  makeCurrent(path: string): void {
    this.store.value.current = path;
    this.store.saveSoon();
  }

  saveSettings(ids: PhotoId[], settings: DenoiseSettings): void {
    for (const photo of ids.map((id) => this.get(id))) photo.settings = settings;
    this.store.saveSoon();
  }

  #admit(photo: StoredPhoto): PhotoId | undefined {
    const id = this.stableIdOf(photo.path);
    if (this.#photos.has(id)) return undefined;
    this.#photos.set(id, photo);
    this.#closed.delete(id);
    this.#ranks.set(id, ++this.#lastRank);
    return id;
  }

  #describe(id: PhotoId): OpenPhoto {
    const { path, settings } = this.get(id);
    return {
      id,
      name: basename(path),
      folder: dirname(path),
      insteadOfBeside: this.insteadOfBeside(path),
      pasted: this.isPasted(path) || undefined,
      settings,
    };
  }

  #saveList(): void {
    this.store.value.photos = [...this.#photos.values()];
    this.store.value.closed = this.store.value.closed
      .filter(({ path }) => !this.idOf(path))
      .slice(-MOST_CLOSED);
    // A photo whose closing can still be undone keeps its folder too.
    const known = [...this.#ids.keys()];
    this.store.value.folders = this.folders.filter((folder) => {
      const start = join(folder, sep);
      return known.some((path) => path.startsWith(start));
    });
    if (this.current === undefined) this.store.value.current = undefined;
    void this.store.save();
  }
}
