import { readdirSync } from 'node:fs';
import sharp from 'sharp';
import type { Size } from '../../src-shared/region.ts';
import { hasShared, sharedPath } from '../../test/support/shared.ts';

/** Planar and row-major, in [0, 1]: what `solve` takes. */
export interface PlanarImage extends Size {
  data: Float32Array;
  channels: number;
}

/** Ends a benchmark that has no photographs to run on, and says why. */
export function skipWithoutShared(): void {
  if (hasShared) return;
  console.log(`Skipped: no test photographs in ${sharedPath()}. Fetch them with \`npm run photos\`.`);
  process.exit(0);
}

/** The PNG and JPEG files of a folder under the shared images, such as `clean/kodak`, sorted by name. */
export function sharedImages(folder: string): string[] {
  return readdirSync(sharedPath('images', folder))
    .filter((name) => /\.(png|jpe?g)$/i.test(name))
    .sort()
    .map((name) => sharedPath('images', folder, name));
}

/** An 8-bit file as planes. `crop` takes that much from the centre, without resampling. */
export async function loadPlanes(
  path: string,
  { grey = false, crop }: { grey?: boolean; crop?: Size } = {},
): Promise<PlanarImage> {
  const image = sharp(path).removeAlpha();
  if (crop) {
    const whole = await image.metadata();
    image.extract({ left: (whole.width - crop.width) >> 1, top: (whole.height - crop.height) >> 1, ...crop });
  }
  const decoded = await image
    .toColourspace(grey ? 'b-w' : 'srgb')
    .raw()
    .toBuffer({ resolveWithObject: true });
  const { width, height, channels } = decoded.info;
  const area = width * height;
  const data = new Float32Array(area * channels);
  for (let channel = 0; channel < channels; channel++) {
    for (let i = 0; i < area; i++) data[channel * area + i] = decoded.data[i * channels + channel] / 255;
  }
  return { data, width, height, channels };
}
