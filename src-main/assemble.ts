/** Builds the running app from its parts. */
import { join } from 'node:path';
import { app, nativeTheme } from 'electron';
import { Gateway } from './bridge/gateway.ts';
import { handlersFor } from './bridge/handlers.ts';
import { Engine } from './engines/engine.ts';
import { PreviewLink } from './engines/preview-link.ts';
import { Thumbnails } from './engines/thumbnails.ts';
import { Exporter } from './exports/exporter.ts';
import { locations } from './locations.ts';
import { FileWatch } from './photos/file-watch.ts';
import { Library } from './photos/library.ts';
import { Opener } from './photos/opener.ts';
import { isPasted, removeOldPasted, storePasted } from './photos/pasted.ts';
import { Presets } from './photos/presets.ts';
import { folderInPlaceOfBeside } from './photos/sample.ts';
import { PAGE_URL } from './security/app-protocol.ts';
import { AppMenu } from './shell/app-menu.ts';
import { Dialogs } from './shell/dialogs.ts';
import { guardQuitting } from './shell/quitting.ts';
import { taskbarProgress } from './shell/taskbar.ts';
import { bringForward, createWindow } from './shell/window.ts';
import { openProfile } from './stores/profile.ts';

/** Returns how to open what another launch, or the system, hands over. That gives false once the window has closed. */
export function assemble(): (paths: string[]) => Promise<boolean> {
  const gateway = new Gateway();
  const warn = (text: string) => gateway.notify('warning', text);
  const engines = {
    preview: new Engine(locations.engine, 'preview'),
    thumbnails: new Engine(locations.engine, 'thumbnails'),
    export: new Engine(locations.engine, 'export'),
  };
  // Asked first, so that the engine starts while the window does.
  engines.preview.call('kernelNotice').then(
    (notice) => notice && warn(notice),
    (error: unknown) => gateway.notify('error', (error as Error).message),
  );
  engines.preview.on('comparison', (runs) => gateway.tell('comparison', runs));

  const profile = openProfile(app.getPath('userData'), warn);
  const { settings } = profile;
  nativeTheme.themeSource = settings.value.preferences.theme;
  const window = createWindow(settings);
  const dialogs = new Dialogs(window, settings);
  const showOnTaskbar = taskbarProgress(window);

  const library = new Library(profile.photos, folderInPlaceOfBeside, isPasted);
  const opener: Opener = new Opener(library, engines.preview, settings, gateway, () => menu.rebuild());
  const menu = new AppMenu(opener, gateway);
  const exporter = new Exporter(profile.queue, engines.export, library, {
    journalFolder: join(app.getPath('userData'), 'export-journal'),
    warn,
    onChange(change) {
      gateway.tell('queue', change);
      showOnTaskbar(change.summary);
    },
  });

  const handlers = handlersFor({
    page: window.webContents,
    settings,
    library,
    opener,
    exporter,
    fileWatch: new FileWatch(
      () => profile.photos.value.current,
      (path) => gateway.tell('photoChanged', library.stableIdOf(path)),
    ),
    dialogs,
    menu,
    engine: engines.preview,
    presets: new Presets(profile.presets),
    preview: new PreviewLink(engines.preview, gateway),
    thumbnails: new Thumbnails(engines.thumbnails),
  });
  async function paste(png: Uint8Array | undefined): Promise<void> {
    try {
      if (png) await opener.open([await storePasted(png)], { remember: false });
      else gateway.notify('info', 'There is no picture on the clipboard.');
    } catch (error) {
      gateway.notify('error', `The picture could not be pasted: ${(error as Error).message}`);
    }
  }
  gateway.serve(window.webContents, handlers, {
    onDrop: (paths) => void opener.open(paths),
    onPaste: (png) => void paste(png),
  });
  removeOldPasted(library.paths).catch(console.error);
  guardQuitting(window, exporter, dialogs, {
    stopEngines: () => Promise.all(Object.values(engines).map((engine) => engine.close())),
    save: () => Promise.all(Object.values(profile).map((store) => store.flush())),
  });
  // It rejects when the window is closed while it loads.
  window.loadURL(PAGE_URL).catch((error: unknown) => window.isDestroyed() || console.error(error));

  return async (paths) => {
    if (window.isDestroyed()) return false;
    bringForward(window);
    if (paths.length > 0) await opener.open(paths);
    return true;
  };
}
