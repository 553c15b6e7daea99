/** Gives each result of a batch its own name. */
import { basename, dirname, extname } from 'node:path';
import { ClashRules, type Verdict, type WantedName } from './clash.ts';
import { exists } from './durable-files.ts';
import type { Originals } from './originals.ts';
import { OutputFolder } from './output-folder.ts';
import { sibling } from './paths.ts';
import { locate } from './same-file.ts';

/** The usual limit of file systems. */
const MAX_NAME_BYTES = 255;

export type Claim =
  | { action: 'skip'; path: string }
  | {
      action: 'create' | 'replace';
      path: string;
      /** Why the name is not the one that was wanted. */
      warning?: string;
      /** Must be called. */
      settle(written: boolean): void;
    };

/** `photo.jpg`, `photo-2.jpg`, `photo-3.jpg`…, shortened where they would not fit. */
function numbered(name: string, number: number): string {
  const extension = extname(name);
  const ending = number > 1 ? `-${number}${extension}` : extension;
  const letters = Array.from(name.slice(0, name.length - extension.length));
  while (letters.length > 0 && Buffer.byteLength(letters.join('') + ending) > MAX_NAME_BYTES) letters.pop();
  return letters.join('') + ending;
}

/** The name as the disk spells it, if it is taken there. */
async function nameOnDisk(folder: OutputFolder, beside: string, name: string): Promise<string | undefined> {
  for (const spelling of new Set([name, folder.spellingOf(name) ?? name])) {
    if (await exists(sibling(beside, spelling))) return spelling;
  }
  return undefined;
}

/** A photo keeps the name that an earlier run gave it, even where the wanted one has become free since. */
async function* namesToTry(
  wanted: WantedName,
  folder: OutputFolder,
  rules: ClashRules,
): AsyncGenerator<string, never> {
  const first = numbered(basename(wanted.path), 1);
  const isTaken = await nameOnDisk(folder, wanted.path, first);
  if (isTaken) yield first;
  const earlier = await rules.earlierResult();
  if (earlier) yield earlier;
  for (let number = isTaken ? 2 : 1; ; number++) yield numbered(basename(wanted.path), number);
}

/** Names that differ only in letter case clash on every system, so that a folder of results can be copied anywhere. */
export class OutputNames {
  readonly #folders = new Map<string, Promise<OutputFolder>>();

  constructor(private readonly originals: Originals) {}

  /** Throws if the folder cannot be written, so that no photo is denoised in vain. Leaves nothing on disk. */
  async claim(wanted: WantedName): Promise<Claim> {
    this.originals.add(wanted.input);
    const folder = await this.#folder(dirname(wanted.path));
    const claim = await this.#choose(wanted, folder);
    if (claim.action === 'skip') return claim;
    await folder.requireWritable().catch((error: unknown) => {
      claim.settle(false);
      throw error;
    });
    return claim;
  }

  /** Counts a file that an earlier run of this batch wrote as one of its results. */
  async adopt(path: string): Promise<void> {
    (await this.#folder(dirname(path))).claim(basename(path));
  }

  async #choose(wanted: WantedName, folder: OutputFolder): Promise<Claim> {
    const rules = new ClashRules(wanted, folder, this.originals);
    const first = numbered(basename(wanted.path), 1);
    let reason = "is not the name of this photo's earlier result";
    for (const names = namesToTry(wanted, folder, rules); ;) {
      const { value: name } = await names.next();
      const isFirst = name === first;
      const onDisk = folder.isFreeFor(wanted.input, name) && (await nameOnDisk(folder, wanted.path, name));
      // On a case-sensitive disk, overwrite takes the wanted name and leaves a file that differs in case.
      const isInTheWay = onDisk && !(isFirst && wanted.clash === 'overwrite' && onDisk !== name);
      let verdict: Verdict = isInTheWay ? await rules.judge(onDisk, isFirst) : { action: 'create' };

      // Nothing is awaited between this test and the claim, or two photos could take one name.
      if (!folder.isFreeFor(wanted.input, name))
        verdict = { obstacle: 'is taken by another photo of this batch' };
      if ('obstacle' in verdict) {
        if (isFirst) reason = verdict.obstacle;
        continue;
      }
      const path = sibling(wanted.path, isInTheWay ? onDisk : name);
      const settle = folder.claim(name, wanted.input);
      if (verdict.action === 'skip') {
        settle(false);
        return { action: 'skip', path };
      }
      const warning = `${basename(wanted.path)} ${isFirst ? 'is too long a name' : reason}, so this is ${basename(path)}.`;
      return { action: verdict.action, path, settle, ...(path !== wanted.path && { warning }) };
    }
  }

  async #folder(path: string): Promise<OutputFolder> {
    const { real } = await locate(path);
    const folder = this.#folders.get(real) ?? OutputFolder.open(real);
    this.#folders.set(real, folder);
    return folder.catch((error: unknown) => {
      this.#folders.delete(real);
      throw error;
    });
  }
}
