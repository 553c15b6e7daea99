/** The header of a JPEG XL codestream (ISO/IEC 18181-1), whose fields are packed from the low bit up. */
import type { Size } from '../../../../src-shared/region.ts';
import { SRGB_CODES, type CodePoints } from '../../colour/code-points.ts';
import { join } from '../../containers/bytes.ts';
import { damaged, unsupported } from '../../photo-error.ts';

/** The four forms that a number may take, each as an offset and a count of bits. Two bits choose the form. */
type Forms = readonly (readonly [offset: number, bits?: number])[];

// prettier-ignore
const FORMS = {
  side: [[1, 9], [1, 13], [1, 18], [1, 30]],
  previewEighths: [[16], [32], [1, 5], [33, 9]],
  previewSide: [[1, 6], [65, 8], [321, 10], [1345, 12]],
  ticks: [[100], [1000], [1, 10], [1, 30]],
  tickDivisor: [[1], [1001], [1, 8], [1, 10]],
  loops: [[0], [0, 3], [0, 16], [0, 32]],
  integerBits: [[8], [10], [12], [1, 6]],
  floatBits: [[32], [16], [24], [1, 6]],
  channels: [[0], [1], [2, 4], [1, 12]],
  choice: [[0], [1], [2, 4], [18, 6]],
  shift: [[0], [3], [4], [1, 3]],
  nameLength: [[0], [0, 4], [16, 5], [48, 10]],
  filterColour: [[1], [0, 2], [3, 4], [19, 8]],
} as const satisfies Record<string, Forms>;

// prettier-ignore
const ASPECT_RATIOS = [[1, 1], [6, 5], [4, 3], [3, 2], [16, 9], [5, 4], [2, 1]];
const SIGNATURE_BITS = 16;
const GREY = 1;
const D65 = 1;
/** H.273's numbers for JPEG XL's, which differ for Display P3. */
const PRIMARIES: Partial<Record<number, number>> = { 1: 1, 9: 9, 11: 12 };

export const CHANNEL = { alpha: 0, spotColour: 2, black: 4, colourFilter: 5 } as const;

class BitReader {
  at = SIGNATURE_BITS;

  constructor(private readonly bytes: Buffer) {}

  take(count: number): number {
    let value = 0;
    for (let i = 0; i < count; i++, this.at++)
      value += ((this.bytes.readUInt8(this.at >> 3) >> (this.at & 7)) & 1) * 2 ** i;
    return value;
  }

  flag(): boolean {
    return this.take(1) === 1;
  }

  number(forms: Forms): number {
    const [offset, bits = 0] = forms[this.take(2)];
    return offset + this.take(bits);
  }
}

interface Colour {
  grey: boolean;
  hasProfile: boolean;
  codePoints?: CodePoints | undefined;
}

export interface Codestream extends Size, Colour {
  orientation: number;
  animated: boolean;
  bits: number;
  isFloat: boolean;
  extraChannels: { kind: number; premultiplied: boolean }[];
  /** Whether colour is coded in XYB, as it is in lossy files. */
  xyb: boolean;
  /** Positions in bits, for `declaredAsFloat`. */
  layout: { sizeEnd: number; depthStart: number; depthEnd: number };
}

function readSize(reader: BitReader, isPreview = false): Size {
  const inEighths = reader.flag();
  const side = () => {
    if (isPreview)
      return inEighths ? 8 * reader.number(FORMS.previewEighths) : reader.number(FORMS.previewSide);
    return inEighths ? 8 * (reader.take(5) + 1) : reader.number(FORMS.side);
  };
  const height = side();
  const ratio = reader.take(3);
  if (ratio === 0) return { width: side(), height };
  const [across, down] = ASPECT_RATIOS[ratio - 1];
  return { width: Math.floor((height * across) / down), height };
}

function readDepth(reader: BitReader): Pick<Codestream, 'bits' | 'isFloat'> {
  const isFloat = reader.flag();
  const bits = reader.number(isFloat ? FORMS.floatBits : FORMS.integerBits);
  if (isFloat) reader.take(4);
  return { bits, isFloat };
}

function readPresentation(reader: BitReader): Pick<Codestream, 'orientation' | 'animated'> {
  if (!reader.flag()) return { orientation: 1, animated: false };
  const orientation = reader.take(3) + 1;
  if (reader.flag()) readSize(reader);
  if (reader.flag()) readSize(reader, true);
  const animated = reader.flag();
  if (animated) {
    for (const forms of [FORMS.ticks, FORMS.tickDivisor, FORMS.loops]) reader.number(forms);
    reader.flag();
  }
  return { orientation, animated };
}

