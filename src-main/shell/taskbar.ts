import { type BrowserWindow, powerSaveBlocker } from 'electron';
import type { QueueSummary } from '../../src-shared/desktop.ts';

/** Shows a batch outside the window, and keeps the computer awake for it. */
export function taskbarProgress(window: BrowserWindow): (summary: QueueSummary) => void {
  let blocker: number | undefined;
  window.on('focus', () => window.flashFrame(false));
  return ({ state, fraction }) => {
    if (window.isDestroyed()) return;
    if (state === 'idle') window.setProgressBar(-1);
    else window.setProgressBar(fraction, { mode: state === 'paused' ? 'paused' : 'normal' });

    if (state === 'running') blocker ??= powerSaveBlocker.start('prevent-app-suspension');
    else if (blocker !== undefined) {
      powerSaveBlocker.stop(blocker);
      blocker = undefined;
      // On macOS this would bounce the Dock icon until the user gave in.
      if (state === 'idle' && !window.isFocused() && process.platform !== 'darwin') window.flashFrame(true);
    }
  };
}
