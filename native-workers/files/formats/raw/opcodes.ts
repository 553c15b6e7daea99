/**
 * A DNG's three lists of opcodes: for the stored samples, for the linear mosaic, and for the interpolated
 * picture. Their parameters are big-endian in any file.
 */
import { areaOf, intersect, type Region } from '../../../../src-shared/region.ts';
import { bufferSource } from '../../containers/byte-source.ts';
import { MAX_BLOCK_BYTES } from '../../metadata/bounds.ts';
import { damaged, unlessDamaged } from '../../photo-error.ts';
import { lensShading, radialGain, toneCurve, type Correction } from './corrections.ts';
import { COMPRESSION, compressionOf, RAW_TAG } from './directories.ts';
import type { Dng } from './dng.ts';

export interface Opcodes {
  corrections: Correction[];
  /** Cells that the maker knows to be bad, in the sensor's whole frame. */
  badAreas: Region[];
  /** Sample values that mark a bad cell. */
  badValues: number[];
  /** What the file asks for and does not get, in a photographer's words. */
  unapplied: Set<string>;
}

interface Opcode {
  list: number;
  id: number;
  parameters: Buffer;
}

const ID = { vignette: 3, badValue: 4, badList: 5, polynomial: 8, gainMap: 9 } as const;
const CORRECTIONS: Partial<Record<number, typeof lensShading>> = {
  [ID.vignette]: radialGain,
  [ID.polynomial]: toneCurve,
  [ID.gainMap]: lensShading,
};
const DISTORTION = 'correction of lens distortion and colour fringes';
const NAMES: Partial<Record<number, string>> = {
  1: `${DISTORTION} (WarpRectilinear)`,
  2: `${DISTORTION} (WarpFisheye)`,
  3: 'correction of lens shading (FixVignetteRadial)',
  4: 'repair of bad pixels (FixBadPixelsConstant)',
  5: 'repair of bad pixels (FixBadPixelsList)',
  6: 'trimming (TrimBounds)',
  7: 'tone table (MapTable)',
  8: 'tone curve (MapPolynomial)',
  9: 'correction of lens shading (GainMap)',
  10: 'offsets of rows (DeltaPerRow)',
  11: 'offsets of columns (DeltaPerColumn)',
  12: 'gains of rows (ScalePerRow)',
  13: 'gains of columns (ScalePerColumn)',
  14: `${DISTORTION} (WarpRectilinear2)`,
};
const HEADER_BYTES = 16;
/** Each opcode costs a pass over the picture. Cameras write a handful. */
const MAX_OPCODES = 64;
/** Beyond this share of all cells, too few good ones are left to repair them from. */
const MAX_BAD_SHARE = 0.1;

function splitList(bytes: Buffer, list: number): Opcode[] {
  if (bytes.length > MAX_BLOCK_BYTES || bytes.readUInt32BE(0) > MAX_OPCODES)
    throw damaged('it has too many opcodes');
  const opcodes = [];
  for (let left = bytes.readUInt32BE(0), at = 4; left > 0; left--) {
    const parameters = bufferSource(bytes).read(at + HEADER_BYTES, bytes.readUInt32BE(at + 12));
    opcodes.push({ list, id: bytes.readUInt32BE(at), parameters });
    at += HEADER_BYTES + parameters.length;
  }
  return opcodes;
}

function badAreasOf(parameters: Buffer): Region[] {
  const word = (index: number) => parameters.readUInt32BE(4 * index);
  const areas: Region[] = [];
  let at = 3;
  for (let points = word(1); points > 0; points--, at += 2)
    areas.push({ y: word(at), x: word(at + 1), width: 1, height: 1 });
  for (let rectangles = word(2); rectangles > 0; rectangles--, at += 4) {
    const [y, x] = [word(at), word(at + 1)];
    areas.push({ y, x, height: word(at + 2) - y, width: word(at + 3) - x });
  }
  return areas;
}

/** Whether the opcode will be applied. */
function take(taken: Opcodes, { active }: Dng, { list, id, parameters }: Opcode): boolean {
  const correction = CORRECTIONS[id];
  if (list === 1 && id === ID.badValue) taken.badValues.push(parameters.readUInt32BE(0));
  else if (list === 1 && id === ID.badList) {
    const areas = taken.badAreas.concat(badAreasOf(parameters));
    const cells = areas.reduce((sum, area) => sum + areaOf(intersect(area, active)), 0);
    if (cells > MAX_BAD_SHARE * areaOf(active)) return false;
    taken.badAreas = areas;
  } else if (list > 1 && correction)
    taken.corrections.push(correction(parameters, { active, interpolated: list === 3 }));
  else return false;
  return true;
}

/** @param canApply false where LibRaw has interpolated or resampled the cells that the opcodes speak of */
export function readOpcodes(dng: Dng | undefined, canApply: boolean): Opcodes {
  const taken: Opcodes = { corrections: [], badAreas: [], badValues: [], unapplied: new Set() };
  if (!dng) return taken;
  const { unapplied } = taken;
  const isAppliedByLibRaw = ({ list, id }: Opcode): boolean =>
    list === 2 && id === ID.polynomial && compressionOf(dng.fields) === COMPRESSION.lossyJpeg;
  [RAW_TAG.opcodeList1, RAW_TAG.opcodeList2, RAW_TAG.opcodeList3].forEach((tag, index) => {
    const bytes = dng.fields.get(tag)?.read();
    const opcodes = bytes ? unlessDamaged(() => splitList(bytes, index + 1)) : [];
    if (!opcodes) unapplied.add(`corrections in a damaged list (OpcodeList${index + 1})`);
    for (const opcode of opcodes ?? []) {
      if (isAppliedByLibRaw(opcode) || (canApply && unlessDamaged(() => take(taken, dng, opcode)))) continue;
      unapplied.add(NAMES[opcode.id] ?? `opcode number ${opcode.id}`);
    }
  });
  if ([RAW_TAG.gainTableMap, RAW_TAG.gainTableMap2].some((tag) => dng.fields.has(tag) || dng.first.has(tag)))
    unapplied.add('local tone mapping (ProfileGainTableMap)');
  return taken;
}
