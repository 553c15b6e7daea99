/** As much of Electron as the built main process and preload script need, to run on Node and a plain Chromium. */
import { EventEmitter, once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import type { Page } from '@playwright/test';
import { inProject, root } from '../../scripts/project.mjs';
import { ORIGIN, PAGE_URL } from '../../src-main/security/app-protocol.ts';

/** Chromium does not know the app's scheme. Every request is answered here, and none reaches a network. */
const WEB_ORIGIN = 'https://plateau.localhost';

type Handler = (...args: unknown[]) => unknown;

/** Menus, the taskbar and the like: any property or call of it gives itself again. */
const ignored: unknown = new Proxy(() => {}, {
  get: (_, key) => (key === 'then' ? undefined : ignored),
  set: () => true,
  apply: () => ignored,
});

const orIgnored = <T extends object>(members: T): T =>
  new Proxy(members, { get: (target, key) => (key in target ? Reflect.get(target, key) : ignored) });

/** The preload script, given an `ipcRenderer` that speaks through Playwright. */
const preloadScript = () => `(function (require) { ${readFileSync(inProject('dist/main/preload.cjs'), 'utf8')}
})(() => ({
  contextBridge: { exposeInMainWorld: (name, value) => (window[name] = value) },
  ipcRenderer: {
    invoke: (...args) => toMain(...args),
    send: (...args) => void toMain(...args),
    on: (channel, listener) => addEventListener(channel, ({ detail }) => listener({}, ...detail)),
  },
}));`;

/** Starts the app in this process with `page` as its window, and returns how to quit it. */
export async function startApp(page: Page, profile: string, photo: string): Promise<() => Promise<void>> {
  const handlers = new Map<string, Handler>();
  const keepHandler = (name: string, handler: Handler) => void handlers.set(name, handler);
  let delivered: Promise<unknown> = Promise.resolve();

  const webContents = orIgnored({
    isDestroyed: () => page.isClosed(),
    send(channel: string, ...detail: unknown[]) {
      const script = (event: { channel: string; detail: unknown }) =>
        Reflect.get(globalThis, 'dispatchEvent')(new CustomEvent(event.channel, event));
      const event = structuredClone({ channel, detail });
      delivered = delivered
        .then(() => page.evaluate(script, event))
        .catch((error: unknown) => page.isClosed() || Promise.reject(error));
    },
  });
  const window = orIgnored({
    webContents,
    isDestroyed: () => page.isClosed(),
    loadURL: (url: string) => page.goto(url.replace(ORIGIN, WEB_ORIGIN)),
  });
  const events = new EventEmitter();
  const display = { workArea: { x: 0, y: 0, ...page.viewportSize() } };
  const electron = orIgnored({
    app: orIgnored({
      name: 'Plateau',
      isPackaged: false,
      on: events.on.bind(events),
      once: events.once.bind(events),
      whenReady: async () => void events.emit('ready'),
      getAppPath: () => root,
      getPath: () => profile,
      getVersion: () => '0.0.0',
      exit: () => events.emit('exit'),
    }),
    BrowserWindow: function () {
      return window;
    },
    screen: orIgnored({ getPrimaryDisplay: () => display, getAllDisplays: () => [display] }),
    ipcMain: { handle: keepHandler, on: keepHandler },
    protocol: orIgnored({ handle: (_scheme: string, handler: Handler) => keepHandler('asset', handler) }),
  });

  await page.route('**', async (route) => {
    const url = route.request().url().replace(WEB_ORIGIN, ORIGIN);
    const response = (await handlers.get('asset')?.({ method: 'GET', url })) as Response;
    const body = Buffer.from(await response.arrayBuffer());
    await route.fulfill({ status: response.status, headers: Object.fromEntries(response.headers), body });
  });
  await page.exposeFunction('toMain', async (channel: string, ...args: unknown[]) => {
    const sender = { sender: webContents, senderFrame: { parent: null, url: PAGE_URL } };
    const answer = structuredClone(await handlers.get(channel)?.(sender, ...args));
    // Electron keeps events and answers in one order.
    await delivered;
    return answer;
  });
  await page.addInitScript(preloadScript());

  const filename = inProject('dist/main/main.cjs');
  const load = createRequire(filename);
  const main = compileFunction(readFileSync(filename, 'utf8'), ['require', 'exports', '__filename'], {
    filename,
  });
  process.argv = [process.execPath, photo];
  main((name: string) => (name === 'electron' ? electron : load(name)), {}, filename);

  return async () => {
    events.emit('will-quit', ignored);
    await once(events, 'exit');
  };
}
