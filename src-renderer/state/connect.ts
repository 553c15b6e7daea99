/** Joins the window's state to the main process. */
import { forgetThumbnails } from '../batch/thumbnails.ts';
import { ask, messageOf, on } from './bridge.ts';
import { runCommand } from './commands.ts';
import { comparison } from './comparison.svelte.ts';
import { edits } from './edits.svelte.ts';
import { exporting } from './exporting.svelte.ts';
import { library } from './library.svelte.ts';
import { presets } from './presets.svelte.ts';
import { preview } from './preview.svelte.ts';
import { shell } from './shell.svelte.ts';

export async function connect(): Promise<void> {
  // Every refused request ends here unless its caller has a better place to show it.
  addEventListener('unhandledrejection', (event) => {
    event.preventDefault();
    shell.notify({ kind: 'error', text: messageOf(event.reason) });
  });

  on('opened', ({ photos, show }) => {
    edits.adopt(photos);
    library.add(photos, show);
  });
  on('photoChanged', (photo) => {
    forgetThumbnails([photo]);
    if (photo === library.currentId) void preview.load(photo);
  });
  on('recent', (recent) => (library.recent = recent));
  on('previewStatus', (status) => preview.report(status));
  on('comparison', (runs) => comparison.report(runs));
  on('queue', ({ summary, changed }) => exporting.report(summary, changed));
  on('command', runCommand);
  on('notice', (notice) => shell.notify(notice));

  const workspace = await ask('start');
  shell.restore(workspace);
  edits.adopt(workspace.photos);
  library.add(workspace.photos, workspace.current);
  library.recent = workspace.recent;
  presets.all = workspace.presets;
  exporting.folder = workspace.exportFolder;
  exporting.report(workspace.queue, workspace.exports);
  void preview.receiveFrames();
}
