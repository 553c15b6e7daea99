/** The problems that automatic steps are judged on. */
import type { Problem } from '../../native-workers/solver/problem.ts';
import type { DenoiseSettings } from '../../src-shared/settings.ts';
import { sharedPath } from '../../test/support/shared.ts';
import { loadPlanes, type PlanarImage, sharedImages } from '../support/images.ts';
import { bytesWithNoise, withNoise } from '../support/noise.ts';
import { layersOf, loadPhotograph, type Photograph } from './photographs.ts';

const crop = { width: 192, height: 192 };

const kodakFiles = (): string[] => sharedImages('clean/kodak').slice(9);
const cameraFiles = (): string[] => sharedImages('real/polyu').filter((path) => /_real\./.test(path));

async function withWhiteNoise(path: string, deviation: number): Promise<PlanarImage> {
  const clean = await loadPlanes(path, { grey: true, crop });
  return { ...clean, data: withNoise(clean.data, deviation, 1) };
}

/** Grey crops: three with white noise, and one with a camera's own. */
export const greyPhotos = (): Promise<PlanarImage[]> =>
  Promise.all([
    withWhiteNoise(sharedPath('images', 'clean', 'man1024.png'), 0.1),
    withWhiteNoise(kodakFiles()[2], 0.03),
    withWhiteNoise(sharedImages('clean/large')[0], 0.05),
    loadPlanes(cameraFiles().at(-1)!, { grey: true, crop }),
  ]);

/** Three with a camera's noise, and two with white noise. */
export function colourPhotos(): Promise<Photograph[]> {
  const real = [8, 28, 46].map((index) => loadPhotograph(cameraFiles()[index]));
  const white = [10, 25].map(async (levels, index) => {
    const photo = await loadPhotograph(kodakFiles()[index]);
    return { ...photo, data: bytesWithNoise(photo.data, levels, 1) };
  });
  return Promise.all([...real, ...white]);
}

/** The luma and the chroma problem that the product makes of a crop. */
export const croppedLayers = (photo: Photograph, settings: Partial<DenoiseSettings>): Promise<Problem[]> =>
  layersOf(photo, { x: 160, y: 160, ...crop }, settings);
