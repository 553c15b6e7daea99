import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import sharp from 'sharp';
import { inProject } from '../../scripts/project.mjs';
import { dngOf, grey } from '../files/support/raw-files.ts';
import { noisyScene, rmsDistance } from '../support/noisy-scene.ts';
import { painted } from './support/canvas-pixels.ts';
import { writePhotos } from './support/exports.ts';
import { expect, test } from './support/shared-window.ts';
import { enter, partsOf, settled, startExport } from './support/window.ts';

async function type(page: Page, label: string, text: string) {
  await partsOf(page).field(label).fill(text);
  await page.keyboard.press('Enter');
}

test('the panel tells of the camera and the noise, and certifies the result', async ({
  folder,
  open,
  page,
  ui,
}) => {
  const path = join(folder, 'night.jpg');
  await noisyScene(480, 320)
    .image.withExif({ IFD0: { Make: 'Acme', Model: '<b>One</b>' }, IFD2: { ISOSpeedRatings: '6400' } })
    .jpeg({ quality: 100, chromaSubsampling: '4:4:4' })
    .toFile(path);
  await open(path);

  const facts = page.getByRole('region', { name: 'Original' });
  await expect(facts).toContainText('Acme <b>One</b>');
  await expect(facts).toContainText('ISO 6400');
  const measured = Number((await facts.innerText()).match(/luminance ([\d.]+)/)![1]);
  expect(Math.abs(measured - 20)).toBeLessThan(3);
  await expect(facts.getByRole('img', { name: /Histogram/ }).locator('path')).toHaveCount(3);

  await expect(ui.solverStatus).toContainText(/Within 0\.[0-5]\d* of 255 levels of the exact solution/);
  await ui.button('Solver').click();
  await ui.field('Accuracy').selectOption('Fine');
  await expect(ui.solverStatus).toContainText(/Within 0\.(1|0\d+) of 255/);
});

test('sliders are dragged, typed and reset, and each change can be undone', async ({
  folder,
  open,
  page,
  ui,
}) => {
  await open(...(await writePhotos(folder, ['a.png'])));
  const value = ui.field('Luminance value');
  const shown = async () => {
    await settled(page);
    return (await painted(page)).data;
  };
  const automatic = await shown();

  const track = (await ui.slider('Luminance').boundingBox())!;
  await page.mouse.move(track.x + track.width / 2, track.y + track.height / 2);
  await page.mouse.down();
  await page.mouse.move(track.x - 10, track.y, { steps: 6 });
  await page.mouse.up();
  await expect(value).toHaveValue('0');
  expect(rmsDistance(await shown(), automatic)).toBeGreaterThan(3);

  for (const [typed, held] of [
    ['9000', '400'],
    ['lots', '400'],
    ['62,4 %', '62'],
  ]) {
    await type(page, 'Luminance value', typed);
    await expect(value).toHaveValue(held);
  }
  // The whole drag is one step.
  for (const earlier of ['400', '0', '100']) {
    await page.keyboard.press('ControlOrMeta+Z');
    await expect(value).toHaveValue(earlier);
  }
  await expect(ui.button('Undo')).toBeDisabled();
  await ui.button('Redo').click();
  await expect(value).toHaveValue('0');

  await ui.slider('Luminance').dblclick({ position: { x: 7, y: 9 } });
  await expect(value).toHaveValue('100');
  await type(page, 'Grain value', '50');
  await expect(ui.button('Auto')).toHaveAttribute('aria-pressed', 'false');
  await ui.button('Auto').click();
  expect(rmsDistance(await shown(), automatic)).toBe(0);
});

