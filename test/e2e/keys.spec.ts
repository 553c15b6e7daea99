import { filesIn, writePhotos } from './support/exports.ts';
import { expect, test } from './support/shared-window.ts';
import { enter, settled } from './support/window.ts';

const view = (page, name) => page.getByRole('radio', { name, exact: true });

/** Presses a view's digit and Space, and checks that each does its own work and nothing else. */
async function expectShortcuts(page, after) {
  const state = () =>
    page.evaluate(() => ({
      view: document.querySelector('header [type=radio]:checked')?.getAttribute('aria-label'),
      fitted: [...document.querySelectorAll('header button')]
        .find((button) => button.textContent!.trim() === 'Fit')!
        .getAttribute('aria-pressed'),
      popups: document.querySelectorAll('dialog, [role=menu]').length,
      panel: [...document.querySelectorAll<HTMLInputElement>('aside :is(input, select, h2 button)')]
        .map((control) => `${control.value} ${control.checked} ${control.ariaExpanded}`)
        .join(),
    }));
  const before = await state();
  await page.keyboard.press(before.view === 'Result' ? '1' : '3');
  await page.keyboard.press('Space');
  expect(await state(), `after ${after}`).toEqual({
    ...before,
    view: before.view === 'Result' ? 'Split' : 'Result',
    fitted: String(before.fitted !== 'true'),
  });
}

test('the shortcuts work after a click on every control in turn', async ({ app, folder, open, page, ui }) => {
  await open(...(await writePhotos(folder, ['a.png', 'b.png'])));
  const folded = page.locator('aside h2 [aria-expanded=false]');
  while ((await folded.count()) > 0) await folded.first().click();

  for (const strength of ['90', '80']) await enter(page, 'Strength value', strength);
  const controls = await page.locator('button, input, select, [role=option], [role=slider]').elementHandles();
  // What folds other controls away comes last.
  const folds = await Promise.all(
    controls.map((control) => control.evaluate((e) => e.ariaExpanded === 'true')),
  );
  const inTurn = [...controls.filter((_, i) => !folds[i]), ...controls.filter((_, i) => folds[i])];
  const clicked: string[] = [];
  for (const control of inTurn) {
    const { name, kind, usable } = await control.evaluate((element: HTMLInputElement) => {
      element.scrollIntoView({ block: 'nearest' });
      return {
        name: (element.ariaLabel ?? element.labels?.[0]?.textContent ?? element.textContent!).trim(),
        kind: element.type,
        usable: element.isConnected && !element.disabled,
      };
    });
    if (!usable) continue;
    if (name.startsWith('Open ')) await app.answerOpenDialog();
    const { x, y, width, height } = (await control.boundingBox())!;
    await page.mouse.click(x + width / 2, y + height / 2);
    // A list is open, or a box has a caret, until Enter.
    if (kind === 'text' || kind === 'select-one') await page.keyboard.press('Enter');
    const popup = page.locator('dialog, [role=menu]');
    if ((await popup.count()) > 0) {
      await page.keyboard.press('Escape');
      await expect(popup).toHaveCount(0);
    }
    await page.locator('[role=application] canvas').first().waitFor();
    await expect(ui.button('Fit')).toBeEnabled();
    await expectShortcuts(page, `a click on ${name}`);
    clicked.push(name.split(',')[0]);
    // The TV model, for one, turns other controls off.
    if (kind === 'radio') await page.keyboard.press('ControlOrMeta+U');
  }
  const expected = ['Undo', 'Redo', 'Export…', 'Preset', 'Strength', 'Refine texture', 'Weight α', 'b.png'];
  expect(expected.filter((name) => !clicked.includes(name))).toEqual([]);
  expect(filesIn(folder)).toEqual(['a.png', 'b.png']);
});

test('a choice in a list and a typed number leave the keys to the window', async ({
  folder,
  open,
  page,
  ui,
}) => {
  await open(...(await writePhotos(folder, ['a.png', 'b.png'])));
  const preset = ui.field('Preset').locator(':checked');
  const automatic = await preset.innerText();
  await ui.field('Preset').click();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(preset).not.toHaveText(automatic);
  const chosen = await preset.innerText();

  await page.keyboard.press('3');
  await expect(view(page, 'Result')).toBeChecked();
  await page.keyboard.down('b');
  await expect(page.getByRole('button', { name: /original/i })).toHaveAttribute('aria-pressed', 'true');
  await page.keyboard.up('b');
  await page.keyboard.press('PageDown');
  await expect(page).toHaveTitle(/^b\.png/);
  await expect(preset).toHaveText(automatic);
  await page.keyboard.press('PageUp');
  await expect(preset).toHaveText(chosen);

  await settled(page);
  await ui.button('Parameters').click();
  await enter(page, 'Weight α', '0.05');
  await page.keyboard.press('2');
  await expect(view(page, 'Side by side')).toBeChecked();
  await expect(ui.field('Weight α')).toHaveValue('0.05');
});

