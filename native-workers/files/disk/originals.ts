import { basename, dirname, resolve } from 'node:path';
import { stemOf } from '../../../src-shared/name-pattern.ts';
import { foldName, isSameFile, locate, statIfPresent } from './same-file.ts';

/** `beside`: it holds an original. `within`: it is a folder that the user gave as an input, or lies below one. */
type InputPlace = 'beside' | 'within';

/** Two paths that reach one file or folder share at least one of its `keys`, as far as the system is certain. */
async function describe(path: string) {
  const [{ real, isCertain }, stats] = await Promise.all([
    locate(path),
    statIfPresent(path).catch(() => undefined),
  ]);
  const keys = [`path ${foldName(real)}`, ...(stats?.ino ? [`node ${stats.dev}:${stats.ino}`] : [])];
  return { real, isCertain, stats, keys, name: `name ${foldName(basename(real))}` };
}

function addTo(groups: Map<string, string[]>, key: string, path: string): void {
  if (!groups.get(key)?.push(path)) groups.set(key, [path]);
}

const stemKey = (path: string): string => foldName(stemOf(basename(path)));

function* selfAndAncestors(path: string): Generator<string> {
  yield path;
  if (dirname(path) !== path) yield* selfAndAncestors(dirname(path));
}

/** The files and folders that the user gave. They are looked up on disk only once a name is found taken. */
export class Originals {
  readonly #paths = new Set<string>();
  readonly #byStem = new Map<string, string[]>();
  readonly #byKey = new Map<string, string[]>();
  readonly #places = { beside: new Set<string>(), within: new Set<string>() };
  readonly #parents = new Set<string>();
  readonly #unseen: string[] = [];
  #lookingUp = Promise.resolve();

  add(path: string): void {
    if (this.#paths.has(path)) return;
    this.#paths.add(path);
    this.#unseen.push(path);
    addTo(this.#byStem, stemKey(path), path);
  }

  /** The others whose names are the same but for the extension. */
  namesakesOf(path: string): string[] {
    return this.#byStem.get(stemKey(path))?.filter((other) => other !== path) ?? [];
  }

  async includes(path: string): Promise<boolean> {
    await this.#lookUp();
    const { keys, name } = await describe(path);
    // A deleted file's number is given out again, and a name is only a hint, so each match is checked afresh.
    for (const original of new Set([...keys, name].flatMap((key) => this.#byKey.get(key) ?? []))) {
      if (await isSameFile(path, original)) return true;
    }
    return false;
  }

  /** A folder that cannot be identified may be any of the inputs. */
  async placeOf(folder: string): Promise<InputPlace | undefined> {
    await this.#lookUp();
    const { beside, within } = this.#places;
    const { real, isCertain, keys } = await describe(folder);
    if (within.size > 0) {
      // As it was spelt too, since it may be a link in an input folder.
      const above = new Set([...selfAndAncestors(real), ...selfAndAncestors(resolve(folder))]);
      const described = await Promise.all([...above].map(describe));
      if (described.some((at) => !at.isCertain || at.keys.some((key) => within.has(key)))) return 'within';
    }
    return !isCertain || keys.some((key) => beside.has(key)) ? 'beside' : undefined;
  }

  #lookUp(): Promise<void> {
    return (this.#lookingUp = this.#lookingUp.then(async () => {
      while (this.#unseen.length > 0)
        await Promise.all(this.#unseen.splice(-64).map((path) => this.#index(path)));
    }));
  }

  async #index(path: string): Promise<void> {
    const { real, stats, keys, name } = await describe(path);
    // What could not be looked at counts as both a folder and a file.
    if (!stats?.isFile()) for (const key of keys) this.#places.within.add(key);
    if (stats?.isDirectory()) return;
    for (const key of [...keys, name]) addTo(this.#byKey, key, path);
    for (const parent of [dirname(path), dirname(real)]) {
      if (this.#parents.has(parent)) continue;
      this.#parents.add(parent);
      for (const key of (await describe(parent)).keys) this.#places.beside.add(key);
    }
  }
}
