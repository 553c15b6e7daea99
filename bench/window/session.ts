/// <reference lib="dom" />
import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { App } from '../../test/e2e/support/app.ts';
import { duration } from '../support/markdown.ts';
import { inScratchFolder } from '../support/scratch-folder.ts';
import { median } from '../support/timing.ts';

/** Measures one thing in a window of its own, and gives the Markdown of its section. */
export type WindowBenchmark = (app: App, folder: string, quick: boolean) => Promise<string>;

export const inWindow = (work: (app: App, folder: string) => Promise<void>): Promise<void> =>
  inScratchFolder(async (folder) => {
    const app = await App.launch(folder);
    try {
      app.page.setDefaultTimeout(600_000);
      await app.resize(1440, 900);
      // tsx wraps named functions in this, also those that are sent to the page.
      await app.page.evaluate('void (globalThis.__name = (named) => named)');
      await work(app, folder);
    } finally {
      await app.discard();
    }
  });

/** A new folder with that many copies of a photo. */
export function folderOfCopies(photo: string, count: number, parent: string): string {
  const folder = join(parent, 'photos');
  mkdirSync(folder);
  for (let number = 1; number <= count; number++) copyFileSync(photo, join(folder, `photo ${number}.jpg`));
  return folder;
}

/** A table's row: what was timed, the median and the slowest. */
export const timesRow = (what: string, seconds: number[]): string[] => [
  what,
  duration(median(seconds)),
  duration(Math.max(...seconds)),
];