test('typing replaces a number, and a refused one stays with its photo', async ({
  folder,
  open,
  page,
  ui,
}) => {
  await open(...(await writePhotos(folder, ['a.png', 'b.png'])));
  await ui.field('Strength value').click();
  await page.keyboard.press('Escape');
  await enter(page, 'Strength value', '50');
  await expect(ui.field('Strength value')).toHaveValue('50');

  await ui.button('Parameters').click();
  await enter(page, 'Weight α', '0.1');
  await enter(page, 'Weight α', 'auto');
  await expect(ui.field('Weight α')).toHaveValue('');
  await expect(page.getByRole('alert')).toHaveCount(0);

  await enter(page, 'Weight α', '-1');
  await expect(page.getByRole('alert')).toContainText('not -1');
  await ui.cells.nth(1).click();
  await expect(ui.field('Weight α')).toHaveValue('');
  await expect(page.getByRole('alert')).toHaveCount(0);

  // What is typed but not yet entered belongs to the photo that it was typed for.
  await ui.field('Colour value').click();
  await page.keyboard.type('70');
  await ui.cells.nth(0).click();
  await expect(ui.field('Colour value')).toHaveValue('100');
  await ui.cells.nth(1).click();
  await expect(ui.field('Colour value')).toHaveValue('70');
});

test('undo takes back one whole action, wherever the focus is', async ({ app, folder, open, page, ui }) => {
  await open(...(await writePhotos(folder, ['a.png', 'b.png'])));
  const strength = ui.field('Strength value');
  const stored = async () => (await app.ask('start')).photos[0].settings?.strength;
  await enter(page, 'Strength value', '180');
  await ui.slider('Strength').dblclick({ position: { x: 40, y: 9 } });
  await expect(strength).toHaveValue('100');
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(strength).toHaveValue('180');

  await strength.click();
  await page.keyboard.press('Shift+ArrowUp');
  await expect(strength).toHaveValue('190');
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(strength).toHaveValue('180');

  await ui.field('Colour value').click();
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(strength).toHaveValue('100');
  await expect.poll(stored).toBe(1);
  await page.keyboard.press('ControlOrMeta+Y');
  await expect(strength).toHaveValue('180');
  await expect.poll(stored).toBe(1.8);

  await page.keyboard.press('Escape');
  await app.chooseMenuItem('undo');
  await expect(strength).toHaveValue('100');
  await app.chooseMenuItem('selectAll');
  await expect(page.getByText('2 selected')).toBeVisible();
});

test('closing a photo and deleting a preset lose nothing', async ({ app, folder, open, page, ui }) => {
  const [, middle] = await writePhotos(folder, ['a.png', 'b.png', 'c.png']);
  await app.drop(folder);
  await ui.cells.nth(1).click();
  await enter(page, 'Grain value', '30');
  await ui.cells.nth(1).click();
  await page.keyboard.press('Backspace');
  await expect(ui.cells).toHaveCount(3);
  await page.keyboard.press('Delete');
  await expect(ui.cells).toHaveText([/a\.png/, /c\.png/]);
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(ui.cells).toHaveText([/a\.png/, /b\.png/, /c\.png/]);
  await expect(ui.field('Grain value')).toHaveValue('30');

  await page.keyboard.press('ControlOrMeta+Shift+W');
  await expect(page.getByRole('log')).toContainText('Closed 3 photos.');
  await open(middle);
  await expect(ui.field('Grain value')).toHaveValue('30');

  const preset = ui.field('Preset').locator(':checked');
  await page.keyboard.press('ControlOrMeta+S');
  await enter(page, 'Name', 'Grainy');
  await expect(preset).toHaveText('Grainy');
  await ui.button('Preset actions').click();
  await page.getByRole('menuitem', { name: 'Delete this preset' }).click();
  await expect(preset).toHaveText('Custom');
  await ui.button('Undo this').click();
  await expect(preset).toHaveText('Grainy');
  await app.ask('deletePreset', { name: 'Grainy' });
});
