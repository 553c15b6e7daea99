/** Electron's entry. One Plateau runs at a time, and every way of launching it ends in the same window. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { app } from 'electron';
import { assemble } from './assemble.ts';
import { locations } from './locations.ts';
import { Inbox } from './photos/inbox.ts';
import { launchPaths, withoutPaths } from './photos/launch-paths.ts';
import { lockDown } from './security/lockdown.ts';

const paths = launchPaths(process.argv, process.cwd(), process.defaultApp);
const inbox = new Inbox(join(app.getPath('userData'), 'inbox'));

// Asking for the lock is what wakes a Plateau that is running, so the paths must be there first.
inbox.post(paths);
if (app.requestSingleInstanceLock()) {
  if (process.platform === 'win32') app.setAppUserModelId('app.plateau.desktop');
  // With no graphics device the GPU process fails and restarts, and a page that starts meanwhile can hang.
  if (process.platform === 'linux' && !existsSync('/dev/dri')) app.commandLine.appendSwitch('disable-gpu');
  lockDown(locations.renderer);
  const running = app.whenReady().then(assemble);
  const open = async (named: string[]) => (await running)(named);
  void inbox.deliver(open);

  let relaunching = false;
  const deliverOrRelaunch = async () => {
    if ((await inbox.deliver(open)) || relaunching) return;
    // This Plateau is quitting, and has turned the other launch away. The next one finds its paths in the inbox.
    relaunching = true;
    const execPath = process.env.APPIMAGE ?? process.execPath;
    app.relaunch({ execPath, args: withoutPaths(process.argv, process.defaultApp) });
  };
  app.on('second-instance', () => void deliverOrRelaunch());

  // macOS sends one event a file, possibly before the app is ready. Those of one "Open With" go together.
  const gathered: string[] = [];
  app.on('open-file', (event, path) => {
    event.preventDefault();
    if (gathered.push(path) > 1) return;
    setTimeout(() => {
      inbox.post(gathered.splice(0));
      void deliverOrRelaunch();
    }, 50);
  });
} else {
  app.exit();
}
