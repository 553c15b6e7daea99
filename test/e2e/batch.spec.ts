import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { noisyScene } from '../support/noisy-scene.ts';
import { ENDLESS, exportStates, exportTo, filesIn, photosOpen, writePhotos } from './support/exports.ts';
import { expect, test } from './support/shared-window.ts';
import { enter, settled, startExport } from './support/window.ts';

/** Windows allows no angle brackets in a name. */
const LIKE_HTML = process.platform === 'win32' ? '&lt;img&gt;.png' : '<img src=x onerror=alert(1)>.png';

test('a corrupt file in a dropped folder fails alone, and names stay text', async ({
  app,
  folder,
  page,
  ui,
}) => {
  const trip = join(folder, 'trip');
  const [good] = await writePhotos(trip, ['a.png', LIKE_HTML, 'day 2/c.png']);
  writeFileSync(join(trip, 'broken.png'), 'not a photo');
  await app.drop(trip);
  await expect(ui.cells).toHaveCount(4);
  await expect(ui.cells.locator('img[src^="blob:"]')).toHaveCount(3);

  await page.getByRole('option', { name: LIKE_HTML }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(LIKE_HTML);
  await page.getByRole('option', { name: 'broken.png' }).click();
  await expect(page.getByRole('alert')).toContainText('This photo cannot be opened');

  await startExport(page, 'all');
  await expect(ui.exportStatus).toContainText(/Exported 3 photos in .* · 1 failed/);
  await expect(ui.dialog).toHaveCount(0);
  await expect(page.getByRole('option', { name: /Exported$/ })).toHaveCount(3);
  await ui.button('Details').click();
  await expect(ui.dialog.getByRole('listitem').first()).toContainText(/broken\.png.*not an image/);
  await expect(ui.dialog).toContainText(`Saved as ${LIKE_HTML.replace('.png', '-denoised.png')}`);
  await expect(page.locator('img[src=x]')).toHaveCount(0);

  copyFileSync(good, join(trip, 'broken.png'));
  await ui.button('Retry broken.png').click();
  await expect(ui.dialog).toContainText('Exported 4 photos');
});

test('an export to a folder mirrors the dropped one, past what is hidden or no photo', async ({
  app,
  folder,
}) => {
  const [shoot, out] = [join(folder, 'shoot'), join(folder, 'out')];
  await writePhotos(shoot, ['z.png', 'day 2/été.png', '.hidden.png']);
  writeFileSync(join(shoot, 'notes.txt'), 'f/8');
  await app.drop(shoot);
  await exportTo(app, out, await photosOpen(app, 2));
  await exportStates(app).toEqual(['done', 'done']);
  expect(filesIn(out)).toEqual([join('day 2', 'été.png'), 'z.png']);
});

test('the selected photos are exported as the dialog says', async ({ app, folder, open, page, ui }) => {
  await open(...(await writePhotos(folder, ['a.png', 'b.png', 'c.png', 'd.png'])));
  await ui.cells.nth(2).click({ modifiers: ['Shift'] });
  await ui.cells.nth(1).click({ modifiers: ['ControlOrMeta'] });
  await expect(page.getByText('3 of 4 · 2 selected')).toBeVisible();
  await settled(page);

  const out = join(folder, 'out');
  await ui.button('Export…').click();
  await app.answerOpenDialog(out);
  await ui.button('Choose a folder…').click();
  await expect(ui.field('Save to')).toHaveAccessibleDescription(out);
  await ui.field('Format').selectOption('JPEG');
  await ui.field('Quality').fill('101');
  await page.keyboard.press('Enter');
  await expect(ui.dialog.getByRole('alert')).toContainText('from 1 to 100');
  await ui.field('Format').selectOption('TIFF');
  await ui.field('Depth').selectOption('16-bit');
  await ui.field('If it exists').selectOption('Skip the photo');
  await ui.field('Name').fill('a/b');
  await expect(ui.button('Export 2 photos')).toBeDisabled();
  await ui.field('Name').fill('{number} ');
  await ui.button('Insert a field').click();
  await page.getByRole('menuitem', { name: '{name}' }).click();
  await expect(ui.plan).toContainText(/0001 a\.tif\s*16-bit TIFF.*and 1 more/);
  await ui.button('Export 2 photos').click();

  await expect(ui.exportStatus).toContainText('Exported 2 photos');
  expect(filesIn(out)).toEqual(['0001 a.tif', '0002 c.tif']);
  expect(await sharp(join(out, '0001 a.tif')).metadata()).toMatchObject({ format: 'tiff', depth: 'ushort' });

  await startExport(page, 'current');
  await expect(ui.exportStatus).toContainText('Nothing exported · 2 skipped');
});

test('a batch is paused, resumed and cancelled, even with its photos closed', async ({
  app,
  folder,
  open,
  page,
  ui,
}) => {
  await open(...(await writePhotos(folder, ['quick.png', 'slow.png'])));
  const [, slow] = await photosOpen(app, 2);
  await app.ask('saveSettings', { photos: [slow], settings: ENDLESS });
  await startExport(page, 'all');
  await expect(ui.exportStatus).toContainText('Exporting 2 of 2');
  await expect(page.getByRole('option', { name: 'slow.png, Exporting' })).toBeVisible();
  await expect(page.getByRole('progressbar', { name: 'Exporting', exact: true })).toHaveAttribute(
    'aria-valuenow',
    /^[5-9]\d$/,
  );

  await ui.button('Pause').click();
  await expect(ui.exportStatus).toContainText('Paused after 1 of 2');
  await ui.button('Resume').click();
  await expect(ui.exportStatus).toContainText('Exporting 2 of 2');

  await page.keyboard.press('ControlOrMeta+Shift+W');
  await expect(page.getByRole('heading', { name: 'Drop photos here' })).toBeVisible();
  await ui.button('Cancel the export').click();
  await expect(ui.exportStatus).toContainText('1 cancelled');
  await ui.button('Details').click();
  await expect(ui.dialog.getByRole('listitem')).toHaveText([/slow\.png/, /quick\.png/]);
  await expect(ui.button('Retry slow.png')).toHaveCount(0);
  expect(filesIn(folder)).toEqual(['quick-denoised.png', 'quick.png', 'slow.png']);
});

test('the filmstrip draws only what is in sight, and has a menu', async ({ app, folder, page, ui }) => {
  const [first] = await writePhotos(folder, ['photo 1.png']);
  for (let number = 2; number <= 300; number++) copyFileSync(first, join(folder, `photo ${number}.png`));
  await app.drop(folder);
  await expect(page.getByText('1 of 300')).toBeVisible();
  await ui.filmstrip.press('End');
  await expect(page.getByRole('option', { name: 'photo 300.png' })).toBeInViewport();
  expect(await ui.cells.count()).toBeLessThan(20);

  await ui.filmstrip.press('Shift+ArrowLeft');
  await page.getByRole('option', { name: 'photo 300.png' }).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Close Selected Photos' }).click();
  await expect(page.getByText('298 of 298')).toBeVisible();
  await expect(ui.filmstrip).toBeFocused();
  expect(filesIn(folder)).toHaveLength(300);
});

test('closed photos leave the summary, and are not retried', async ({ app, folder, open, page, ui }) => {
  const broken = ['x.png', 'y.png'].map((name) => join(folder, name));
  for (const path of broken) writeFileSync(path, 'not a photo');
  const [good] = await writePhotos(folder, ['a.png']);
  await open(good, ...broken);
  await startExport(page, 'all');
  await expect(ui.exportStatus).toContainText(/Exported 1 photo .* 2 failed/);

  await ui.cells.nth(1).click();
  await expect(page.getByRole('alert')).toContainText('This photo cannot be opened');
  await expect(page.getByRole('complementary').getByRole('slider')).toHaveCount(0);
  await expect(ui.button('Export…')).toBeDisabled();
  await page.keyboard.press('Delete');
  await expect(ui.exportStatus).toContainText('1 failed');

  for (const path of broken) copyFileSync(good, path);
  await ui.button('Retry').click();
  await expect(ui.exportStatus).toContainText('Exported 2 photos');
  expect(filesIn(folder).filter((name) => name.includes('-'))).toEqual(['a-denoised.png', 'y-denoised.png']);

  await page.keyboard.press('ControlOrMeta+Shift+W');
  await expect(ui.exportStatus).toHaveCount(0);
  expect(Object.values((await app.ask('start')).queue.counts)).toEqual(Array(6).fill(0));
});

test('Automatic Settings resets every selected photo', async ({ folder, open, page, ui }) => {
  await open(...(await writePhotos(folder, ['a.png', 'b.png', 'c.png'])));
  const edited = page.getByRole('option', { name: /Edited/ });
  await enter(page, 'Strength value', '50');
  await ui.button('Copy settings to all').click();
  await ui.cells.nth(1).click({ modifiers: ['Shift'] });
  await ui.cells.nth(1).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Automatic Settings' }).click();
  await expect(edited).toHaveText([/c\.png/]);
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(edited).toHaveCount(3);
});

test('a file that changes on disk is shown anew, with its thumbnail', async ({ folder, open, page, ui }) => {
  const paths = await writePhotos(folder, ['a.png', 'b.png']);
  await open(...paths);
  const shapes = () =>
    ui.cells
      .locator('img')
      .evaluateAll((images: HTMLImageElement[]) => images.map((i) => `${i.naturalWidth}×${i.naturalHeight}`));
  await expect.poll(shapes).toEqual(['256×192', '256×192']);

  const other = await noisyScene(100, 200).image.jpeg().toBuffer();
  for (const path of paths) writeFileSync(path, other);
  await expect(page.getByRole('region', { name: 'Original' })).toContainText(/JPEG.*100 × 200/);
  await expect.poll(shapes).toEqual(['100×200', '100×200']);
  await expect(ui.solverStatus).toContainText('Converged');
});

test('what is left out of a folder is counted and named', async ({ app, folder, page, ui }) => {
  await writePhotos(folder, ['a.png']);
  for (const name of ['layers.psd', 'render.exr', 'a.xmp']) writeFileSync(join(folder, name), 'something');
  await app.drop(folder);
  await expect(page.getByRole('log')).toContainText(/Found 1 photo\. 2 .* left out/);
  await ui.button('Details').click();
  await expect(ui.dialog.getByRole('listitem')).toHaveText([/layers\.psd: \w/, /render\.exr: \w/]);
});
