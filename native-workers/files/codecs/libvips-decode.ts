import type { Sharp } from 'sharp';
import { colourChannels, type Raster } from '../../../src-shared/raster.ts';
import { openImage, unlessAborted } from '../libvips.ts';
import { cutShort, damaged, Refusal, unsupported } from '../photo-error.ts';
import { copyChannels, newSamples, viewSamples } from '../pixels/samples.ts';
import type { DecodeOptions } from '../formats/header.ts';

export interface Decoded extends Raster {
  /** Can be more than the raster's own. */
  channels: number;
}

const SPACES: Partial<Record<string, Raster['space']>> = { 'b-w': 'grey', grey16: 'grey', cmyk: 'cmyk' };

export const FATAL_WARNING = /^Warning treated as error.*\n/;

function refusalFor(error: unknown): Refusal {
  const message = (error instanceof Error ? error.message : String(error)).replace(FATAL_WARNING, '');
  if (/out of memory|allocate|insufficient memory/i.test(message)) {
    return new Refusal('There is not enough memory to decode it. Close other programs and try again.');
  }
  if (/not configured|not implemented|arithmetic/i.test(message))
    return unsupported("this file's kind of compression");
  if (/not supported/i.test(message)) return unsupported('this variant of its format');
  if (/premature end of (jpeg|input)|end of stream/i.test(message)) return cutShort();
  const [firstLine] = message.split('\n');
  return damaged(firstLine.replace(/^(Input buffer has corrupt header: |\w+: )+/, '').trim(), error);
}

async function samplesOf(open: () => Sharp, longestSide: number | undefined): Promise<Decoded> {
  const { space: own, depth: stored, channels } = await open().metadata();
  const [depth, bits] =
    stored === 'uchar'
      ? (['uchar', 8] as const)
      : stored === 'ushort'
        ? (['ushort', 16] as const)
        : (['float', 32] as const);
  const run = async (channel?: 0 | 1 | 2 | 3) => {
    const image = open().toColourspace(own);
    if (own === 'cmyk') image.pipelineColourspace(own);
    if (longestSide) image.resize(longestSide, longestSide, { fit: 'inside', withoutEnlargement: true });
    if (channel !== undefined) image.extractChannel(channel);
    const { data, info } = await image.raw({ depth }).toBuffer({ resolveWithObject: true });
    return { data: viewSamples(bits, data), width: info.width, height: info.height, channels: info.channels };
  };
  const space = SPACES[own] ?? (channels < 3 ? 'grey' : 'rgb');
  const decoded = { ...(await run()), space, hasAlpha: channels > colourChannels({ space }) };
  if (decoded.channels === channels) return decoded;

  // sharp's raw output holds only the first channel of a grey image, so the others are fetched one by one.
  if (channels > 4) throw unsupported(`grey images with ${channels} channels`);
  const data = newSamples(bits, decoded.data.length * channels);
  for (const channel of ([0, 1, 2, 3] as const).slice(0, channels)) {
    const plane = channel === 0 ? decoded : await run(channel);
    copyChannels({ data: plane.data, stride: 1, first: 0 }, { data, stride: channels, first: channel }, 1);
  }
  return { ...decoded, data, channels };
}

interface Strictness {
  /** Given libvips's complaint, says whether to decode again with warnings ignored. */
  isHarmless?: (message: string) => boolean;
}

/** The first picture's samples, as they are stored. A warning from libvips is fatal unless it is harmless. */
export async function decodeWithLibvips(
  file: Buffer,
  { isHarmless, longestSide, signal }: DecodeOptions & Strictness,
): Promise<Decoded> {
  const decode = (failOn: 'warning' | 'error') =>
    samplesOf(() => openImage(file, { failOn, unlimited: true }), longestSide);
  const decoding = decode('warning')
    .catch((error: unknown) => {
      if (error instanceof Error && isHarmless?.(error.message)) return decode('error');
      throw error;
    })
    .catch((error: unknown) => {
      throw error instanceof Refusal ? error : refusalFor(error);
    });
  return unlessAborted(decoding, signal);
}
