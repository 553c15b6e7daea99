// Takes the README's screenshot from the real window. Build first.
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import sharp from 'sharp';
import { inScratchFolder } from '../../bench/support/scratch-folder.ts';
import { App } from '../../test/e2e/support/app.ts';
import { partsOf, settled } from '../../test/e2e/support/window.ts';
import { main } from '../commands.mjs';
import { inProject } from '../project.mjs';
import { continueOnDisplay } from '../setup/on-display.ts';
import { FREE_PHOTOS, withNoiseAdded } from './free-photos.ts';

async function screenshot(folder: string): Promise<Buffer> {
  const photos: string[] = [];
  for (const [name, photo] of Object.entries(FREE_PHOTOS)) {
    photos.push(join(folder, `${name}.jpg`));
    await writeFile(join(folder, `${name}.jpg`), await withNoiseAdded(photo));
  }
  const app = await App.launch(folder, ['--force-device-scale-factor=1', ...photos]);
  try {
    await app.resize(1440, 940);
    await settled(app.page);
    await expect(partsOf(app.page).cells.locator('img')).toHaveCount(photos.length, { timeout: 60_000 });
    // The first solve shared the cores with the app's own start, and the panel shows its time.
    for (const key of ['PageDown', 'PageUp']) {
      await app.page.keyboard.press(key);
      await settled(app.page);
    }
    return await app.page.screenshot();
  } finally {
    await app.discard();
  }
}

continueOnDisplay();
await main(async () => {
  const png = await inScratchFolder(screenshot);
  await mkdir(inProject('docs', 'images'), { recursive: true });
  await sharp(png)
    .removeAlpha()
    .png({ compressionLevel: 9, adaptiveFiltering: true })
    .toFile(inProject('docs', 'images', 'screenshot.png'));
});
