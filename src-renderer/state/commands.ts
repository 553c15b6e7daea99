/** What each command does, and when. Menus, keys and buttons all come here. */
import type { CommandId } from '../../src-shared/commands.ts';
import type { Preferences } from '../../src-shared/desktop.ts';
import { MAX_ZOOM } from '../canvas/camera.ts';
import { focusedNumberBox } from '../controls/number-box.ts';
import { isTextBox } from '../shell/key-owner.ts';
import { ask } from './bridge.ts';
import { closePhotos } from './closing.ts';
import { copyNoiseToAll, copySettings, resetSelected } from './copy-settings.ts';
import { edits } from './edits.svelte.ts';
import { exporting } from './exporting.svelte.ts';
import { library } from './library.svelte.ts';
import { presets } from './presets.svelte.ts';
import { preview } from './preview.svelte.ts';
import { type DialogName, shell } from './shell.svelte.ts';
import { undoStack } from './undo.svelte.ts';
import { TOOL_ACTIONS } from './tool-actions.ts';
import { type ViewMode, viewport } from './viewport.svelte.ts';

interface Action {
  run(): unknown;
  enabled?(): boolean;
  ticked?(): boolean;
}

const hasPhoto = (): boolean => library.current !== undefined;
const hasSeveral = (): boolean => library.photos.length > 1;
const isShown = (): boolean => viewport.photo !== undefined;

const isReadable = (): boolean => hasPhoto() && !preview.failure;
const hasSelection = (): boolean => library.selectedIds.length > 1;

function stepHistory(direction: 'undo' | 'redo'): void {
  edits.commit();
  undoStack[direction]();
}

const opening = (dialog: DialogName) => (): unknown => (shell.dialog = dialog);

const viewing = (mode: ViewMode): Action => ({
  run: () => (viewport.mode = mode),
  enabled: hasPhoto,
  ticked: () => viewport.mode === mode,
});

const theming = (theme: Preferences['theme']): Action => ({
  run: () => shell.prefer({ theme }),
  ticked: () => shell.preferences.theme === theme,
});

async function copyResult(): Promise<void> {
  if (!library.current) return;
  const { id: photo, name } = library.current;
  const working = { kind: 'info', text: `Denoising ${name} for the clipboard…`, stays: true } as const;
  shell.notify(working);
  const copied = await ask('copyResult', { photo, settings: edits.current }).finally(() =>
    shell.dismiss(working),
  );
  if (copied) shell.notify({ kind: 'info', text: `Copied the result of ${name}.` });
}

const ACTIONS: Record<CommandId, Action> = {
  open: { run: () => ask('openDialog', { kind: 'photos' }) },
  openFolder: { run: () => ask('openDialog', { kind: 'folder' }) },
  openSample: { run: () => ask('openSample') },
  export: {
    run: () => exporting.offer(hasSelection() ? 'selected' : 'current'),
    enabled: () => isReadable() || hasSelection(),
  },
  exportAll: { run: () => exporting.offer('all'), enabled: () => isReadable() || hasSeveral() },
  showInFolder: {
    run: () => library.current && ask('showInFolder', { photo: library.current.id, file: 'original' }),
    enabled: hasPhoto,
  },
  closePhotos: { run: () => closePhotos(library.selectedIds), enabled: hasPhoto },
  closeAll: { run: () => closePhotos(library.ids), enabled: hasPhoto },

  undo: { run: () => stepHistory('undo'), enabled: () => undoStack.canUndo },
  redo: { run: () => stepHistory('redo'), enabled: () => undoStack.canRedo },
  copyResult: { run: copyResult, enabled: isReadable },
  selectAll: { run: () => library.selectAll(), enabled: hasPhoto },

  auto: { run: resetSelected, enabled: () => isReadable() || hasSelection() },
  copyToSelected: {
    run: () => copySettings(library.selectedIds),
    enabled: () => isReadable() && hasSelection(),
  },
  copyToAll: { run: () => copySettings(library.ids), enabled: () => isReadable() && hasSeveral() },
  copyNoiseToAll: { run: copyNoiseToAll, enabled: () => isShown() && hasSeveral() },
  savePreset: { run: opening('savePreset'), enabled: isReadable },
  importPreset: { run: () => presets.import() },
  exportPreset: { run: () => presets.export(), enabled: isReadable },
  previousPhoto: { run: () => library.step(-1), enabled: hasSeveral },
  nextPhoto: { run: () => library.step(1), enabled: hasSeveral },
  cancelPreview: { run: () => ask('cancelPreview'), enabled: isShown },
  compareSolvers: { run: opening('compare'), enabled: isShown },

  ...TOOL_ACTIONS,

  viewSplit: viewing('split'),
  viewSideBySide: viewing('sideBySide'),
  viewResult: viewing('result'),
  viewRemoved: viewing('removed'),
  viewGap: viewing('gap'),
  zoomFit: { run: () => viewport.fit(), enabled: isShown },
  zoomActual: { run: () => viewport.zoomTo(1), enabled: isShown },
  zoomIn: { run: () => viewport.stepZoom(1), enabled: () => (viewport.camera?.zoom ?? MAX_ZOOM) < MAX_ZOOM },
  zoomOut: { run: () => viewport.stepZoom(-1), enabled: () => viewport.canZoomOut },
  filmstrip: {
    run: () => shell.show('filmstrip', !isTicked('filmstrip')),
    enabled: hasSeveral,
    ticked: () => shell.shows('filmstrip', true),
  },
  themeSystem: theming('system'),
  themeDark: theming('dark'),
  themeLight: theming('light'),

  shortcuts: { run: opening('shortcuts') },
};

export const TEXT_COMMANDS: readonly CommandId[] = ['undo', 'redo', 'selectAll'];

export const isEnabled = (id: CommandId): boolean => ACTIONS[id].enabled?.() ?? true;
export const isTicked = (id: CommandId): boolean => ACTIONS[id].ticked?.() ?? false;

/** Does an editing command to the focused box's text, if that is what it is about. */
function editText(id: CommandId): boolean {
  if (!isTextBox(document.activeElement) || !TEXT_COMMANDS.includes(id)) return false;
  const box = focusedNumberBox();
  // A number box has no history of its own. Undo takes back what is not yet entered, or else the last step.
  if (box && id !== 'selectAll') {
    if (box.isDirty) box.revert();
    return box.isDirty && id === 'undo';
  }
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- Nothing else reaches a field's own undo history.
  document.execCommand(id);
  return true;
}

/** An open dialog keeps every command from the photos behind it. */
export function runCommand(id: CommandId): void {
  if (editText(id) || shell.dialog) return;
  if (!TEXT_COMMANDS.includes(id)) focusedNumberBox()?.commit();
  if (isEnabled(id)) ACTIONS[id].run();
}
