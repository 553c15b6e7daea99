/** The little that we read of an ICC profile; its bytes are otherwise carried as they are. */
import type { Raster } from '../../../src-shared/raster.ts';
import { startsWith } from '../containers/bytes.ts';
import { unlessDamaged } from '../photo-error.ts';

export const ICC_HEADER_BYTES = 128;
export const ICC_SPACES = { grey: 'GRAY', rgb: 'RGB ', cmyk: 'CMYK', lab: 'Lab ' } as const;

const MAX_NAME_LENGTH = 200;
/** H.273's PQ and HLG. */
const HDR_TRANSFERS = [16, 18];

export const describesSpace = (profile: Buffer, space: Raster['space']): boolean =>
  startsWith(profile, ICC_SPACES[space], 16) && startsWith(profile, 'acsp', 36);

function tagOf(profile: Buffer, signature: string): Buffer | undefined {
  for (let i = 0; i < profile.readUInt32BE(ICC_HEADER_BYTES); i++) {
    const entry = ICC_HEADER_BYTES + 4 + 12 * i;
    const start = profile.readUInt32BE(entry + 4);
    if (startsWith(profile, signature, entry))
      return profile.subarray(start, start + profile.readUInt32BE(entry + 8));
  }
  return undefined;
}

export function profileName(profile: Buffer): string {
  const name = unlessDamaged(() => {
    const tag = tagOf(profile, 'desc');
    if (!tag) return undefined;
    if (!startsWith(tag, 'mluc')) return tag.toString('latin1', 12, 12 + tag.readUInt32BE(8));
    const start = tag.readUInt32BE(24);
    const text = tag.subarray(start, start + tag.readUInt32BE(20));
    return Buffer.from(text.subarray(0, text.length & ~1))
      .swap16()
      .toString('utf16le');
  });
  return name?.split('\0', 1)[0].slice(0, MAX_NAME_LENGTH).trim() || 'Unnamed profile';
}

/** What a tone curve makes of the middle of its range. */
function lightAtHalf(curve: Buffer): number {
  if (startsWith(curve, 'para')) {
    const parameter = (i: number) => curve.readInt32BE(12 + 4 * i) / 65536;
    const isPurePower = curve.readUInt16BE(8) === 0;
    return (isPurePower ? 0.5 : 0.5 * parameter(1) + parameter(2)) ** parameter(0);
  }
  const points = curve.readUInt32BE(8);
  const point = (i: number) => curve.readUInt16BE(12 + 2 * i);
  if (points < 2) return 0.5 ** (points === 0 ? 1 : point(0) / 256);
  return (point((points - 1) >> 1) + point(points >> 1)) / 2 / 65535;
}

/** The `gamma` of grey or RGB samples in this profile. */
export function profileGamma(profile: Buffer): number {
  const gamma = unlessDamaged(() => {
    const curve = tagOf(profile, 'gTRC') ?? tagOf(profile, 'kTRC');
    const isHdr = HDR_TRANSFERS.includes(tagOf(profile, 'cicp')?.at(9) ?? 0);
    return curve && !isHdr ? -Math.log2(lightAtHalf(curve)) : undefined;
  });
  return gamma !== undefined && gamma > 1 && gamma < 3 ? gamma : 1;
}
