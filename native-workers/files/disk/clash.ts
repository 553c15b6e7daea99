/** Applies the clash policy to each file that is in a result's way. docs/files.md states these rules. */
import { basename, dirname, extname } from 'node:path';
import { hasField, nameShape, type Naming, stemOf } from '../../../src-shared/name-pattern.ts';
import type { ExportSettings } from '../../../src-shared/settings.ts';
import { type Likeness, likenessNeeded } from '../provenance/likeness.ts';
import { ResultMatcher } from '../provenance/result-matcher.ts';
import { readMark, sniffFormat } from '../provenance/sniff.ts';
import type { Originals } from './originals.ts';
import type { OutputFolder } from './output-folder.ts';
import { sibling } from './paths.ts';
import { isSameFile, isSameFolder, statIfPresent } from './same-file.ts';

export interface WantedName {
  path: string;
  /** The photo that the result comes from. */
  input: string;
  clash: ExportSettings['clash'];
  /** How the name was made. Absent where the user named the very file. */
  naming?: Naming;
}

/** An obstacle ends a sentence that begins with the file's name. */
export type Verdict = { action: 'create' | 'replace' | 'skip' } | { obstacle: string };

const NOT_OWN = "is not this photo's result";
const OF_ANOTHER = 'is the result of another photo';

export class ClashRules {
  readonly #ownResults: ResultMatcher;

  constructor(
    private readonly wanted: WantedName,
    private readonly folder: OutputFolder,
    private readonly originals: Originals,
  ) {
    this.#ownResults = new ResultMatcher(wanted.input);
  }

  /** For a name that is taken on disk. `isFirst` is false for those that are tried in place of the wanted one. */
  async judge(name: string, isFirst: boolean): Promise<Verdict> {
    const { clash, naming } = this.wanted;
    const path = sibling(this.wanted.path, name);
    if (clash === 'rename' || !(naming || isFirst)) return { obstacle: 'exists already' };
    if (clash === 'overwrite') {
      const obstacle = await this.#reasonToSpare(path, isFirst);
      return obstacle ? { obstacle } : { action: 'replace' };
    }
    // Another picture under this name does not make the photo done.
    const isDone = !naming || (isFirst && !(await sniffFormat(path))) || (await this.#isOwn(path));
    return isDone ? { action: 'skip' } : { obstacle: NOT_OWN };
  }

  /** The name of this photo's result from an earlier run, wherever the batch's order put it then. */
  async earlierResult(): Promise<string | undefined> {
    const { path, input, clash, naming } = this.wanted;
    if (!naming || clash === 'rename') return undefined;
    // {number} changes when photos are added or removed, so an earlier result may have any number. But outside
    // the input folders, overwrite gives each photo its new number.
    const acceptsAnyNumber =
      clash === 'skip' || (hasField(naming.pattern, 'number') && (await this.#inputPlace()));
    const shape = nameShape(naming.pattern, {
      ...naming.values,
      ...(acceptsAnyNumber && { number: undefined }),
    });
    // Denoised frames of one scene look alike, so pictures are compared only if the name holds the photo's own.
    const isTiedByName = hasField(naming.pattern, 'name') && hasField(naming.pattern, 'number');
    const extension = extname(path);
    for (const name of this.folder.names) {
      if (!name.endsWith(extension) || !shape.test(stemOf(name)) || !this.folder.isFreeFor(input, name))
        continue;
      if (await (isTiedByName ? this.#isOwn(sibling(path, name)) : this.#hasOwnMark(name))) return name;
    }
    return undefined;
  }

  async #reasonToSpare(path: string, isFirst: boolean): Promise<string | undefined> {
    const { input, naming } = this.wanted;
    if (isFirst && (await isSameFile(path, input))) {
      throw new Error(
        `The output ${path} is the original itself, which is never replaced. Choose another name or folder.`,
      );
    }
    if (await this.originals.includes(path)) return 'is one of the originals';
    if ((await statIfPresent(path))?.isFile() === false) return 'is not an ordinary file';
    if (!isFirst) return (await this.#isOwn(path)) ? undefined : NOT_OWN;

    const objection = (await readMark(path))
      ? await this.#reasonToSpareMarked(path)
      : await this.#reasonToSpareUnmarked(path);
    const hasNamesakes = naming !== undefined && this.originals.namesakesOf(input).length > 0;
    if (!(objection || hasNamesakes) || (await this.#isOwn(path))) return undefined;
    return objection ?? ((await this.#isOfNamesake(path)) ? OF_ANOTHER : undefined);
  }

  /** Why a result at the wanted name stays, unless it is this photo's. */
  async #reasonToSpareMarked(path: string): Promise<string | undefined> {
    const { naming } = this.wanted;
    if (!naming) return undefined;
    // Without {name}, it may be the result of a photo that has since been deleted, and so the only copy.
    if (!hasField(naming.pattern, 'name') && (await this.#inputPlace())) return OF_ANOTHER;
    const own = await this.earlierResult();
    return own && own !== basename(path) ? OF_ANOTHER : undefined;
  }

  /** Why another file at the wanted name stays, unless its picture shows it to be this photo's result. */
  async #reasonToSpareUnmarked(path: string): Promise<string | undefined> {
    if (this.folder.isRawCompanion(basename(path))) return 'belongs with a camera RAW';
    const place = await this.#inputPlace();
    const isGuarded = place === 'within' || (place && this.wanted.naming && (await sniffFormat(path)));
    return isGuarded ? `lies among the originals and ${NOT_OWN}` : undefined;
  }

  async #isOwn(path: string): Promise<boolean> {
    return this.#ownResults.matches(path, await this.#likenessNeeded(path));
  }

  async #hasOwnMark(name: string): Promise<boolean> {
    const mark = await this.folder.markOf(name);
    return mark !== undefined && this.#ownResults.matchesMark(mark);
  }

  async #isOfNamesake(path: string): Promise<boolean> {
    for (const namesake of this.originals.namesakesOf(this.wanted.input)) {
      if (await new ResultMatcher(namesake).matches(path, 'same picture')) return true;
    }
    return false;
  }

  async #likenessNeeded(path: string): Promise<Likeness> {
    const { input, clash, naming } = this.wanted;
    if (this.folder.isRawCompanion(basename(path))) return 'developed by Plateau';
    if (!(await this.#inputPlace())) return 'same picture';
    const isBeside = await isSameFolder(this.folder.real, dirname(input));
    const needed = likenessNeeded(basename(path), basename(input), naming?.pattern ?? '{name}', isBeside);
    // A clean photo's result is not visibly denoised. Skipping destroys nothing, so it needs less evidence.
    const isLenient =
      needed === 'visibly denoised' && clash === 'skip' && !(await this.originals.includes(path));
    return isLenient ? 'not a copy' : needed;
  }

  #inputPlace() {
    return this.originals.placeOf(dirname(this.wanted.path));
  }
}