function readExtraChannel(reader: BitReader): Codestream['extraChannels'][number] {
  if (reader.flag()) return { kind: CHANNEL.alpha, premultiplied: false };
  const kind = reader.number(FORMS.choice);
  readDepth(reader);
  reader.number(FORMS.shift);
  const nameBytes = reader.number(FORMS.nameLength);
  reader.at += 8 * nameBytes + (kind === CHANNEL.spotColour ? 64 : 0);
  if (kind === CHANNEL.colourFilter) reader.number(FORMS.filterColour);
  return { kind, premultiplied: kind === CHANNEL.alpha && reader.flag() };
}

/** Gives code points only where H.273 has numbers for the whole colour space. */
function readColour(reader: BitReader): Colour {
  if (reader.flag()) return { grey: false, hasProfile: false, codePoints: SRGB_CODES };
  const hasProfile = reader.flag();
  const space = reader.number(FORMS.choice);
  const colour = { grey: space === GREY, hasProfile };
  if (hasProfile || space > GREY || reader.number(FORMS.choice) !== D65) return colour;
  const primaries = colour.grey ? SRGB_CODES.primaries : PRIMARIES[reader.number(FORMS.choice)];
  if (!primaries || reader.flag()) return colour;
  return { ...colour, codePoints: { primaries, transfer: reader.number(FORMS.choice) } };
}

export function readCodestream(start: Buffer): Codestream {
  if (start.readUInt16BE(0) !== 0xff0a) throw damaged('it holds no pixels');
  const reader = new BitReader(start);
  const size = readSize(reader);
  const sizeEnd = reader.at;
  if (reader.flag()) {
    const layout = { sizeEnd, depthStart: sizeEnd, depthEnd: sizeEnd };
    const usual = { orientation: 1, animated: false, bits: 8, isFloat: false, extraChannels: [], xyb: true };
    return { ...size, ...usual, grey: false, hasProfile: false, codePoints: SRGB_CODES, layout };
  }
  const presentation = readPresentation(reader);
  const depthStart = reader.at;
  const depth = readDepth(reader);
  const layout = { sizeEnd, depthStart, depthEnd: reader.at };
  reader.flag();
  const extraChannels = Array.from({ length: reader.number(FORMS.channels) }, () => readExtraChannel(reader));
  return {
    ...size,
    ...presentation,
    ...depth,
    extraChannels,
    xyb: reader.flag(),
    ...readColour(reader),
    layout,
  };
}

const reversed = (bits: string): string => bits.split('').reverse().join('');

const lowBitFirst = (value: number, count: number): string =>
  reversed(value.toString(2).padStart(count, '0'));

/** Every way to write a number, as strings of bits. */
const spellings = (value: number, forms: Forms): string[] =>
  forms.flatMap(([offset, bits = 0], form) =>
    value >= offset && value - offset < 2 ** bits
      ? lowBitFirst(form, 2) + lowBitFirst(value - offset, bits).slice(0, bits)
      : [],
  );

/**
 * The same picture, declared as 32-bit floats. For XYB the depth only tells the decoder what to hand over.
 * What follows the header must move by whole bytes, so the size is spelt in whichever way brings that about.
 */
export function declaredAsFloat(bytes: Buffer, { width, height, layout }: Codestream): Buffer {
  const headBytes = Math.ceil(layout.depthEnd / 8);
  const old = [...bytes.subarray(0, headBytes)].map((byte) => lowBitFirst(byte, 8)).join('');
  const sizes = spellings(height, FORMS.side).flatMap((down) =>
    spellings(width, FORMS.side).map((across) => `0${down}000${across}`),
  );
  const depths = spellings(32, FORMS.floatBits).map((bits) => `1${bits}${lowBitFirst(7, 4)}`);
  const [signature, between] = [old.slice(0, SIGNATURE_BITS), old.slice(layout.sizeEnd, layout.depthStart)];
  const head = sizes
    .flatMap((size) => depths.map((depth) => signature + size + between + depth + old.slice(layout.depthEnd)))
    .find(({ length }) => length % 8 === 0);
  if (!head) throw unsupported('lossy JPEG XL of this size with this kind of profile');
  const packed = head.match(/.{8}/g)?.map((byte) => parseInt(reversed(byte), 2));
  return join(Buffer.from(packed ?? []), bytes.subarray(headBytes));
}
