// `npm run test:chromium`: in the system's Chromium, opens a photo, moves each control and exports. It tests the page
// on a current engine, and none of Electron's own interfaces.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { chromium, expect, type Locator, type Page } from '@playwright/test';
import { onPath } from '../../scripts/commands.mjs';
import { partsOf, settled, startExport } from '../e2e/support/window.ts';
import { inScratch } from '../install/scratch.ts';
import { checkDenoised, writeNoisyPhoto } from '../install/test-photo.ts';
import { startApp } from './electron-stand-in.ts';

const PATIENCE_MS = 120_000;

/** Each kind of control, and how to move one. They are found by role, so that a new one is tested too. */
const MOVES: [kind: string, find: (page: Page) => Locator, move: (control: Locator) => Promise<unknown>][] = [
  ['sliders', (page) => page.getByRole('slider'), (slider) => slider.press('ArrowLeft')],
  ['switches', (page) => page.getByRole('checkbox').or(page.getByRole('switch')), (box) => box.click()],
  ['lists', (page) => page.getByRole('combobox'), (list) => list.press('ArrowDown')],
  ['radio buttons', (page) => page.getByRole('radio'), (radio) => radio.click()],
  ['toggles', (page) => page.locator('button[aria-pressed]:visible'), (button) => button.click()],
];

async function moveEachControl(page: Page) {
  const folded = page.locator('button[aria-expanded=false]:not([aria-haspopup]):visible');
  while ((await folded.count()) > 0) await folded.first().click();

  for (const [kind, find, move] of MOVES) {
    let moved = 0;
    for (let index = 0; index < (await find(page).count()); index++) {
      const control = find(page).nth(index);
      if (!(await control.isEnabled())) continue;
      await move(control);
      await settled(page);
      moved++;
    }
    assert.ok(moved > 0, `The page has no ${kind}`);
    console.log(`✓ ${moved} ${kind}`);
  }

  await partsOf(page).stage.hover();
  await page.mouse.wheel(0, -400);
  await page.mouse.down();
  await page.mouse.move(300, 300, { steps: 4 });
  await page.mouse.up();
  await settled(page);
}

await inScratch(async (folder) => {
  const [photo, exported] = ['photo.png', 'photo-denoised.png'].map((name) => join(folder, name));
  await writeNoisyPhoto(photo);
  // As in the app, no name resolves.
  const args = ['--host-resolver-rules=MAP * ^NOTFOUND', '--no-proxy-server'];
  const browser = await chromium.launch({ executablePath: onPath('chromium'), args });
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  page.setDefaultTimeout(PATIENCE_MS);
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(String(error.stack)));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));

  const quit = await startApp(page, join(folder, 'profile'), photo);
  try {
    await settled(page);
    await moveEachControl(page);
    await partsOf(page).button('Auto').click();
    await startExport(page, 'current');
    await expect.poll(() => existsSync(exported), { timeout: PATIENCE_MS }).toBe(true);
    console.log(`✓ export: ${await checkDenoised(exported)}`);
  } finally {
    for (const error of errors) console.error(error);
    await browser.close();
    await quit();
  }
  assert.equal(errors.length, 0, 'The console has errors');
  console.log(`✓ no console error in Chromium ${browser.version()}`);
});
