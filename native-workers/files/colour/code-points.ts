/** ITU-T H.273 names colour spaces by number: HEIF's nclx and PNG's cICP. */
import {
  D65,
  matrixProfile,
  SRGB_CHROMATICITIES,
  srgbToLinear,
  type Chromaticities,
  type ToneCurve,
} from './matrix-profile.ts';

export interface CodePoints {
  primaries: number;
  transfer: number;
}

export const SRGB_CODES: CodePoints = { primaries: 1, transfer: 13 };

const P3 = [0.68, 0.32, 0.265, 0.69, 0.15, 0.06];
const SMPTE_170 = [...D65, 0.63, 0.34, 0.31, 0.595, 0.155, 0.07];

const PRIMARIES: Partial<Record<number, [string, Chromaticities]>> = {
  4: ['NTSC 1953', [0.31, 0.316, 0.67, 0.33, 0.21, 0.71, 0.14, 0.08]],
  5: ['BT.601 625', [...D65, 0.64, 0.33, 0.29, 0.6, 0.15, 0.06]],
  6: ['BT.601 525', SMPTE_170],
  7: ['SMPTE 240', SMPTE_170],
  9: ['BT.2020', [...D65, 0.708, 0.292, 0.17, 0.797, 0.131, 0.046]],
  11: ['DCI-P3', [0.314, 0.351, ...P3]],
  12: ['Display P3', [...D65, ...P3]],
};

export const gamutOf = (primaries: number): Chromaticities =>
  PRIMARIES[primaries]?.[1] ?? SRGB_CHROMATICITIES;

/** ITU-R BT.2408 puts diffuse white here, in cd/m². */
const REFERENCE_WHITE = 203;

/** For screens without HDR: leaves shadows and mid-tones alone, and bends all that is brighter under 1. */
function rollOff(candelas: number): number {
  const light = candelas / REFERENCE_WHITE;
  const knee = 0.5;
  return light <= knee ? light : 1 - (1 - knee) ** 2 / (light + 1 - 2 * knee);
}

function perceptualQuantiser(value: number): number {
  const root = value ** (32 / 2523);
  return rollOff(
    10_000 * (Math.max(0, root - 107 / 128) / (2413 / 128 - (2392 / 128) * root)) ** (8192 / 1305),
  );
}

function hybridLogGamma(value: number): number {
  const scene =
    value <= 0.5 ? value ** 2 / 3 : (Math.exp((value - 0.55991073) / 0.17883277) + 0.28466892) / 12;
  return rollOff(1000 * scene ** 1.2);
}

/** BT.709's curve and its kin are missing on purpose: viewers show them with sRGB's. */
const TRANSFERS: Partial<Record<number, [string, ToneCurve]>> = {
  4: ['gamma 2.2', 2.2],
  5: ['gamma 2.8', 2.8],
  8: ['linear', 1],
  16: ['PQ', perceptualQuantiser],
  17: ['gamma 2.6', 2.6],
  18: ['HLG', hybridLogGamma],
};

/** Undefined for sRGB and for what is shown as it. */
export function profileForCodePoints({ primaries, transfer }: CodePoints, grey = false): Buffer | undefined {
  if (!TRANSFERS[transfer] && (grey || !PRIMARIES[primaries])) return undefined;
  const [gamut, chromaticities] = PRIMARIES[primaries] ?? ['BT.709', SRGB_CHROMATICITIES];
  const [tone, curve] = TRANSFERS[transfer] ?? ['', srgbToLinear];
  const name = `${gamut} ${tone}`.trim();
  if (grey) return matrixProfile({ name, curve });
  return matrixProfile({
    name,
    chromaticities,
    curve,
    codes: [PRIMARIES[primaries] ? primaries : 1, tone ? transfer : 13],
  });
}
