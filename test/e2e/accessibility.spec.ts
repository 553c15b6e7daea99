import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator, Page } from '@playwright/test';
import axe from 'axe-core';
import { COMMANDS } from '../../src-shared/commands.ts';
import { filesIn, writePhotos } from './support/exports.ts';
import { expect, test } from './support/shared-window.ts';
import { settled, startExport } from './support/window.ts';

async function seriousFindings(page: Page) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  // A colour caught in mid-transition would be judged as it stands.
  await page.evaluate(() => document.getAnimations().forEach((animation) => animation.finish()));
  const { violations } = await page.evaluate<axe.AxeResults>('axe.run({ resultTypes: ["violations"] })');
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`));
}

async function tabTo(page: Page, wanted: Locator) {
  for (let presses = 0; presses < 60; presses++) {
    if (await wanted.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press('Tab');
  }
  throw new Error(`Tab does not reach ${wanted}.`);
}

/** The controls that are cut off by the window's edge, or lie under something else. */
const obscuredControls = (within: Locator) =>
  within.locator('button, select, input').evaluateAll((controls) =>
    controls
      .filter((control) => {
        control.scrollIntoView({ block: 'nearest' });
        const { left, right, top, bottom } = control.getBoundingClientRect();
        const hit = (x: number) => control.contains(document.elementFromPoint(x, (top + bottom) / 2));
        return top < 0 || bottom > innerHeight + 1 || !hit(left + 2) || !hit(right - 2);
      })
      .map((control) => control.outerHTML),
  );

test('the empty window offers a sample, and then what was opened before', async ({
  folder,
  open,
  page,
  ui,
}) => {
  await page.getByRole('button', { name: /Try the sample/ }).click();
  await expect(ui.solverStatus).toContainText('Converged');
  await ui.button('Export…').click();
  await expect(ui.field('Save to')).toHaveAccessibleDescription(/^The sample’s result goes to /);
  await expect(ui.plan).toContainText('Plateau sample.jpg');
  await page.keyboard.press('Escape');
  await open(...(await writePhotos(folder, ['yesterday.png'])));
  await page.keyboard.press('ControlOrMeta+Shift+W');
  await page
    .getByRole('navigation', { name: 'Recent' })
    .getByRole('button', { name: /yesterday/ })
    .click();
  await expect(page).toHaveTitle('yesterday.png – Plateau');
});

test('a photo is opened, inspected, adjusted and exported by keyboard alone', async ({
  app,
  folder,
  page,
  ui,
}) => {
  await app.answerOpenDialog(...(await writePhotos(folder, ['a.png', 'b.png'])));
  await page.keyboard.press('ControlOrMeta+O');
  await settled(page);
  await page.keyboard.press('ArrowRight');
  await expect(page).toHaveTitle(/^b\.png/);
  await settled(page);
  await page.keyboard.press('Space');
  await expect(ui.button('Fit')).toHaveAttribute('aria-pressed', 'false');

  await tabTo(page, ui.slider('Before and after divider'));
  await page.keyboard.press('End');
  await expect(ui.slider('Before and after divider')).toHaveAttribute('aria-valuenow', '100');

  await tabTo(page, ui.field('Strength value'));
  await page.keyboard.type('25');
  await page.keyboard.press('Enter');
  await page.keyboard.press('Shift+ArrowRight');
  await page.keyboard.press('ArrowLeft');
  await expect(ui.field('Strength value')).toHaveValue('34');
  await expect(page.getByRole('radio', { name: 'Split' })).toBeChecked();

  await tabTo(page, ui.button('Solver'));
  await page.keyboard.press('Enter');
  await tabTo(page, ui.field('Algorithm'));
  await page.keyboard.press('f');
  await expect(ui.field('Algorithm').locator(':checked')).toHaveText('FISTA');

  await page.keyboard.press('ControlOrMeta+E');
  await expect(ui.button('Export 1 photo')).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(ui.exportStatus).toContainText('Exported 1 photo');
  await expect(ui.field('Algorithm')).toBeFocused();
  expect(filesIn(folder)).toContain('b-denoised.png');
});

test('the menus follow the window, and every shortcut is listed', async ({ app, folder, open, page, ui }) => {
  await expect(app.chooseMenuItem('viewGap')).rejects.toThrow('disabled');
  await open(...(await writePhotos(folder, ['a.png'])));
  await app.chooseMenuItem('viewGap');
  await expect(page.getByRole('radio', { name: 'Gap map' })).toBeChecked();
  await app.chooseMenuItem('shortcuts');
  await expect(ui.dialog).toBeVisible();
  const withKeys = Object.values(COMMANDS).flatMap(({ label, keys }) => (keys ? label.replace('…', '') : []));
  expect(await ui.dialog.getByRole('term').allInnerTexts()).toEqual(expect.arrayContaining(withKeys));
});

for (const theme of ['Dark', 'Light']) {
  test(`axe-core finds nothing serious in the ${theme.toLowerCase()} theme`, async ({
    app,
    folder,
    open,
    page,
    ui,
  }) => {
    const check = async (state: string) => expect.soft(await seriousFindings(page), state).toEqual([]);
    await app.chooseMenuItem(`theme${theme}`);
    await expect(page.locator('html')).toHaveCSS('color-scheme', theme.toLowerCase());
    await check('empty');

    writeFileSync(join(folder, 'broken.png'), 'not a photo');
    await open(...(await writePhotos(folder, ['a.png'])), join(folder, 'broken.png'));
    await startExport(page, 'all');
    await expect(ui.exportStatus).toContainText(/Exported.*1 failed/);
    await ui.button('Solver').click();
    await ui.field('Sweeps').fill('0');
    await ui.button('Parameters').click();
    await ui.field('Zoom').selectOption('800%');
    await ui.button('Copy settings to all').click();
    await ui.button('Preset actions').click();
    await check('editor');
    await page.keyboard.press('Escape');

    for (const key of ['E', 'K', 'S', '/', undefined]) {
      await (key ? page.keyboard.press(`ControlOrMeta+${key}`) : ui.button('Details').click());
      await check(await ui.dialog.getByRole('heading').first().innerText());
      await page.keyboard.press('Escape');
      await expect(page.locator('dialog')).toHaveCount(0);
    }
    await page.getByRole('option', { name: 'broken.png' }).click();
    await expect(ui.button('Try again')).toBeVisible();
    await check('unreadable photo');
  });
}

test('every control is within reach from 1024×640 to 4K', async ({ folder, open, page, ui }) => {
  writeFileSync(join(folder, 'broken.png'), 'not a photo');
  await open(
    ...(await writePhotos(folder, [`${'a long name '.repeat(12)}.png`, 'b.png'])),
    join(folder, 'broken.png'),
  );
  await startExport(page, 'all');
  await expect(ui.exportStatus).toContainText(/Exported.*1 failed/);
  await ui.button('Solver').click();

  // Emulated, since a window cannot be larger than the screen that the tests run on.
  const devtools = await page.context().newCDPSession(page);
  for (const [width, height] of [
    [1024, 640],
    [1281, 721],
    [3840, 2160],
  ]) {
    await devtools.send('Emulation.setDeviceMetricsOverride', {
      width,
      height,
      deviceScaleFactor: 1,
      mobile: false,
    });
    await page.waitForFunction((width) => innerWidth === width, width);
    expect(await obscuredControls(page.locator('body'))).toEqual([]);
    const stage = (await ui.stage.boundingBox())!;
    expect(stage.width * stage.height).toBeGreaterThan((width * height) / 2);
    await expect(ui.solverStatus).toBeInViewport({ ratio: 1 });

    for (const key of ['E', 'K', '/']) {
      await page.keyboard.press(`ControlOrMeta+${key}`);
      await expect(ui.dialog).toBeInViewport({ ratio: 1 });
      expect(await obscuredControls(ui.dialog)).toEqual([]);
      await page.keyboard.press('Escape');
      await expect(page.locator('dialog')).toHaveCount(0);
    }
  }
  await devtools.send('Emulation.clearDeviceMetricsOverride');
});