test('choices that cannot work are off, with the reason', async ({ folder, open, page, ui }) => {
  await open(...(await writePhotos(folder, ['a.png'])));
  await ui.button('Solver').click();
  await ui.field('Algorithm').selectOption('ALG3');
  await expect(ui.field('Preconditioner')).toBeDisabled();
  await expect(ui.field('Preconditioner')).toHaveAccessibleDescription('ALG3 takes no preconditioner.');

  await page.getByRole('radio', { name: 'TV' }).check();
  await expect(page.getByRole('log')).toContainText('ALG3 needs the Huber model');
  await expect(ui.field('Algorithm').locator('option:disabled')).toHaveText(
    Array(3).fill(/needs the Huber model/),
  );
  await expect(ui.slider('Smoothness')).toBeDisabled();

  await expect(ui.field('Relaxation ω')).toBeDisabled();
  await ui.field('Preconditioner').selectOption('SSOR');
  await type(page, 'Relaxation ω', '2');
  await expect(page.getByRole('alert')).toContainText('between 0 and 2');
  await type(page, 'Relaxation ω', '1.5');
  await expect(page.getByRole('alert')).toHaveCount(0);
  await settled(page);
  await expect(ui.solverStatus).toContainText('Converged');

  await ui.field('Algorithm').selectOption('paDR');
  await ui.field('Step sizes').selectOption('Given');
  await type(page, 'Acceleration γ', '50');
  await expect(ui.solverStatus).toContainText(/Could not solve.*above its bound/);

  await ui.button('Parameters').click();
  await type(page, 'Weight α', '-1');
  await expect(page.getByRole('alert')).toContainText('not -1');
});

test('a solve says when it did not converge, and can be cancelled', async ({ folder, open, page, ui }) => {
  await open(...(await writePhotos(folder, ['a.png'])));
  await ui.button('Solver').click();
  await type(page, 'Iteration limit', '1');
  await expect(ui.solverStatus).toContainText(/Did not converge.*After 1 iteration /);

  await ui.field('Accuracy').selectOption('A given gap');
  await type(page, 'Gap', '0');
  await type(page, 'Iteration limit', '1e9');
  await expect(ui.solverStatus).toContainText('In view: ');
  await ui.button('Cancel').click();
  await expect(ui.solverStatus).toContainText('Cancelled');
  await ui.button('Solve again').click();
  await expect(ui.solverStatus).toContainText('Solving');

  await ui.button('Auto').click();
  await expect(ui.solverStatus).toContainText('Converged');
});

test('each photo keeps its own settings until they are copied', async ({ folder, open, page, ui }) => {
  await open(...(await writePhotos(folder, ['a.png', 'b.png', 'c.png'])));
  const edited = page.getByRole('option', { name: /Edited/ });
  await type(page, 'Colour value', '250');
  await page.keyboard.press('PageDown');
  await expect(ui.field('Colour value')).toHaveValue('100');
  await page.keyboard.press('PageUp');
  await expect(ui.field('Colour value')).toHaveValue('250');

  await ui.button('Copy settings to all').click();
  await expect(edited).toHaveCount(3);
  await ui.button('Undo').click();
  await expect(edited).toHaveText([/a\.png/]);
});

test('a preset saved in the window gives the same photo on the command line', async ({
  app,
  folder,
  open,
  page,
  ui,
}) => {
  const [photo] = await writePhotos(folder, ['a.png']);
  await open(photo);
  const act = async (name: string) => {
    await ui.button('Preset actions').click();
    await page.getByRole('menuitem', { name }).click();
  };
  const chosen = ui.field('Preset').locator(':checked');
  await ui.field('Preset').selectOption('Colour only');
  await expect(ui.field('Luminance value')).toHaveValue('0');
  await type(page, 'Luminance value', '40');
  await expect(chosen).toHaveText('Custom');

  await act('Save as a preset…');
  await type(page, 'Name', 'Dusk <i>');
  await expect(chosen).toHaveText('Dusk <i>');
  const file = join(folder, 'dusk.json');
  await app.answerSaveDialog(file);
  await act('Export to a file…');
  await expect(page.getByRole('log')).toContainText('Saved dusk.json');

  await act('Delete this preset');
  await expect(chosen).toHaveText('Custom');
  await ui.button('Auto').click();
  await app.answerOpenDialog(file);
  await act('Import from a file…');
  await expect(chosen).toHaveText('Dusk <i>');

  await startExport(page, 'current');
  await expect(ui.exportStatus).toContainText('Exported');
  const byCommand = join(folder, 'by-command.png');
  execFileSync(process.execPath, [
    inProject('dist/native-workers/cli/launch.cjs'),
    photo,
    '--preset',
    file,
    '-o',
    byCommand,
  ]);
  const pixels = (path: string) => sharp(path).raw().toBuffer();
  expect(rmsDistance(await pixels(byCommand), await pixels(join(folder, 'a-denoised.png')))).toBe(0);
});

