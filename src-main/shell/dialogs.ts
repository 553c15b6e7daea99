/** The native dialogs. Each names its starting folder, because Electron's default is Downloads every time. */
import { dirname, join } from 'node:path';
import { type BrowserWindow, dialog, type FileFilter } from 'electron';
import { PHOTO_EXTENSIONS } from '../../src-shared/photo-info.ts';
import { PRESET_EXTENSION } from '../../src-shared/presets.ts';
import { userFolder } from '../locations.ts';
import type { Profile } from '../stores/profile.ts';
import { replaceFile } from '../stores/replace-file.ts';

export const PRESET_FILES: FileFilter = { name: 'Plateau presets', extensions: [PRESET_EXTENSION] };
export const CSV_FILES: FileFilter = { name: 'CSV', extensions: ['csv'] };
const ALL_FILES: FileFilter = { name: 'All files', extensions: ['*'] };
const PHOTO_FILES: FileFilter = {
  name: 'Photos',
  // Linux matches by letter case, and cameras write upper case.
  extensions: PHOTO_EXTENSIONS.flatMap((lower) =>
    process.platform === 'linux' ? [lower, lower.toUpperCase()] : lower,
  ),
};

export class Dialogs {
  #documents?: string;
  #forPasted?: string;

  constructor(
    private readonly window: BrowserWindow,
    private readonly settings: Profile['settings'],
  ) {}

  async choosePhotos(kind: 'photos' | 'folder'): Promise<string[]> {
    const { filePaths } = await dialog.showOpenDialog(this.window, {
      title: kind === 'photos' ? 'Open Photos' : 'Open Folder',
      defaultPath: this.settings.value.openFolder ?? userFolder('pictures'),
      filters: kind === 'photos' ? [PHOTO_FILES, ALL_FILES] : [],
      properties: [kind === 'photos' ? 'openFile' : 'openDirectory', 'multiSelections'],
    });
    if (filePaths.length > 0) {
      this.settings.value.openFolder = dirname(filePaths[0]);
      this.settings.saveSoon();
    }
    return filePaths;
  }

  async chooseExportFolder(): Promise<string | undefined> {
    const folder = await this.#chooseFolder('Export to Folder', this.settings.value.exportFolder);
    if (folder === undefined) return undefined;
    this.settings.value.exportFolder = folder;
    this.settings.saveSoon();
    return folder;
  }

  async chooseFolderForPasted(): Promise<string | undefined> {
    const folder = await this.#chooseFolder('Export the Pasted Picture to Folder', this.#forPasted);
    this.#forPasted = folder ?? this.#forPasted;
    return folder;
  }

  async choosePreset(): Promise<string | undefined> {
    const { filePaths } = await dialog.showOpenDialog(this.window, {
      title: 'Import Preset',
      defaultPath: this.#documents ?? userFolder('documents'),
      filters: [PRESET_FILES, ALL_FILES],
      properties: ['openFile'],
    });
    return filePaths.at(0);
  }

  /** Returns the file written. `name` may be any text: it is only a suggestion, made safe for every system. */
  async saveText(name: string, kind: FileFilter, text: string): Promise<string | undefined> {
    const file = `${name.replace(/[\p{Cc}<>:"/\\|?*]|^\./gu, '_')}.${kind.extensions[0]}`;
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, {
      defaultPath: join(this.#documents ?? userFolder('documents'), file),
      filters: [kind],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (canceled || !filePath) return undefined;
    await replaceFile(filePath, text);
    this.#documents = dirname(filePath);
    return filePath;
  }

  async confirmQuit(photosLeft: number): Promise<boolean> {
    const { response } = await dialog.showMessageBox(this.window, {
      type: 'question',
      message: 'Quit while exporting?',
      detail: `${photosLeft === 1 ? 'One photo is' : `${photosLeft} photos are`} not finished. The export carries on when you next open Plateau.`,
      buttons: ['Keep Exporting', 'Quit'],
      defaultId: 0,
      cancelId: 0,
      noLink: true,
    });
    return response === 1;
  }

  async #chooseFolder(title: string, lastChosen: string | undefined): Promise<string | undefined> {
    const { filePaths } = await dialog.showOpenDialog(this.window, {
      title,
      buttonLabel: 'Choose',
      defaultPath: lastChosen ?? this.settings.value.openFolder ?? userFolder('pictures'),
      properties: ['openDirectory', 'createDirectory'],
    });
    return filePaths.at(0);
  }
}
