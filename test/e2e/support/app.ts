/** Runs the built app in real Electron, with a profile and a home folder of its own. */
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { _electron, type ElectronApplication, type Page } from '@playwright/test';
import { appLaunch } from '../../../scripts/runtime/electron.mjs';
import type { Bridge, BridgeEvents } from '../../../src-shared/bridge.ts';

declare global {
  interface Window {
    plateau: Bridge;
  }
}

/** The command line and environment that start Plateau with everything of its own under `folder`. */
export function launchIn(folder: string, args: string[] = []) {
  const { executablePath, args: own } = appLaunch();
  const home = join(folder, 'home');
  mkdirSync(home, { recursive: true });
  const env = { ...process.env, HOME: home } as Record<string, string>;
  // The canvas takes the screen's gamut, and the tests read its pixels. A later switch overrides this one.
  const fixed = [`--user-data-dir=${profileIn(folder)}`, '--force-color-profile=srgb'];
  return { executablePath, args: [...own, ...fixed, ...args], env };
}

export const profileIn = (folder: string) => join(folder, 'profile');

export class App {
  /** What the app and its engines have written to standard error since it was up. */
  stderr = '';
  readonly process;
  readonly exited: Promise<unknown>;

  private constructor(
    readonly electron: ElectronApplication,
    readonly page: Page,
    /** The main process's. On Windows, `process` is the shell that Playwright starts it with. */
    readonly pid: number,
  ) {
    this.process = electron.process();
    this.exited = once(this.process, 'exit');
    this.process.stderr?.on('data', (chunk) => (this.stderr += chunk));
  }

  /** Resolves once the window has drawn something. A second launch in the same folder finds what the first left. */
  static async launch(folder: string, args: string[] = []): Promise<App> {
    const electron = await _electron.launch({
      ...launchIn(folder, args),
      colorScheme: null,
      timeout: 90_000,
    });
    const page = await electron.firstWindow({ timeout: 90_000 });
    const app = new App(electron, page, await electron.evaluate(() => process.pid));
    await app.page.getByRole('button').first().waitFor({ timeout: 90_000 });
    return app;
  }

  /** Makes a request as the window would. */
  ask: Bridge['ask'] = (name, ...[payload]) =>
    this.page.evaluate((request) => (window.plateau.ask as (...request: unknown[]) => unknown)(...request), [
      name,
      payload,
    ] as unknown[]) as never;

  /** Returns a function that gives the events of that name from now on. */
  async record<E extends keyof BridgeEvents>(event: E): Promise<() => Promise<BridgeEvents[E][]>> {
    const seen = await this.page.evaluateHandle(
      (event) => {
        const seen: unknown[] = [];
        window.plateau.on(event, (payload) => seen.push(payload));
        return seen;
      },
      event as keyof BridgeEvents,
    );
    return () => seen.jsonValue() as Promise<BridgeEvents[E][]>;
  }

  /** Drops files or folders from outside, as a file manager does. */
  async drop(...files: string[]): Promise<void> {
    const devtools = await this.page.context().newCDPSession(this.page);
    const drag = { x: 400, y: 300, data: { items: [], files, dragOperationsMask: 1 } };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
      await devtools.send('Input.dispatchDragEvent', { type, ...drag });
    }
    await devtools.detach();
  }

  /** Chooses the item with that command's id, or that label, in the native menu, as the keyboard would. */
  async chooseMenuItem(idOrLabel: string): Promise<void> {
    await this.electron.evaluate(({ BrowserWindow, Menu }, wanted) => {
      const [window] = BrowserWindow.getAllWindows();
      const items = [...Menu.getApplicationMenu()!.items];
      for (const { submenu } of items) items.push(...(submenu?.items ?? []));
      const item = items.find(({ id, label }) => id === wanted || label === wanted);
      if (!item?.enabled) throw new Error(`The menu item ${wanted} is missing or disabled.`);
      item.click({ triggeredByAccelerator: true }, window, window.webContents);
    }, idOrLabel);
  }

  /** The next Open dialog chooses these paths; none dismisses it. A native dialog cannot be driven from here. */
  answerOpenDialog(...filePaths: string[]): Promise<void> {
    return this.#answer('showOpenDialog', { canceled: filePaths.length === 0, filePaths });
  }

  answerSaveDialog(filePath: string): Promise<void> {
    return this.#answer('showSaveDialog', { canceled: false, filePath });
  }

  /** The next question is answered with the button of that index. */
  answerQuestion(response: number): Promise<void> {
    return this.#answer('showMessageBox', { response });
  }

  /** The options of every dialog that has been answered. */
  dialogsShown(): Promise<Record<string, unknown>[]> {
    return this.electron.evaluate(() => Reflect.get(globalThis, 'dialogsShown') ?? []);
  }

  async resize(width: number, height: number): Promise<void> {
    await this.electron.evaluate(
      ({ BrowserWindow }, [width, height]) => BrowserWindow.getAllWindows()[0].setContentSize(width, height),
      [width, height],
    );
    await this.page.waitForFunction((width) => Math.abs(window.innerWidth - width) <= 1, width);
  }

  /** Quits as the menu does. During an export, answer the question first. */
  async quit(): Promise<void> {
    await this.electron.close();
    await this.exited;
  }

  /** Kills the main process alone, as a crash would. */
  async kill(): Promise<void> {
    process.kill(this.pid, 'SIGKILL');
    await this.exited;
  }

  /** Ends it with Chromium's other processes, which would go on writing to the profile. Playwright groups them. */
  async discard(): Promise<void> {
    const { pid, exitCode, signalCode } = this.process;
    try {
      if (process.platform !== 'win32') process.kill(-pid!, 'SIGKILL');
      else if (exitCode === null && signalCode === null)
        spawnSync('taskkill', ['/pid', `${pid}`, '/t', '/f']);
    } catch {
      // All have ended.
    }
    this.process.kill('SIGKILL');
    await this.exited;
  }

  #answer(kind: string, answer: object): Promise<void> {
    return this.electron.evaluate(
      ({ dialog }, { kind, answer }) => {
        const native = Reflect.get(dialog, kind);
        Reflect.set(dialog, kind, async (_window: unknown, options: unknown) => {
          Reflect.set(dialog, kind, native);
          Reflect.set(globalThis, 'dialogsShown', [
            ...(Reflect.get(globalThis, 'dialogsShown') ?? []),
            options,
          ]);
          return answer;
        });
      },
      { kind, answer },
    );
  }
}