test('solvers are compared on the view, and saved as CSV', async ({ app, folder, open, page, ui }) => {
  await open(...(await writePhotos(folder, ['a.png'])));
  await ui.field('Zoom').selectOption('800%');
  await ui.button('Compare solvers…').click();
  for (const box of await ui.dialog.getByRole('checkbox').all()) await box.check();
  await ui.field('Gap to stop at').selectOption({ index: 0 });
  await ui.button('Run').click();
  await expect(ui.button('Save as CSV…')).toBeEnabled();
  await expect(ui.dialog.locator('tbody tr')).toHaveText(Array(10).fill(/\d m?s$/));
  await page.getByRole('radio', { name: 'Time' }).check();
  await expect(ui.dialog.getByRole('img', { name: /^Duality gap against time: DR, pDR/ })).toBeVisible();

  await app.answerSaveDialog(join(folder, 'race.csv'));
  await ui.button('Save as CSV…').click();
  await expect(ui.dialog).toContainText('Saved race.csv');
  const rows = readFileSync(join(folder, 'race.csv'), 'utf8').trim().split('\n').slice(1);
  const lastGaps = new Map(rows.map((row) => row.split(',')).map((cells) => [cells[0], Number(cells[3])]));
  expect(lastGaps.size).toBe(10);
  expect(Math.max(...lastGaps.values())).toBeLessThanOrEqual(1e-5);
});

test('Refine and the repair of hot pixels are switched, and say when they cannot act', async ({
  app,
  folder,
  open,
  page,
  ui,
}) => {
  await open(...(await writePhotos(folder, ['a.png'])));
  const [refine, hotPixels] = [ui.field('Refine texture'), ui.field('Repair hot pixels')];
  const stored = () => expect.poll(async () => (await app.ask('start')).photos[0].settings);
  await expect(ui.solverStatus).toContainText(/the solve that guides Refine,\s*not the refined pixels/);
  await expect(ui.solverStatus).toContainText(/Left to solve \(duality gap\)\s*\d\.\de−\d/);

  await page.keyboard.press('5');
  await settled(page);
  await expect(page.getByRole('figure')).toContainText('Furthest');

  await refine.click();
  await hotPixels.click();
  await stored().toMatchObject({ refine: 'off', hotPixels: 'off' });
  await expect(ui.solverStatus).not.toContainText('Refine');
  await ui.button('Auto').click();

  await page.getByRole('radio', { name: 'Flat (TV)' }).click();
  await expect(refine).toBeDisabled();
  await expect(refine).not.toBeChecked();
  await expect(refine).toHaveAccessibleDescription('Huber only');
  await expect(hotPixels).toBeChecked();
  await expect(ui.solverStatus).not.toContainText('Refine');

  await page.getByRole('radio', { name: 'Natural (Huber)' }).click();
  await expect(refine).toBeChecked();
  await ui.button('Parameters').click();
  await enter(page, 'Weight α', '0.05');
  for (const control of [refine, hotPixels]) await expect(control).toHaveAccessibleDescription(/α is set/);
});

