/** The window's parts, found as a screen reader finds them. */
import type { Page } from '@playwright/test';

const PATIENCE = { timeout: 120_000 };

export const partsOf = (page: Page) => ({
  stage: page.getByRole('application', { name: 'Photo' }),
  canvas: page.getByRole('application', { name: 'Photo' }).locator('canvas'),
  filmstrip: page.getByRole('listbox', { name: 'Photos' }),
  cells: page.getByRole('listbox', { name: 'Photos' }).getByRole('option'),
  solverStatus: page.getByRole('status', { name: 'Solver status' }),
  exportStatus: page.getByRole('status', { name: 'Export status' }),
  plan: page.getByRole('status', { name: 'What will be written' }),
  dialog: page.getByRole('dialog'),
  button: (name: string) => page.getByRole('button', { name, exact: true }),
  slider: (name: string) => page.getByRole('slider', { name, exact: true }),
  field: (name: string) => page.getByLabel(name, { exact: true }),
});

/** Waits until the canvas shows what an export with the present settings would write. */
export const settled = (page: Page): Promise<void> =>
  page.locator('[role=application][aria-busy=false]').waitFor(PATIENCE);

/** Clicks a box, types over what it holds, and presses Enter. */
export async function enter(page: Page, label: string, text: string): Promise<void> {
  await partsOf(page).field(label).click();
  await page.keyboard.type(text);
  await page.keyboard.press('Enter');
}

/** Exports from the dialog as it stands, and waits until the batch is under way. */
export async function startExport(page: Page, photos: 'current' | 'all'): Promise<void> {
  const { dialog, exportStatus } = partsOf(page);
  await page.keyboard.press(photos === 'all' ? 'ControlOrMeta+Shift+E' : 'ControlOrMeta+E');
  await dialog.getByRole('button', { name: /^Export \d/ }).click();
  await exportStatus.filter({ hasText: /\w/ }).waitFor(PATIENCE);
}
