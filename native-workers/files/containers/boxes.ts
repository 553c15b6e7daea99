/** The ISO base media file format, which HEIC, AVIF and Canon's CR3 share. */
import { requireFewParts } from '../metadata/bounds.ts';
import { damaged } from '../photo-error.ts';
import { requireWithin, type ByteSource, type Span } from './byte-source.ts';
import { join, latin1, u32, u8 } from './bytes.ts';
import { readUnsigned } from './tiff-fields.ts';

/** The span covers the body alone. */
export interface Box extends Span {
  type: string;
}

/** Whether a file that starts with `head`, in Latin-1, lists a brand that matches. */
export function hasBrand(head: string, brand: RegExp): boolean {
  if (!head.startsWith('ftyp', 4)) return false;
  const brands = head.slice(8, latin1(head).readUInt32BE(0)).match(/.{4}/gs) ?? [];
  return brands.some((listed) => brand.test(listed));
}

/** Lazy, so that whatever trails the box that was looked for does not matter. */
export function* boxesIn(source: ByteSource, { start, end }: Span): Generator<Box> {
  for (let at = start, count = 0; at + 8 <= end;) {
    requireFewParts(++count);
    const head = source.read(at, 8);
    const declared = head.readUInt32BE(0);
    const headSize = declared === 1 ? 16 : 8;
    const size = declared === 1 ? readUnsigned(source.read(at + 8, 8), 0, 8, false) : declared || end - at;
    if (size < headSize) throw damaged('a box is malformed');
    requireWithin({ size: end }, at, size);
    yield { type: head.toString('latin1', 4, 8), start: at + headSize, end: at + size };
    at += size;
  }
}

export function findBox(source: ByteSource, type: string, within?: Span): Box | undefined {
  for (const found of boxesIn(source, within ?? { start: 0, end: source.size })) {
    if (found.type === type) return found;
  }
  return undefined;
}

/** Reads a box's body from front to back. */
export class BoxReader {
  at: number;
  private reads = 0;

  constructor(
    private readonly source: ByteSource,
    private readonly span: Span,
  ) {
    this.at = span.start;
  }

  get rest(): Span {
    return { start: this.at, end: this.span.end };
  }

  private take(length: number): Buffer {
    // An entry of a table takes a few reads, and costs far more memory than it has bytes.
    requireFewParts(++this.reads);
    requireWithin({ size: this.span.end }, this.at, length);
    this.at += length;
    return this.source.read(this.at - length, length);
  }

  unsigned(size: number): number {
    return size === 0 ? 0 : readUnsigned(this.take(size), 0, size, false);
  }

  text(length = this.span.end - this.at): string {
    return this.take(length).toString('latin1');
  }

  versionAndFlags(): { version: number; flags: number } {
    return { version: this.unsigned(1), flags: this.unsigned(3) };
  }
}

export function box(type: string, ...parts: Uint8Array[]): Buffer {
  const body = join(...parts);
  return join(u32(8 + body.length), latin1(type), body);
}

export const fullBox = (type: string, version: number, ...parts: Uint8Array[]): Buffer =>
  box(type, u8(version, 0, 0, 0), ...parts);
