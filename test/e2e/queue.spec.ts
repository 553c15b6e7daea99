import { statSync } from 'node:fs';
import { join } from 'node:path';
import { enginesOf, KILLED, stillRunning } from './support/engines.ts';
import { ENDLESS, exportStates, exportTo, filesIn, photosOpen, writePhotos } from './support/exports.ts';
import { expect, test } from './support/fixtures.ts';

test('when the engine is killed mid-batch, its job fails by name and the rest go on', async ({
  folder,
  launch,
}) => {
  const out = join(folder, 'out');
  const app = await launch(...(await writePhotos(folder, ['a.png', 'b.png', 'c.png', 'd.png'])));
  const photos = await photosOpen(app, 4);
  await app.ask('saveSettings', { photos: photos.slice(1, 2), settings: ENDLESS });
  await exportTo(app, out, photos.slice(0, 2));
  await exportStates(app).toEqual(['done', 'running']);
  await app.ask('pauseExports');
  await exportTo(app, out, photos.slice(2));
  await exportStates(app).toEqual(['done', 'running', 'waiting', 'waiting']);

  process.kill(enginesOf(app).export!, 'SIGKILL');
  await exportStates(app).toEqual(['done', 'failed', 'waiting', 'waiting']);
  expect((await app.ask('start')).exports[1].error).toContain(
    `b.png: The engine stopped unexpectedly (${KILLED})`,
  );
  await app.ask('resumeExports');
  await exportStates(app).toEqual(['done', 'failed', 'done', 'done']);
  expect(filesIn(out)).toEqual(['a.png', 'c.png', 'd.png']);
  await expect.poll(() => enginesOf(app).export, { message: 'an idle export engine ends' }).toBeUndefined();
});

test('a killed app leaves no engine, and resumes without redoing finished files', async ({
  folder,
  launch,
}) => {
  const out = join(folder, 'out');
  const names = [...'abcdef'].map((letter) => `${letter}.png`);
  const first = await launch(...(await writePhotos(folder, names)));
  const photos = await photosOpen(first, names.length);
  // The last never ends, so the kill falls in mid-batch on a machine of any speed.
  await first.ask('saveSettings', {
    photos: photos.slice(1, -1),
    settings: { ...ENDLESS, maxIterations: 400 },
  });
  await first.ask('saveSettings', { photos: photos.slice(-1), settings: ENDLESS });
  await exportTo(first, out, photos);
  const engines = Object.values(enginesOf(first));
  await exportStates(first).toContain('done');
  await first.kill();
  await expect.poll(() => stillRunning(engines)).toEqual([]);

  const finished = filesIn(out).filter((name) => names.includes(name));
  const identities = () =>
    finished.map((name) => statSync(join(out, name))).map(({ ino, mtimeMs }) => [ino, mtimeMs]);
  const before = identities();
  expect(finished.length).toBeGreaterThan(0);

  const second = await launch();
  await exportStates(second).toEqual([...Array(5).fill('done'), 'running']);
  expect(filesIn(out)).toEqual(names.slice(0, -1));
  expect(identities()).toEqual(before);
});

test('quitting during an export asks first, and the export carries on at the next start', async ({
  folder,
  launch,
}) => {
  const out = join(folder, 'out');
  const first = await launch(...(await writePhotos(folder, ['a.png', 'b.png'])));
  const photos = await photosOpen(first, 2);
  await first.electron.evaluate(({ BrowserWindow }) => {
    const [window] = BrowserWindow.getAllWindows();
    const show = window.setProgressBar.bind(window);
    window.setProgressBar = (share, options) => (
      Reflect.set(globalThis, 'taskbar', share),
      show(share, options)
    );
  });
  await first.ask('saveSettings', { photos: photos.slice(1), settings: ENDLESS });
  await exportTo(first, out, photos);
  await exportStates(first).toEqual(['done', 'running']);
  await expect
    .poll(() => first.electron.evaluate(() => Reflect.get(globalThis, 'taskbar')))
    .toBeGreaterThanOrEqual(0.5);

  await first.answerQuestion(0);
  await first.electron.evaluate(({ app }) => app.quit());
  await expect.poll(async () => (await first.dialogsShown()).at(-1)?.message).toBe('Quit while exporting?');
  await exportStates(first).toEqual(['done', 'running']);

  const engines = Object.values(enginesOf(first));
  await first.answerQuestion(1);
  await first.quit();
  expect(stillRunning(engines)).toEqual([]);

  const second = await launch();
  await exportStates(second).toEqual(['done', 'running']);
  process.kill(second.pid, 'SIGTERM');
  await second.exited;

  const third = await launch();
  await exportStates(third).toEqual(['done', 'running']);
  await third.ask('cancelExports', {});
  await exportStates(third).toEqual(['done', 'cancelled']);
  expect(filesIn(out)).toEqual(['a.png']);
});
