// Makes the guide's picture: the same crops before and after, with no settings, at 200%.
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import sharp from 'sharp';
import { inScratchFolder } from '../../bench/support/scratch-folder.ts';
import { denoiseFile } from '../../native-workers/index.ts';
import { main } from '../commands.mjs';
import { inProject } from '../project.mjs';
import { FREE_PHOTOS, withNoiseAdded } from './free-photos.ts';

const CROP = { width: 210, height: 130 };
const [ZOOM, GUTTER] = [2, 6];
/** Each photo has its own width, so that its detail is as fine as a pixel. */
const ROWS = [
  { photo: FREE_PHOTOS.astronaut, width: 512, left: 120, top: 50 },
  { photo: FREE_PHOTOS.cat, width: 451, left: 110, top: 70 },
];
const cell = { width: ZOOM * CROP.width, height: ZOOM * CROP.height };

async function cropsIn(folder: string) {
  const crops = [];
  for (const [row, { photo, width, left, top }] of ROWS.entries()) {
    const [before, after] = [join(folder, `${row}.jpg`), join(folder, `${row}.png`)];
    await writeFile(before, await withNoiseAdded(photo, width));
    await denoiseFile(before, after);
    for (const [column, path] of [before, after].entries()) {
      const enlarged = sharp(path)
        .extract({ left, top, ...CROP })
        .resize({ ...cell, kernel: 'nearest' });
      const input = await enlarged.png().toBuffer();
      crops.push({ input, left: column * (cell.width + GUTTER), top: row * (cell.height + GUTTER) });
    }
  }
  return crops;
}

await main(async () => {
  const size = { width: 2 * cell.width + GUTTER, height: ROWS.length * (cell.height + GUTTER) - GUTTER };
  await sharp({ create: { ...size, channels: 3, background: 'white' } })
    .composite(await inScratchFolder(cropsIn))
    .png({ compressionLevel: 9, adaptiveFiltering: true })
    .toFile(inProject('docs', 'images', 'before-after.png'));
});
