/** Turns the files and folders that the user named into a list of photos, and one of what was left out. */
import type { Dirent } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import type { Listing } from '../../../src-shared/batch.ts';
import { codeOf, isAbsence } from './disk-faults.ts';
import { exists } from './durable-files.ts';
import { hiddenIn } from './hidden-files.ts';
import { hasPhotoExtension, isPackage, reasonToMention } from './not-photos.ts';
import { inside, isWithin } from './paths.ts';
import { foldName, isSameFolder, locate } from './same-file.ts';

interface FindOptions {
  /** Not entered, unless it is itself one of the paths. */
  outputFolder?: string;
  signal?: AbortSignal;
}

interface Place {
  path: string;
  real: string;
  subfolder: string;
  /** The named path that led here. */
  named: string;
}

class Walk {
  readonly listing: Listing = { photos: [], leftOut: [], emptyFolders: [] };
  /** Followed last, so that what a link and a real path both reach is listed under the real one. */
  readonly links: Place[] = [];
  /** The named paths that have led to a photo, or to something that was listed already. */
  readonly withPhotos = new Set<string>();
  readonly #seen = new Set<string>();
  #order?: Intl.Collator;

  constructor(
    private readonly outputFolder: string | undefined,
    private readonly signal: AbortSignal | undefined,
  ) {}

  file(place: Place): void {
    this.withPhotos.add(place.named);
    if (this.#isNew(place.real)) this.listing.photos.push({ path: place.path, subfolder: place.subfolder });
  }

  async folder(place: Place): Promise<void> {
    const { path, real } = place;
    if (!this.#isNew(real)) return void this.withPhotos.add(place.named);
    this.signal?.throwIfAborted();
    const entries = await readdir(path, { withFileTypes: true }).catch((error: unknown): Dirent[] => {
      this.#fail(place, `This folder cannot be read (${codeOf(error)}). Check its permissions.`);
      return [];
    });
    const order = (this.#order ??= new Intl.Collator('en', { numeric: true, caseFirst: 'upper' }));
    entries.sort((a, b) => +a.isDirectory() - +b.isDirectory() || order.compare(a.name, b.name));

    const isHidden = await hiddenIn(path);
    for (const entry of entries.filter(({ name }) => !isHidden(name))) {
      const inner = { ...place, path: inside(path, entry.name), real: inside(real, entry.name) };
      if (entry.isSymbolicLink()) this.links.push(inner);
      else await this.#entry(inner, entry);
    }
  }

  async follow(link: Place): Promise<void> {
    const { real } = await locate(link.path);
    const target = await stat(link.path).catch((error: unknown) => {
      // With a photo's name it is listed, so that it fails by name.
      if (hasPhotoExtension(link.path)) this.file(link);
      else
        this.#leaveOut(link, `It is a link ${isAbsence(error) ? 'to nothing' : 'that cannot be followed'}.`);
    });
    if (!target || (target.isDirectory() && this.#seen.has(real))) return;
    if (isWithin(link.real, real)) {
      this.#leaveOut(
        link,
        'It is a link to a folder above itself, which would bring in all that is around it.',
      );
    } else if (target.isDirectory() && this.outputFolder && isWithin(real, this.outputFolder)) {
      this.#leaveOut(link, 'It is a link into the output folder.');
    } else await this.#entry({ ...link, real }, target);
  }

  async #entry(place: Place, kind: Pick<Dirent, 'isDirectory' | 'isFile'>): Promise<void> {
    const { path, subfolder } = place;
    if (!kind.isDirectory() && !hasPhotoExtension(path)) {
      const reason = kind.isFile() && (await reasonToMention(path));
      if (reason) this.#leaveOut(place, reason);
    } else if (path.includes('\uFFFD') && !(await exists(path).catch(() => true))) {
      this.#fail(place, 'Its name is not valid Unicode. Rename it.');
    } else if (kind.isFile()) this.file(place);
    else if (!kind.isDirectory()) this.#leaveOut(place, 'It is a pipe or a device, not a file.');
    else if (isPackage(path)) this.#leaveOut(place, 'It is a package that another program manages.');
    else if (await this.#isOutputFolder(place)) this.listing.outputFolder ??= path;
    else await this.folder({ ...place, subfolder: inside(subfolder, basename(path)) });
  }

  async #isOutputFolder({ real }: Place): Promise<boolean> {
    const { outputFolder: output } = this;
    if (output === undefined || foldName(basename(real)) !== foldName(basename(output))) return false;
    return isSameFolder(output, real).catch(() => true);
  }

  #fail({ path, subfolder, named }: Place, reason: string): void {
    this.withPhotos.add(named);
    this.listing.photos.push({ path, subfolder, error: `${path}: ${reason}` });
  }

  #leaveOut({ path }: Place, reason: string): void {
    this.listing.leftOut.push({ path, reason });
  }

  #isNew(real: string): boolean {
    return this.#seen.size < this.#seen.add(real).size;
  }
}

/** The number of named folders decides where results go, so if `stat` fails for a moment, the name decides. */
const seemsFolder = (path: string): Promise<boolean> =>
  stat(path).then(
    (found) => found.isDirectory(),
    (error: unknown) => !isAbsence(error) && !hasPhotoExtension(path),
  );

/**
 * In the order named, each folder's contents in natural order, each photo once. A named file is listed whatever
 * it is. One folder's contents are mirrored at the top of the output; several each go under their own name.
 */
export async function findPhotos(paths: string[], options: FindOptions = {}): Promise<Listing> {
  const outputFolder = options.outputFolder && (await locate(options.outputFolder)).real;
  const walk = new Walk(outputFolder, options.signal);
  const starts = await Promise.all(
    paths.map(async (path) => {
      const start = { path, named: path, subfolder: '' };
      if (await seemsFolder(path)) return { ...start, real: (await locate(path)).real, isFolder: true };
      // A link that is named stands for itself, and gets a result under its own name.
      return { ...start, real: inside((await locate(dirname(path))).real, basename(path)), isFolder: false };
    }),
  );
  const folders = new Set(starts.filter((start) => start.isFolder).map(({ real }) => real));
  for (const start of starts) {
    if (!start.isFolder) walk.file(start);
    else await walk.folder({ ...start, subfolder: folders.size > 1 ? basename(resolve(start.path)) : '' });
  }
  for (const link of walk.links) await walk.follow(link);
  const named = new Set(paths);
  return {
    ...walk.listing,
    leftOut: walk.listing.leftOut.filter(({ path }) => !named.has(path)),
    emptyFolders: paths.filter((path) => !walk.withPhotos.has(path)),
  };
}
