import assert from 'node:assert/strict';
import sharp from 'sharp';
import { bytesWithNoise } from '../../bench/support/noise.ts';

const raw = { width: 480, height: 320, channels: 3 } as const;
const NOISE_LEVELS = 20;
const LEAST_GAIN_DB = 8;

/** Patches of flat colour over a gentle ramp. */
const clean = Uint8Array.from({ length: raw.width * raw.height * raw.channels }, (_, index) => {
  const pixel = Math.floor(index / raw.channels);
  const [x, y] = [pixel % raw.width, Math.floor(pixel / raw.width)];
  const patch = Math.floor(x / 80) + 2 * Math.floor(y / 80) + (index % raw.channels);
  return 60 + 35 * (patch % 4) + y / 10;
});
const noisy = bytesWithNoise(clean, NOISE_LEVELS, 1);

const squaredError = (samples: Uint8Array) =>
  samples.reduce((sum, value, i) => sum + (value - clean[i]) ** 2, 0);

export async function writeNoisyPhoto(path: string): Promise<void> {
  await sharp(noisy, { raw }).toFile(path);
}

/** Fails unless the file is the noisy photo, much cleaner. Returns the gain, in words. */
export async function checkDenoised(path: string): Promise<string> {
  const samples = await sharp(path).raw().toBuffer();
  assert.equal(samples.length, clean.length, `${path} has the wrong size`);
  const gain = 10 * Math.log10(squaredError(noisy) / squaredError(samples));
  assert.ok(gain >= LEAST_GAIN_DB, `${path} gained ${gain.toFixed(1)} dB, less than ${LEAST_GAIN_DB}`);
  return `${gain.toFixed(1)} dB cleaner`;
}
