/** Changes no more of a raster than its output format forces, and says what it changed. */
import type { Output } from '../../src-shared/output-format.ts';
import { FORMAT_NAMES, type PhotoInfo } from '../../src-shared/photo-info.ts';
import type { Raster } from '../../src-shared/raster.ts';
import type { Size } from '../../src-shared/region.ts';
import type { OutputFormat } from '../../src-shared/settings.ts';
import { convertColours } from './colour/convert.ts';
import { DESCRIPTORS } from './formats/registry.ts';
import { profileOf, type Metadata } from './metadata/metadata.ts';
import { Refusal } from './photo-error.ts';
import { onWhite } from './pixels/alpha.ts';
import { toDepth, withFiniteSamples } from './pixels/depth.ts';
import { bitsOf, copyChannels, newSamples, sampleBits } from './pixels/samples.ts';

const SPACE_NAMES = { grey: 'grey', rgb: 'RGB', cmyk: 'CMYK', lab: 'Lab' };

export function requireSizeFits({ width, height }: Size, format: OutputFormat): void {
  const { longestSide = Infinity } = DESCRIPTORS[format];
  if (Math.max(width, height) <= longestSide) return;
  throw new Refusal(
    `At ${width} × ${height} it is too large for ${FORMAT_NAMES[format]}, which allows ${longestSide} pixels a side. Export it as TIFF or PNG.`,
  );
}

function greyAsRgb(raster: Raster): Raster {
  const stride = raster.hasAlpha ? 2 : 1;
  const channels = stride + 2;
  const data = newSamples(bitsOf(raster.data), (raster.data.length / stride) * channels);
  for (let c = 0; c < channels; c++) {
    copyChannels(
      { data: raster.data, stride, first: c === 3 ? 1 : 0 },
      { data, stride: channels, first: c },
      1,
    );
  }
  return { ...raster, data, space: 'rgb' };
}

export async function fitToFormat(
  given: { raster: Raster; metadata: Metadata; info: PhotoInfo },
  { format, depth }: Output,
  warnings: string[],
  signal: AbortSignal | undefined,
): Promise<{ raster: Raster; metadata: Metadata }> {
  let { raster, metadata } = given;
  const name = FORMAT_NAMES[format];
  const { spaces, holds } = DESCRIPTORS[format];
  const finite = holds.includes('measurements') && depth === 32 ? raster : withFiniteSamples(raster);
  if (finite !== raster)
    warnings.push(
      'The samples that are NaN, infinite or marked as no data became black or white. A 32-bit TIFF keeps them.',
    );
  raster = finite;
  if (!spaces.includes(raster.space)) {
    const profile = profileOf(metadata);
    if (raster.space !== 'grey' || profile) {
      const lost = profile ? ', and its profile dropped' : '';
      warnings.push(
        `${name} cannot hold ${SPACE_NAMES[raster.space]}, so the photo was converted to sRGB${lost}. TIFF keeps it.`,
      );
    }
    raster = await convertColours(raster, profile, 'srgb', { signal });
    if (raster.space === 'grey') raster = greyAsRgb(raster);
    metadata = { ...metadata, icc: undefined, impliedIcc: undefined, codePoints: undefined };
  }
  if (depth < given.info.depth)
    warnings.push(`The depth was reduced from ${given.info.depth} to ${depth} bits.`);
  const bits = sampleBits(depth);
  raster = await toDepth(raster, bits, { hasProfile: profileOf(metadata) !== undefined, signal });
  if (metadata.masks && holds.includes('masks')) {
    const plane: Raster = { ...raster, data: metadata.masks.data, space: 'grey', hasAlpha: false };
    const { data } = await toDepth(plane, bits, { hasProfile: true, signal });
    metadata = { ...metadata, masks: { ...metadata.masks, data } };
  }
  if (raster.hasAlpha && !holds.includes('alpha')) {
    const flattened = await onWhite(raster, signal);
    if (!flattened.wasOpaque)
      warnings.push(`${name} has no transparency, so the photo was laid on white. PNG keeps it.`);
    raster = flattened.raster;
  }
  return { raster, metadata };
}