test('a noise level is given by hand, copied to all and kept in a preset', async ({
  app,
  folder,
  open,
  page,
  ui,
}) => {
  await open(...(await writePhotos(folder, ['a.png', 'b.png'])));
  await expect(page.getByRole('region', { name: 'Original' })).toContainText(/strong noise/i);
  await enter(page, 'Grain value', '20');
  await ui.button('Noise level').click();
  await enter(page, 'Level', '4.5');
  await ui.button('Use this level for all photos').click();
  await page.keyboard.press('PageDown');
  await expect(ui.field('Level')).toHaveValue('4.5');
  await expect(ui.field('Grain value')).toHaveValue('0');

  await page.keyboard.press('ControlOrMeta+S');
  await enter(page, 'Name', 'Time-lapse');
  await expect(ui.field('Preset').locator(':checked')).toHaveText('Time-lapse');
  await ui.button('Auto').click();
  await expect(ui.field('Level')).toHaveValue('');
  await ui.field('Preset').selectOption('Time-lapse');
  await expect(ui.field('Level')).toHaveValue('4.5');
  await app.ask('deletePreset', { name: 'Time-lapse' });
  await ui.field('Preset').selectOption('Gentle');
  await expect(ui.field('Level')).toHaveValue('4.5');
});

test('the measured noise of dim data is shown, and copied to all, in the levels of its file', async ({
  folder,
  open,
  page,
  ui,
}) => {
  const { data, info } = await noisyScene(320, 240).image.raw().toBuffer({ resolveWithObject: true });
  const paths = ['a.png', 'b.png'].map((name) => join(folder, name));
  const tenBits = Uint16Array.from(data, (level) => 4 * level);
  const raw = { width: info.width, height: info.height, channels: info.channels };
  for (const path of paths) await sharp(tenBits, { raw }).toColourspace('rgb16').toFile(path);
  await open(...paths);
  const facts = page.getByRole('region', { name: 'Original' });
  await expect(facts).toContainText(/strong noise/i);
  const shown = /luminance ([\d.]+)/.exec(await facts.innerText())![1];
  expect(Number(shown)).toBeCloseTo((20 * 4) / 257, 1);

  await ui.button('Noise level').click();
  await ui.button('Use this level for all photos').click();
  await page.keyboard.press('PageDown');
  await expect(ui.field('Level')).toHaveValue(shown);
  await ui.field('Level').click();
  await page.keyboard.press('Backspace');
  await page.keyboard.press('Enter');
  await expect(ui.button('Auto')).toHaveAttribute('aria-pressed', 'true');
});

test('a photo with no noise says so and what to do, until a level is given', async ({
  folder,
  open,
  page,
  ui,
}) => {
  const path = join(folder, 'clean.png');
  await sharp({ create: { width: 320, height: 240, channels: 3, background: '#468' } }).toFile(path);
  await open(path);
  const facts = page.getByRole('region', { name: 'Original' });
  await expect(facts).toContainText(/No noise found.*raise Strength or give the noise level/);
  await ui.button('Noise level').click();
  await enter(page, 'Level', '3');
  await expect(facts).not.toContainText('raise Strength');
});

test('a RAW has an exposure slider, which outlasts a preset and is copied only to RAWs', async ({
  app,
  folder,
  open,
  page,
  ui,
}) => {
  const raws = ['a.dng', 'b.dng'].map((name) => join(folder, name));
  for (const path of raws) writeFileSync(path, dngOf({ scene: () => grey(0.05), noise: 0.003 }));
  await open(...raws, ...(await writePhotos(folder, ['c.png'])));
  const light = async () => {
    await settled(page);
    const { data } = await painted(page);
    return (data.reduce((sum, level) => sum + level) / data.length / 255) ** 2.2;
  };
  await page.keyboard.press('3');
  const before = await light();
  await enter(page, 'Exposure value', '1');
  expect((await light()) / before).toBeCloseTo(2, 0);

  await ui.field('Preset').selectOption('Colour only');
  await expect(ui.field('Preset').locator(':checked')).toHaveText('Colour only');
  await expect(ui.field('Exposure value')).toHaveValue('1.0');

  await ui.button('Copy settings to all').click();
  const exposures = async () => (await app.ask('start')).photos.map(({ settings }) => settings?.exposure);
  await expect.poll(exposures).toEqual([1, 1, 0]);
  await ui.cells.nth(2).click();
  await settled(page);
  await expect(page.getByRole('slider', { name: 'Exposure' })).toHaveCount(0);
});
