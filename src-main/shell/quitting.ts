import { app, type BrowserWindow, type Event, powerMonitor } from 'electron';
import type { Exporter } from '../exports/exporter.ts';
import type { Dialogs } from './dialogs.ts';

interface Shutdown {
  stopEngines(): Promise<unknown>;
  save(): Promise<unknown>;
}

/** Asks before an export is interrupted, and holds the exit until the engines have gone and all is saved. */
export function guardQuitting(
  window: BrowserWindow,
  exporter: Exporter,
  dialogs: Dialogs,
  shutdown: Shutdown,
): void {
  let state: 'open' | 'asking' | 'leaving' = 'open';
  const leave = () => {
    state = 'leaving';
    app.quit();
  };

  // Quitting closes the window first, so this covers the menu and the close button alike.
  window.on('close', (event) => {
    const { state: queue, counts } = exporter.summary;
    if (state === 'leaving' || (state === 'open' && queue !== 'running')) return;
    event.preventDefault();
    if (state === 'asking') return;
    state = 'asking';
    void dialogs
      .confirmQuit(counts.waiting + counts.running)
      .then((quit) => (quit ? leave() : (state = 'open')));
  });

  // Nobody is there to answer when the system or a terminal ends the app.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, leave);
  // The system waits only if the event is prevented. Electron documents it, but leaves it out of the types.
  powerMonitor.on('shutdown', (event?: Event) => {
    event?.preventDefault();
    leave();
  });
  // Windows ends a session with none of the events of a quit, but asks first.
  window.on('query-session-end', () => void shutdown.save());

  // With one window, closing it quits on macOS too, as it does in Photos.
  app.on('window-all-closed', leave);
  app.on('will-quit', (event) => {
    event.preventDefault();
    void Promise.allSettled([shutdown.stopEngines(), shutdown.save()]).then(() => app.exit());
  });
}
