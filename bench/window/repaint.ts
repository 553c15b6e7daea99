/** From a slider's key press or a dab of the brush to new pixels on the canvas, against a full export of the photo. */
import type { App } from '../../test/e2e/support/app.ts';
import { enter, partsOf, settled, startExport } from '../../test/e2e/support/window.ts';
import { paragraphs, photoSize } from '../speed/section.ts';
import { noisyPhoto } from '../support/large-photo.ts';
import { markdownTable, percent, times } from '../support/markdown.ts';
import { median } from '../support/timing.ts';
import { folderOfCopies, timesRow, type WindowBenchmark } from './session.ts';

const ROUNDS = 3;
const KEYS_A_ROUND = ['Shift+ArrowRight', 'Shift+ArrowRight', 'Shift+ArrowLeft', 'Shift+ArrowLeft'];
/** Longer than the engine keeps its working memory. */
const PAUSE_MS = 5000;

/** In fractions of the canvas. */
type Place = [number, number];
const MIDDLE: Place = [0.5, 0.5];
const CORNERS: Place[] = [0, 1].flatMap((x) => [0, 1].map((y): Place => [x, y]));

/** In seconds from the key press or the click. */
interface Response {
  repainted: number;
  viewFinished: number;
  photoFinished: number;
}

/** Runs in the page. The canvas counts as repainted once it has changed at all these places. */
function watchNextInput(canvas: HTMLCanvasElement, places: Place[]): { response: Promise<Response> } {
  const side = 24;
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  const patch = ([x, y]: Place) =>
    context.getImageData(x * (canvas.width - side), y * (canvas.height - side), side, side).data;
  const before = places.map(patch);
  const changed = () => places.every((place, i) => patch(place).some((level, at) => level !== before[i][at]));

  const pressed = new Promise<number>((resolve) => {
    addEventListener('keydown', ({ key, timeStamp }) => key.startsWith('Arrow') && resolve(timeStamp), true);
    addEventListener('pointerdown', ({ timeStamp }) => resolve(timeStamp), true);
  });
  // The task after an animation frame starts once that has been painted and handed to the compositor.
  const painted = () => new Promise<number>((resolve) => setTimeout(() => resolve(performance.now())));
  const repainted = pressed.then(async () => {
    do await new Promise(requestAnimationFrame);
    while (!changed());
    return painted();
  });
  // The last frame before the settled one is the refined view.
  const paints: Promise<number>[] = [];
  const isSettled = new Promise<void>((resolve) => {
    const onFrame = ({ data }: MessageEvent<{ settled: boolean }>) => {
      paints.push(new Promise(requestAnimationFrame).then(painted));
      if (!data.settled) return;
      removeEventListener('message', onFrame);
      resolve();
    };
    addEventListener('message', onFrame);
  });
  const fromEnd = (frames: number) => isSettled.then(() => paints[Math.max(0, paints.length - frames)]);
  const moments = Promise.all([pressed, repainted, fromEnd(2), fromEnd(1)]);
  return {
    response: moments.then(([start, ...ends]) => {
      const [repainted, viewFinished, photoFinished] = ends.map((end) => (end - start) / 1000);
      return { repainted, viewFinished, photoFinished };
    }),
  };
}

async function respondTo({ page }: App, places: Place[], input: () => Promise<void>): Promise<Response> {
  await settled(page);
  const watch = await partsOf(page).canvas.evaluateHandle(watchNextInput, places);
  await input();
  return watch.evaluate(({ response }) => response);
}

async function moveSlider(app: App, name = 'Strength', pauseMs = 0): Promise<Response[]> {
  const responses: Response[] = [];
  await partsOf(app.page).slider(name).focus();
  for (const key of KEYS_A_ROUND) {
    await app.page.waitForTimeout(pauseMs);
    responses.push(await respondTo(app, [...CORNERS, MIDDLE], () => app.page.keyboard.press(key)));
  }
  return responses;
}

/** Dabs the middle of the view, with less and more strength in turn. */
async function paint(app: App): Promise<Response[]> {
  const { page } = app;
  const responses: Response[] = [];
  await page.keyboard.press('k');
  for (const strength of ['50', '150', '50', '150']) {
    await enter(page, 'Painted value', strength);
    await partsOf(page).stage.hover();
    responses.push(await respondTo(app, [MIDDLE], () => page.mouse.down()));
    await page.mouse.up();
  }
  await page.keyboard.press('Escape');
  return responses;
}

async function exportSeconds(app: App): Promise<number> {
  const { exportStatus, button } = partsOf(app.page);
  await settled(app.page);
  await startExport(app.page, 'current');
  await exportStatus.filter({ hasText: 'Exported' }).waitFor();
  const { queue } = await app.ask('start');
  await button('Dismiss the summary').click();
  return queue.seconds;
}

export const repaint: WindowBenchmark = async (app, folder, quick) => {
  const { page } = app;
  const size = photoSize(quick);
  await app.drop(folderOfCopies(await noisyPhoto(size), 1, folder));
  await settled(page);
  await page.getByRole('radio', { name: 'Result' }).check();
  await partsOf(page).button('1:1').click();
  await partsOf(page).button('Sharpening').click();
  // The first export also starts its engine, which would flatter the ratio.
  await exportSeconds(app);

  const [slider, grain, brush, retouched]: Response[][] = [[], [], [], []];
  const exports: number[] = [];
  for (let round = 0; round < (quick ? 1 : ROUNDS); round++) {
    slider.push(...(await moveSlider(app)));
    grain.push(...(await moveSlider(app, 'Grain')));
    exports.push(await exportSeconds(app));
    brush.push(...(await paint(app)));
    await enter(page, 'Amount value', '100');
    retouched.push(...(await moveSlider(app)));
    await enter(page, 'Amount value', '0');
    await partsOf(page).button('Clear').click();
  }
  const afterPause = await moveSlider(app, 'Strength', quick ? 0 : PAUSE_MS);

  const timesOf = (responses: Response[], moment: keyof Response) =>
    responses.map((response) => response[moment]);
  const [first, finished] = [timesOf(slider, 'repainted'), timesOf(slider, 'viewFinished')];
  const painted = timesOf(brush, 'repainted');
  return paragraphs(
    markdownTable(
      [`${size.width}×${size.height} at 100%`, 'Median', 'Slowest'],
      [
        timesRow('A slider to the first repaint', first),
        timesRow('… to the refined view', finished),
        timesRow('… to the whole photo', timesOf(slider, 'photoFinished')),
        timesRow('A slider to the first repaint, after a pause', timesOf(afterPause, 'repainted')),
        timesRow('Grain to the refined view', timesOf(grain, 'repainted')),
        timesRow('The brush to the first repaint', painted),
        timesRow(
          'A slider to the first repaint, with a mask and sharpening',
          timesOf(retouched, 'repainted'),
        ),
        timesRow('A full export, file to file', exports),
      ],
    ),
    `The refined view takes ${percent(median(finished) / median(exports))} of an export's time, and the brush ` +
      `${times(median(painted) / median(first))} the slider's.`,
  );
};
