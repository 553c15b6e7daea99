/**
 * A DNG's three lists of corrections: for the stored samples, for the linear mosaic, and for the interpolated
 * picture. Their parameters are big-endian in any file.
 */
import type { Region } from '../../../../src-shared/region.ts';
import { bufferSource } from '../../containers/byte-source.ts';
import { unlessDamaged } from '../../photo-error.ts';
import { COMPRESSION, compressionOf, RAW_TAG } from './directories.ts';
import type { Dng } from './dng.ts';
import { gainMap, radialGain, type Shading } from './shading.ts';

export interface Corrections {
  shadings: Shading[];
  /** Cells that the maker knows to be bad, in the sensor's whole frame. */
  badAreas: Region[];
  /** Sample values that mark a bad cell. */
  badValues: number[];
  /** What the file asks for and does not get, in a photographer's words. */
  unapplied: Set<string>;
}

const OPCODE = { vignette: 3, badValue: 4, badList: 5, polynomial: 8, gainMap: 9 } as const;
const DISTORTION = 'correction of lens distortion and colour fringes';
export const SHADING = 'correction of lens shading';
const NAMES: Partial<Record<number, string>> = {
  1: `${DISTORTION} (WarpRectilinear)`,
  2: `${DISTORTION} (WarpFisheye)`,
  3: `${SHADING} (FixVignetteRadial)`,
  6: 'trimming (TrimBounds)',
  7: 'tone table (MapTable)',
  8: 'tone curve (MapPolynomial)',
  9: `${SHADING} (GainMap)`,
  10: 'offsets of rows (DeltaPerRow)',
  11: 'offsets of columns (DeltaPerColumn)',
  12: 'gains of rows (ScalePerRow)',
  13: 'gains of columns (ScalePerColumn)',
  14: `${DISTORTION} (WarpRectilinear2)`,
};
const OPCODE_HEADER_BYTES = 16;

function opcodesOf(list: Buffer): { id: number; parameters: Buffer }[] {
  const opcodes = [];
  for (let left = list.readUInt32BE(0), at = 4; left > 0; left--) {
    const parameters = bufferSource(list).read(at + OPCODE_HEADER_BYTES, list.readUInt32BE(at + 12));
    opcodes.push({ id: list.readUInt32BE(at), parameters });
    at += OPCODE_HEADER_BYTES + parameters.length;
  }
  return opcodes;
}

function badAreasOf(parameters: Buffer): Region[] {
  const word = (index: number) => parameters.readUInt32BE(4 * index);
  const areas: Region[] = [];
  let at = 3;
  for (let points = word(1); points > 0; points--, at += 2)
    areas.push({ y: word(at), x: word(at + 1), width: 1, height: 1 });
  for (let rectangles = word(2); rectangles > 0; rectangles--, at += 4)
    areas.push({
      y: word(at),
      x: word(at + 1),
      height: word(at + 2) - word(at),
      width: word(at + 3) - word(at + 1),
    });
  return areas;
}

/** Whether the opcode will be applied. */
function take(corrections: Corrections, dng: Dng, list: number, id: number, parameters: Buffer): boolean {
  if (list === 1 && id === OPCODE.badValue) corrections.badValues.push(parameters.readUInt32BE(0));
  else if (list === 1 && id === OPCODE.badList)
    corrections.badAreas = corrections.badAreas.concat(badAreasOf(parameters));
  else if (list > 1 && id === OPCODE.gainMap)
    corrections.shadings.push(gainMap(parameters, dng.active, list === 3));
  else if (list > 1 && id === OPCODE.vignette) corrections.shadings.push(radialGain(parameters, dng.active));
  // LibRaw applies this one itself.
  else return list === 2 && id === OPCODE.polynomial && compressionOf(dng.fields) === COMPRESSION.lossyJpeg;
  return true;
}

export function correctionsOf(dng: Dng | undefined): Corrections {
  const corrections: Corrections = { shadings: [], badAreas: [], badValues: [], unapplied: new Set() };
  if (!dng) return corrections;
  const { unapplied } = corrections;
  [RAW_TAG.opcodeList1, RAW_TAG.opcodeList2, RAW_TAG.opcodeList3].forEach((tag, index) => {
    const list = dng.fields.get(tag)?.read();
    const opcodes = list ? unlessDamaged(() => opcodesOf(list)) : [];
    if (!opcodes) unapplied.add(`corrections in a damaged list (OpcodeList${index + 1})`);
    for (const { id, parameters } of opcodes ?? []) {
      if (!unlessDamaged(() => take(corrections, dng, index + 1, id, parameters)))
        unapplied.add(NAMES[id] ?? `correction number ${id}`);
    }
  });
  if ([RAW_TAG.gainTableMap, RAW_TAG.gainTableMap2].some((tag) => dng.fields.has(tag) || dng.first.has(tag)))
    unapplied.add('local tone mapping (ProfileGainTableMap)');
  return corrections;
}
