/** The window's end of the bridge. It runs in a world of its own, which the page cannot reach into. */
import { contextBridge, ipcRenderer, webUtils, type WebUtils } from 'electron';
import type { Bridge } from '../src-shared/bridge.ts';
import type { Frame } from '../src-shared/preview.ts';
import type { Channels, Reply } from './bridge/channels.ts';

const channels: Channels = {
  ask: 'plateau:ask',
  event: 'plateau:event',
  drop: 'plateau:drop',
  paste: 'plateau:paste',
};

const listeners = new Set<{ event: string; listener: (payload: never) => void }>();
/** Events that overtook the answer to `start`, on which they build. */
let held: (() => void)[] | undefined = [];

ipcRenderer.on(channels.event, (_, name: string, payload: unknown) => {
  const deliver = () => {
    for (const { event, listener } of [...listeners]) if (event === name) listener(payload as never);
  };
  if (held) held.push(deliver);
  else deliver();
});

function release(): void {
  const waiting = held ?? [];
  held = undefined;
  for (const deliver of waiting) deliver();
}

/** A value that is returned to the page is copied twice on the way, whereas a message can move its buffers. */
function handOver(frame: Frame): void {
  const pixels = [frame.original?.data, frame.denoised?.data, frame.gapMap, frame.brightnessMap];
  window.postMessage(
    frame,
    location.origin,
    pixels.flatMap((bytes) => bytes?.buffer ?? []),
  );
}

const bridge: Bridge = {
  async ask(name, ...[payload]) {
    const reply = (await ipcRenderer.invoke(channels.ask, name, payload)) as Reply;
    if (name === 'start') setTimeout(release);
    if ('error' in reply) throw new Error(reply.error);
    if (name !== 'nextFrame' || !reply.answer) return reply.answer as never;
    handOver(reply.answer as Frame);
    return undefined as never;
  },
  on(event, listener) {
    const entry = { event, listener };
    listeners.add(entry);
    return () => void listeners.delete(entry);
  },
};
contextBridge.exposeInMainWorld('plateau', bridge);

/** `webUtils` came with Electron 29, and `File.path` went with 32. */
const pathOf = (file: File) =>
  (webUtils as WebUtils | undefined)?.getPathForFile(file) ?? (file as File & { path: string }).path;

// A drag that starts here is an export on its way out. If it is let go before it leaves, it opens nothing.
let draggingOut = false;
window.addEventListener('dragstart', () => (draggingOut = true), true);
window.addEventListener('pointermove', ({ buttons }) => (draggingOut &&= buttons !== 0), true);
window.addEventListener('dragleave', ({ relatedTarget }) => (draggingOut &&= relatedTarget !== null), true);
window.addEventListener('dragenter', (event) => draggingOut && event.stopImmediatePropagation(), true);

const carriesFiles = (event: DragEvent) => !draggingOut && event.dataTransfer?.types.includes('Files');

// Drops are taken here, and only the user's own, so that the page has no way to name a path.
window.addEventListener('dragover', (event) => carriesFiles(event) && event.preventDefault(), true);
window.addEventListener(
  'drop',
  (event) => {
    if (!event.isTrusted || !carriesFiles(event)) return;
    event.preventDefault();
    ipcRenderer.send(channels.drop, [...(event.dataTransfer?.files ?? [])].map(pathOf).filter(Boolean));
  },
  true,
);

const isAboutText = () => document.querySelector('input:not([type]):focus, dialog[open]') !== null;

// Pastes are taken here too, since a pasted file is a path as well.
window.addEventListener('paste', ({ isTrusted, clipboardData }) => {
  if (!isTrusted || isAboutText()) return;
  const files = [...(clipboardData?.files ?? [])];
  const paths = files.map(pathOf).filter(Boolean);
  const picture = files.find(({ type }) => type === 'image/png');
  if (paths.length > 0) ipcRenderer.send(channels.drop, paths);
  else if (!picture) ipcRenderer.send(channels.paste, undefined);
  else void picture.arrayBuffer().then((bytes) => ipcRenderer.send(channels.paste, new Uint8Array(bytes)));
});
// On Linux, a middle click would paste as well.
window.addEventListener('mouseup', (event) => event.button === 1 && !isAboutText() && event.preventDefault());
