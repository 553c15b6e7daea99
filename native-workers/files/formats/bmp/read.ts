/** Windows and OS/2 bitmaps, which libvips does not read. */
import type { Raster } from '../../../../src-shared/raster.ts';
import { requireWithin, type ByteSource } from '../../containers/byte-source.ts';
import { roundUp, startsWith } from '../../containers/bytes.ts';
import { fromPixelsPerMetre } from '../../metadata/resolution.ts';
import { damaged, unlessDamaged, unsupported } from '../../photo-error.ts';
import { inChunks, pickChannels } from '../../pixels/samples.ts';
import type { Header } from '../header.ts';

const FILE_HEADER_BYTES = 14;
const CORE_HEADER_BYTES = 12;
const OS2_HEADER_BYTES = [16, 64];
const COMPRESSION = { none: 0, runs8: 1, runs4: 2, masks: 3, masksWithAlpha: 6 };
const ESCAPE = { endOfRow: 0, endOfImage: 1, move: 2 };

interface Layout {
  width: number;
  height: number;
  topDown: boolean;
  bits: number;
  /** Of red, green, blue and perhaps alpha; empty with a palette. */
  masks: number[];
  /** 256 entries of red, green and blue. */
  palette: Uint8Array;
}

const rowBytes = ({ width, bits }: Layout): number => roundUp(width * bits, 32) / 8;

/** One palette index a byte, in the file's order of rows. Pixels that are skipped have index 0. */
function expandRuns(runs: Buffer, { width, height, bits }: Layout): Buffer {
  const indices = Buffer.alloc(width * height);
  let [at, x, y] = [0, 0, 0];
  const put = (byte: number, i: number) => {
    if (x < width) indices[y * width + x] = bits === 8 ? byte : (byte >> (i % 2 ? 0 : 4)) & 15;
    x++;
  };
  const take = (length: number) => {
    requireWithin({ size: runs.length }, at, length);
    return runs.subarray(at, (at += length));
  };
  while (y < height && !(y === height - 1 && x >= width)) {
    const [count, value] = take(2);
    if (count > 0) for (let i = 0; i < count; i++) put(value, i);
    else if (value === ESCAPE.endOfImage) break;
    else if (value === ESCAPE.endOfRow) [x, y] = [0, y + 1];
    else if (value === ESCAPE.move) {
      const [right, up] = take(2);
      [x, y] = [x + right, y + up];
    } else {
      const literal = take(roundUp(value * bits, 16) / 8);
      for (let i = 0; i < value; i++) put(literal[(i * bits) >> 3], i);
    }
  }
  return indices;
}

async function unpack(rows: Buffer, stride: number, layout: Layout, signal?: AbortSignal): Promise<Raster> {
  const { width, height, topDown, bits, masks, palette } = layout;
  const channels = Math.max(3, masks.length);
  const data = new Uint8Array(width * height * channels);
  const shifts = masks.map((mask) => 31 - Math.clz32(mask & -mask));
  const scales = masks.map((mask, c) => (mask === 0 ? 0 : 255 / (mask >>> shifts[c])));
  await inChunks(height, width * channels * 4, signal, (from, to) => {
    for (let y = from; y < to; y++) {
      let out = (topDown ? y : height - 1 - y) * width * channels;
      for (let bit = 0; bit < width * bits; bit += bits) {
        const at = y * stride + Math.floor(bit / 8);
        if (bits <= 8) {
          const index = (rows[at] >> (8 - bits - (bit & 7))) & ((1 << bits) - 1);
          for (let c = 0; c < 3; c++) data[out++] = palette[3 * index + c];
        } else {
          const value = rows.readUIntLE(at, bits / 8);
          for (let c = 0; c < channels; c++)
            data[out++] = ((value & masks[c]) >>> shifts[c]) * scales[c] + 0.5;
        }
      }
    }
  });
  const raster: Raster = { data, width, height, space: 'rgb', hasAlpha: channels === 4 };
  if (!raster.hasAlpha || data.some((value, i) => i % 4 === 3 && value > 0)) return raster;
  // Many writers declare an alpha channel and leave it at zero.
  return { ...raster, hasAlpha: false, data: pickChannels({ data, stride: 4, first: 0 }, 3) };
}

