import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { putOnClipboard } from './support/clipboard.ts';
import { exportStates, exportTo, photosOpen, writePhotos } from './support/exports.ts';
import { expect, test } from './support/fixtures.ts';

/** A server on this machine that notes the paths it is asked for. */
async function witness() {
  const asked: string[] = [];
  const server = createServer((request, response) => {
    asked.push(request.url!);
    response.end();
  });
  server.on('upgrade', (request, socket) => (asked.push(request.url!), socket.destroy()));
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return { asked, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}` };
}

test('the page is confined to its own assets and to the photos that the user opened', async ({
  folder,
  launch,
}) => {
  const [unopened] = await writePhotos(folder, ['private.png']);
  const { asked, url } = await witness();
  const app = await launch();
  const { page, electron } = app;

  await test.step('it has no Node, and runs no script but its own', async () => {
    expect(
      await page.evaluate(() => ['require', 'process', 'Buffer'].filter((name) => name in window)),
    ).toEqual([]);
    expect(await page.evaluate(() => Object.keys(window.plateau))).toEqual(['ask', 'on']);
    const refused = await page.evaluate(async () => {
      const violation = new Promise<SecurityPolicyViolationEvent>((resolve) =>
        document.addEventListener('securitypolicyviolation', resolve),
      );
      document.body.append(
        Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }),
      );
      return [(await violation).effectiveDirective, 'ran' in window];
    });
    expect(refused).toEqual(['script-src-elem', false]);
  });

  await test.step('it reaches no server, window, file or permission', async () => {
    const outcomes = await page.evaluate(
      async ({ url, unopened }) => {
        const loads = (src: string) =>
          new Promise((resolve) =>
            Object.assign(new Image(), { src, onload: () => resolve(true), onerror: () => resolve(false) }),
          );
        return {
          own: await loads('/sample.jpg'),
          image: await loads(`${url}/image`),
          file: await loads(`file://${unopened}`),
          outside: await loads(`/${'..%2F'.repeat(12)}${unopened.slice(1)}`),
          fetch: await fetch(`${url}/fetch`, { mode: 'no-cors' }).then(
            () => true,
            () => false,
          ),
          window: window.open(`${url}/window`) !== null,
          permission: await Notification.requestPermission(),
        };
      },
      { url, unopened },
    );
    expect(outcomes).toEqual({
      own: true,
      image: false,
      file: false,
      outside: false,
      fetch: false,
      window: false,
      permission: 'denied',
    });
  });

  await test.step('the bridge refuses unknown requests, bad payloads, paths and made-up drops', async () => {
    const ask = app.ask as (name: string, payload?: unknown) => Promise<unknown>;
    await expect(ask('constructor')).rejects.toThrow('No such request');
    await expect(ask('loadPhoto', { photo: unopened })).rejects.toThrow(/photo/);
    await expect(ask('loadPhoto', { photo: 1 })).rejects.toThrow('not open');
    await expect(ask('exportPhotos', { photos: [], destination: 'folder', folder })).rejects.toThrow(
      /folder/,
    );
    await expect(ask('savePreset', { name: 'Bad', settings: { alpha: -1 } })).rejects.toThrow(/alpha/);
    await page.evaluate((path) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(Object.defineProperty(new File([], path), 'path', { value: path }));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    }, unopened);
    // Opens take turns, so the made-up drop would have come first.
    await app.ask('openSample');
    expect((await app.ask('start')).photos.map(({ name }) => name)).toEqual(['Plateau sample.jpg']);
  });

  await test.step('another window gets no answer, even on the same page', async () => {
    const answer = await electron.evaluate(async ({ app, BrowserWindow }, url) => {
      const preload = `${app.getAppPath()}/dist/main/preload.cjs`;
      const other = new BrowserWindow({ show: false, webPreferences: { preload } });
      await other.loadURL(url);
      const answer = await other.webContents.executeJavaScript(
        `plateau.ask('start').catch((error) => error.message)`,
      );
      other.destroy();
      return answer;
    }, page.url());
    expect(answer).toBe('Only the Plateau window may ask.');
  });

  await test.step('it is refused the clipboard, and cannot make up a paste', async () => {
    await putOnClipboard(app, readFileSync(unopened));
    const notices = await app.record('notice');
    const read = await page.evaluate(() => {
      dispatchEvent(new ClipboardEvent('paste', { clipboardData: new DataTransfer() }));
      return navigator.clipboard.read().then(Boolean, () => false);
    });
    expect(read).toBe(false);
    expect(await notices()).toEqual([]);
  });

  await test.step('it cannot navigate', async () => {
    const outcome = await electron.evaluate(async ({ BrowserWindow }, url) => {
      const { webContents } = BrowserWindow.getAllWindows()[0];
      const prevented = new Promise((resolve) =>
        webContents.once('will-frame-navigate', (event) => resolve(event.defaultPrevented)),
      );
      await webContents.executeJavaScript(`location.href = ${JSON.stringify(url)}`);
      return [await prevented, webContents.getURL(), BrowserWindow.getAllWindows().length];
    }, `${url}/navigate`);
    expect(outcome).toEqual([true, 'plateau://app/index.html', 1]);
  });
  expect(asked).toEqual([]);
});

test('from start to quit, with text typed and a photo exported, there is no network request', async ({
  folder,
  launch,
}) => {
  const log = join(folder, 'net-log.json');
  const { asked, url } = await witness();
  const app = await launch(`--log-net-log=${log}`, ...(await writePhotos(folder, ['a.png'])));
  const { page } = app;
  await expect(page.getByRole('status', { name: 'Solver status' })).toContainText('Converged');
  await app.chooseMenuItem('savePreset');
  await page.getByRole('dialog').getByRole('textbox').pressSequentially('mispeled wrods ');
  await page.keyboard.press('Escape');
  await exportTo(app, join(folder, 'out'), await photosOpen(app, 1));
  await exportStates(app).toEqual(['done']);

  // One request, with the filter lifted, shows that the log would hold any other, and that it would still fail.
  const spelling = await app.electron.evaluate(async ({ session }, url) => {
    const control = session.fromPartition('control');
    control.webRequest.onBeforeRequest(null);
    await control.fetch(url).catch(() => {});
    return [
      session.defaultSession.isSpellCheckerEnabled(),
      session.defaultSession.getSpellCheckerLanguages(),
    ];
  }, `${url}/control`);
  await app.quit();

  const addresses = [...readFileSync(log, 'utf8').matchAll(/"(?:url|host)":"([^"]+)"/g)].map(
    ([, address]) => address,
  );
  expect(addresses).toContain(`${url}/control`);
  // The log also names the control's host alone, and what the resolver made of it.
  expect(addresses.filter((address) => !/127\.0\.0\.1|\^notfound/i.test(address))).toEqual([]);
  expect(asked).toEqual([]);
  expect(spelling).toEqual([false, []]);
});
