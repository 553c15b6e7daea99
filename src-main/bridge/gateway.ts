import { ipcMain, type IpcMainEvent, type IpcMainInvokeEvent, type WebContents } from 'electron';
import { z } from 'zod';
import {
  type Answer,
  type BridgeEvents,
  type CheckedPayload,
  type RequestName,
  REQUESTS,
} from '../../src-shared/bridge.ts';
import type { Notice } from '../../src-shared/desktop.ts';
import { parseSettings } from '../../src-shared/settings.ts';
import { PAGE_URL } from '../security/app-protocol.ts';
import type { Channels, Reply } from './channels.ts';

const channels: Channels = {
  ask: 'plateau:ask',
  event: 'plateau:event',
  drop: 'plateau:drop',
  paste: 'plateau:paste',
};

export type Handlers = { [N in RequestName]: (payload: CheckedPayload<N>) => Answer<N> | Promise<Answer<N>> };

/** The preload script sends these, and the page cannot. */
interface DropAndPaste {
  onDrop(paths: string[]): void;
  /** Without a picture when the clipboard held none. */
  onPaste(png: Uint8Array | undefined): void;
}

/** How the rest of main speaks to the window. */
export type Messenger = Pick<Gateway, 'tell' | 'notify'>;

/** The only way in and out of the window. It checks who is asking, and what. */
export class Gateway {
  #page?: WebContents;
  #listening = false;
  readonly #notices: Notice[] = [];

  serve(page: WebContents, handlers: Handlers, dropAndPaste: DropAndPaste): void {
    this.#page = page;
    page.on('did-navigate', () => (this.#listening = false));
    page.on('render-process-gone', () => (this.#listening = false));

    ipcMain.handle(channels.ask, async (event, name: unknown, payload: unknown): Promise<Reply> => {
      try {
        if (!this.#isOurPage(event)) throw new Error('Only the Plateau window may ask.');
        if (typeof name !== 'string' || !Object.hasOwn(REQUESTS, name)) throw new Error('No such request.');
        const handler = handlers[name as RequestName] as (payload: unknown) => unknown;
        const answer = handler(parseSettings(REQUESTS[name as RequestName], payload));
        if (name === 'start') this.#listen();
        return { answer: await answer };
      } catch (error) {
        return { error: (error as Error).message };
      }
    });
    ipcMain.on(channels.drop, (event, payload: unknown) => {
      const paths = z.array(z.string()).safeParse(payload);
      if (paths.success && this.#isOurPage(event)) dropAndPaste.onDrop(paths.data);
    });
    ipcMain.on(channels.paste, (event, payload: unknown) => {
      const png = z.instanceof(Uint8Array).optional().safeParse(payload);
      if (png.success && this.#isOurPage(event)) dropAndPaste.onPaste(png.data);
    });
  }

  /** Dropped if the window has not started, since the answer to `start` holds the same state. */
  tell<E extends keyof BridgeEvents>(event: E, payload: BridgeEvents[E]): void {
    if (this.#listening && !this.#page?.isDestroyed()) this.#page?.send(channels.event, event, payload);
  }

  /** Kept until there is a window to show it. */
  notify(kind: Notice['kind'], text: string, details?: string[]): void {
    if (this.#listening) this.tell('notice', { kind, text, details });
    else this.#notices.push({ kind, text, details });
  }

  #listen(): void {
    this.#listening = true;
    for (const notice of this.#notices.splice(0)) this.tell('notice', notice);
  }

  /** `senderFrame` is null once its frame has gone. */
  #isOurPage({ sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean {
    return (
      sender === this.#page && senderFrame?.parent === null && senderFrame.url.split('#')[0] === PAGE_URL
    );
  }
}
