/** What surrounds the photos: the system, the preferences, the open dialog and the notices. */
import {
  type Notice,
  type Preferences,
  preferencesSchema,
  type Workspace,
} from '../../src-shared/desktop.ts';
import { ask } from './bridge.ts';

export type DialogName = 'export' | 'exportReport' | 'compare' | 'savePreset' | 'shortcuts' | 'noticeDetails';

type ShownNotice = Notice & { offersUndo?: true; stays?: true };

const MOST_NOTICES = 3;
const INFO_MILLISECONDS = 5000;
const UNDO_MILLISECONDS = 10_000;

class Shell {
  platform: Workspace['platform'] = 'linux';
  cores = 1;
  preferences = $state.raw(preferencesSchema.parse({}));
  dialog = $state<DialogName>();
  notices = $state.raw<ShownNotice[]>([]);
  /** The notice whose details the dialog lists. */
  detailed = $state.raw<Notice>();

  restore({ platform, cores, preferences }: Workspace): void {
    Object.assign(this, { platform, cores, preferences });
  }

  prefer(change: Partial<Preferences>): void {
    this.preferences = { ...this.preferences, ...change };
    void ask('savePreferences', this.preferences);
  }

  /** Whether a part of the window that can be folded away is showing. */
  shows(part: string, atFirst: boolean): boolean {
    return Boolean(this.preferences.layout[part] ?? atFirst);
  }

  show(part: string, shown: boolean): void {
    this.prefer({ layout: { ...this.preferences.layout, [part]: shown } });
  }

  /** Warnings and errors stay until they are dismissed. */
  notify(notice: ShownNotice): void {
    this.notices = [...this.notices.filter(({ text }) => text !== notice.text), notice].slice(-MOST_NOTICES);
    if (notice.kind === 'info' && !notice.stays)
      setTimeout(() => this.dismiss(notice), notice.offersUndo ? UNDO_MILLISECONDS : INFO_MILLISECONDS);
  }

  /** An offer to undo holds only while its step is the last. */
  dismissUndoOffers(): void {
    this.notices = this.notices.filter(({ offersUndo }) => !offersUndo);
  }

  dismiss(notice: Notice): void {
    this.notices = this.notices.filter((other) => other !== notice);
  }
}

export const shell = new Shell();
