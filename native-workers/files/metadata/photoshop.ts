/** Photoshop's image resources, which are also the wrapper that IPTC has in a JPEG. */
import type { Span } from '../containers/byte-source.ts';
import { join, latin1, padded, roundUp, startsWith, u16, u32 } from '../containers/bytes.ts';
import type { Metadata } from './metadata.ts';

/** Positions in the block. */
interface Resource extends Span {
  id: number;
  bodyStart: number;
}

const SIGNATURE = '8BIM';
const IPTC = 0x0404;
const [WORK_PATH, FIRST_PATH, LAST_PATH] = [0x0401, 0x07d0, 0x0bb6];
/** The resource is there even if it holds nothing but the grid. */
const [GUIDES, GRID_BYTES] = [0x0408, 16];
export const IPTC_DIGEST = 0x0425;
/** Two kinds of thumbnail, two of EXIF, and XMP. */
export const COPIES_OF_METADATA = [0x0409, 0x040c, 0x0422, 0x0423, 0x0424];

/** As far as they are whole. */
function* resourcesIn(block: Buffer): Generator<Resource> {
  for (let at = 0; startsWith(block, SIGNATURE, at) && at + 12 <= block.length;) {
    const bodyStart = at + 6 + roundUp(block[at + 6] + 1, 2) + 4;
    if (bodyStart > block.length) return;
    const end = bodyStart + block.readUInt32BE(bodyStart - 4);
    if (end > block.length) return;
    yield { id: block.readUInt16BE(at + 4), start: at, bodyStart, end };
    at = roundUp(end, 2);
  }
}

function findResource(
  block: Buffer | undefined,
  matches: (id: number, bytes: number) => boolean,
): Buffer | undefined {
  for (const { id, bodyStart, end } of block ? resourcesIn(block) : []) {
    if (matches(id, end - bodyStart)) return block?.subarray(bodyStart, end);
  }
  return undefined;
}

export function withoutResources(block: Buffer | undefined, ids: readonly number[]): Buffer | undefined {
  if (!block) return undefined;
  const kept = Buffer.alloc(roundUp(block.length, 2));
  let length = 0;
  for (const { id, start, end } of resourcesIn(block)) {
    if (!ids.includes(id)) length += roundUp(block.copy(kept, length, start, end), 2);
  }
  return length > 0 ? kept.subarray(0, length) : undefined;
}

/** The user's own work. The other resources are the program's settings, or repeat other metadata. */
export const holdsPathsOrGuides = (block: Buffer | undefined): boolean =>
  findResource(
    block,
    (id, bytes) =>
      id === WORK_PATH || (id >= FIRST_PATH && id <= LAST_PATH) || (id === GUIDES && bytes > GRID_BYTES),
  ) !== undefined;

export const splitResources = (block: Buffer | undefined): Pick<Metadata, 'iptc' | 'photoshop'> => ({
  iptc: findResource(block, (id, bytes) => id === IPTC && bytes > 0),
  photoshop: withoutResources(block, [IPTC]),
});

export function joinResources({ iptc, photoshop }: Pick<Metadata, 'iptc' | 'photoshop'>): Buffer | undefined {
  if (!iptc) return photoshop;
  const resource = join(latin1(SIGNATURE), u16(IPTC, 0), u32(iptc.length), padded(iptc, 2));
  return photoshop ? join(resource, photoshop) : resource;
}
