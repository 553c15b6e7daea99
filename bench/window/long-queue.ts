/** How the window answers while thousands of photos are open and being exported. */
import type { Page } from '@playwright/test';
import { partsOf, settled, startExport } from '../../test/e2e/support/window.ts';
import { paragraphs } from '../speed/section.ts';
import { noisyPhoto } from '../support/large-photo.ts';
import { markdownTable } from '../support/markdown.ts';
import { seconds } from '../support/timing.ts';
import { folderOfCopies, timesRow, type WindowBenchmark } from './session.ts';

const KEYS = ['ArrowRight', 'ArrowRight', 'End', 'ArrowLeft', 'ControlOrMeta+A', 'Home'];
const ROUNDS = 5;
const SCROLLED_FRAMES = 120;

/** Seconds from a key press to the end of the first frame after it. */
async function keyToFrame(page: Page, key: string): Promise<number> {
  const watch = await page.evaluateHandle(() => ({
    answered: new Promise<number>((resolve) =>
      addEventListener(
        'keydown',
        ({ key, timeStamp }) => {
          if (key === 'Control' || key === 'Meta') return;
          requestAnimationFrame(() => setTimeout(() => resolve((performance.now() - timeStamp) / 1000)));
        },
        true,
      ),
    ),
  }));
  await page.keyboard.press(key);
  return watch.evaluate(({ answered }) => answered);
}

/** Runs in the page: the seconds that each frame takes while the strip is scrolled from end to end. */
async function scrollThrough(strip: HTMLElement, frames: number): Promise<number[]> {
  const ends: number[] = [];
  for (let frame = 0; frame <= frames; frame++) {
    strip.scrollLeft = (strip.scrollWidth * frame) / frames;
    ends.push(await new Promise(requestAnimationFrame));
  }
  return ends.slice(1).map((end, frame) => (end - ends[frame]) / 1000);
}

export const longQueue: WindowBenchmark = async (app, folder, quick) => {
  const { page } = app;
  const { filmstrip, cells } = partsOf(page);
  const count = quick ? 500 : 5000;
  const photos = folderOfCopies(await noisyPhoto({ width: 480, height: 320 }), count, folder);

  const opening = await seconds(async () => {
    await app.drop(photos);
    await page.getByText(`1 of ${count.toLocaleString('en-GB')}`).waitFor();
  });
  await settled(page);
  const queueing = await seconds(() => startExport(page, 'all'));

  const keys: number[] = [];
  const previews: number[] = [];
  await filmstrip.focus();
  for (const key of Array.from({ length: quick ? 1 : ROUNDS }, () => KEYS).flat()) {
    const wait = await seconds(async () => {
      keys.push(await keyToFrame(page, key));
      await settled(page);
    });
    if (!key.endsWith('+A')) previews.push(wait);
  }
  const frames = await filmstrip.evaluate(scrollThrough, SCROLLED_FRAMES);
  const { queue } = await app.ask('start');
  if (!quick && queue.state !== 'running') throw new Error('The batch ended before the measurements did.');

  return paragraphs(
    markdownTable(
      [`With ${count} photos`, 'Median', 'Slowest'],
      [
        timesRow('Drop to a filled filmstrip', [opening]),
        timesRow('Export All to a running batch', [queueing]),
        timesRow('Key press to the next frame, while exporting', keys),
        timesRow('Another photo to its settled preview, while exporting', previews),
        timesRow('A frame of scrolling, while exporting', frames),
      ],
    ),
    `The filmstrip held ${await cells.count()} cells, and ${queue.counts.waiting} photos were still waiting at the end.`,
  );
};
