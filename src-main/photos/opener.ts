import { access } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import type { Listing } from '../../src-shared/batch.ts';
import type { RecentPlace } from '../../src-shared/desktop.ts';
import type { Messenger } from '../bridge/gateway.ts';
import type { Engine } from '../engines/engine.ts';
import type { Profile } from '../stores/profile.ts';
import type { Library } from './library.ts';

const MOST_RECENT = 10;

/** The first few faults by name, and the rest as a count: a whole drive may have hundreds. */
const summarise = (faults: string[]) =>
  [
    ...faults.slice(0, 3),
    ...(faults.length > 3 ? [`${faults.length - 3} more could not be opened.`] : []),
  ].join(' ');

const counted = (count: number, one: string, many: string): string => `${count} ${count === 1 ? one : many}`;

/** One line for each file or folder that may hold a picture, but was not opened. */
function leftOutOf({ photos, leftOut, emptyFolders, outputFolder }: Listing): string[] {
  return [
    ...(photos.length > 0 ? emptyFolders : []).map((path) => `${path}: This folder holds no photos.`),
    ...(outputFolder
      ? [`${outputFolder}: It is the export folder. Open it by itself to see its photos.`]
      : []),
    ...leftOut.map(({ path, reason }) => `${path}: ${reason}`),
  ];
}

/** Where drops, dialogs, the command line and "Open with" meet. It also keeps the recent files. */
export class Opener {
  /** Opens take turns, so that photos are listed in the order they were given. */
  #turn = Promise.resolve();

  constructor(
    private readonly library: Library,
    private readonly engine: Engine,
    private readonly settings: Profile['settings'],
    private readonly messenger: Messenger,
    private readonly onRecentChange: () => void,
  ) {}

  get recent(): RecentPlace[] {
    return this.settings.value.recent.map((path) => ({
      name: basename(path) || path,
      folder: dirname(path),
    }));
  }

  /** Never rejects: faults become notices. */
  open(paths: string[], { remember = true } = {}): Promise<void> {
    return (this.#turn = this.#turn
      .then(() => this.#open(paths, remember))
      .catch((error: unknown) => this.messenger.notify('error', (error as Error).message)));
  }

  openRecent(index: number): Promise<void> {
    return this.open(this.settings.value.recent.slice(index, index + 1));
  }

  clearRecent(): void {
    this.#setRecent([]);
  }

  async #open(named: string[], remember: boolean): Promise<void> {
    const missing = new Set<string>();
    const check = (path: string) =>
      access(path).catch(
        (error: unknown) => (error as NodeJS.ErrnoException).code === 'ENOENT' && missing.add(path),
      );
    await Promise.all(named.map(check));
    const paths = named.filter((path) => !missing.has(path));
    const listing = await this.engine.call('findPhotos', paths, {
      outputFolder: this.settings.value.exportFolder,
    });
    const { photos: found } = listing;
    const leftOut = leftOutOf(listing);
    const photos = found.filter(({ error }) => !error);
    const faults = [
      ...[...missing].map(
        (path) => `${path}: It is not there. It may have been moved, or be on another drive.`,
      ),
      ...found.flatMap(({ error }) => error ?? []),
    ];

    if (faults.length > 0)
      this.messenger.notify('error', summarise(faults), faults.length > 3 ? faults : undefined);
    if (leftOut.length > 0) {
      const count = counted(leftOut.length, 'file or folder was', 'files or folders were');
      this.messenger.notify(
        'warning',
        `Found ${counted(photos.length, 'photo', 'photos')}. ${count} left out.`,
        leftOut,
      );
    } else if (faults.length === 0 && paths.length > 0 && photos.length === 0) {
      this.messenger.notify(
        'info',
        `There are no photos in ${paths.length === 1 ? paths[0] : 'those folders'}.`,
      );
    }
    if (photos.length > 0) {
      const added = this.library.add(photos);
      const files = new Set(found.map(({ path }) => path));
      this.library.rememberFolders(paths.filter((path) => !files.has(path)));
      this.library.makeCurrent(photos[0].path);
      this.messenger.tell('opened', { photos: added, show: this.library.current });
    }
    const opened = remember && photos.length > 0 ? paths : [];
    this.#setRecent([...opened, ...this.settings.value.recent.filter((path) => !missing.has(path))]);
  }

  #setRecent(paths: string[]): void {
    this.settings.value.recent = [...new Set(paths)].slice(0, MOST_RECENT);
    this.settings.saveSoon();
    this.messenger.tell('recent', this.recent);
    this.onRecentChange();
  }
}