function readMasks(source: ByteSource, headerBytes: number, bits: number, compression: number): number[] {
  if (bits <= 8) return [];
  if (compression === COMPRESSION.none) return bits === 16 ? [0x7c00, 0x3e0, 0x1f] : [0xff0000, 0xff00, 0xff];
  const count = headerBytes >= 56 || compression === COMPRESSION.masksWithAlpha ? 4 : 3;
  const bytes = source.read(FILE_HEADER_BYTES + 40, 4 * count);
  return Array.from({ length: count }, (_, c) => bytes.readUInt32LE(4 * c)).filter(
    (mask, c) => c < 3 || mask > 0,
  );
}

function readPalette(source: ByteSource, headerBytes: number, bits: number, pixelsStart: number): Uint8Array {
  const start = FILE_HEADER_BYTES + headerBytes;
  const entryBytes = headerBytes === CORE_HEADER_BYTES ? 3 : 4;
  const entries = source.read(start, bits > 8 ? 0 : Math.min(entryBytes << bits, pixelsStart - start));
  return Uint8Array.from(
    { length: 3 * 256 },
    (_, i) => entries[Math.floor(i / 3) * entryBytes + 2 - (i % 3)] ?? 0,
  );
}

export function readBmp(source: ByteSource): Header {
  const start = source.read(10, 8);
  const [pixelsStart, headerBytes] = [start.readUInt32LE(0), start.readUInt32LE(4)];
  // Padded, as the fields that a short header lacks are zero.
  const header = Buffer.concat([source.read(FILE_HEADER_BYTES, headerBytes)], 124);
  const isCore = headerBytes === CORE_HEADER_BYTES;
  const width = isCore ? header.readUInt16LE(4) : header.readInt32LE(4);
  const signedHeight = isCore ? header.readUInt16LE(6) : header.readInt32LE(8);
  const bits = header.readUInt16LE(isCore ? 10 : 14);
  const compression = header.readUInt32LE(16);
  const hasRuns =
    (compression === COMPRESSION.runs8 && bits === 8) || (compression === COMPRESSION.runs4 && bits === 4);
  const hasMasks =
    [COMPRESSION.masks, COMPRESSION.masksWithAlpha].includes(compression) &&
    !OS2_HEADER_BYTES.includes(headerBytes);
  if (compression !== COMPRESSION.none && !hasRuns && !hasMasks)
    throw unsupported("this BMP's kind of compression");
  if (bits === 64) throw unsupported('64-bit BMP');
  if (![1, 2, 4, 8, 16, 24, 32].includes(bits)) throw damaged(`it claims ${bits} bits a pixel`);

  const masks = readMasks(source, headerBytes, bits, compression);
  const palette = readPalette(source, headerBytes, bits, pixelsStart);
  const layout = { width, height: Math.abs(signedHeight), topDown: signedHeight < 0, bits, masks, palette };
  const hasProfile = startsWith(header, 'DEBM', 56);
  const icc = hasProfile
    ? unlessDamaged(() => source.read(FILE_HEADER_BYTES + header.readUInt32LE(112), header.readUInt32LE(116)))
    : undefined;
  return {
    width,
    height: layout.height,
    space: 'rgb',
    hasAlpha: masks.length === 4,
    depth: 8,
    lossless: true,
    metadata: { icc, resolution: fromPixelsPerMetre(header.readInt32LE(24), header.readInt32LE(28)) },
    warnings: [],
    decode(file, { signal }) {
      const rows = file.subarray(pixelsStart);
      if (hasRuns) return unpack(expandRuns(rows, layout), width, { ...layout, bits: 8 }, signal);
      // The last row's padding may be missing.
      requireWithin(
        { size: rows.length },
        rowBytes(layout) * (layout.height - 1),
        Math.ceil((width * bits) / 8),
      );
      return unpack(rows, rowBytes(layout), layout, signal);
    },
  };
}
