/** What each of the window's requests does. */
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { app, nativeTheme, shell, type WebContents } from 'electron';
import type { Preferences } from '../../src-shared/desktop.ts';
import { formatPreset } from '../../src-shared/presets.ts';
import type { SolverRun } from '../../src-shared/preview.ts';
import { type Engine, EngineCrash } from '../engines/engine.ts';
import type { PreviewLink } from '../engines/preview-link.ts';
import type { Thumbnails } from '../engines/thumbnails.ts';
import type { Exporter } from '../exports/exporter.ts';
import { comparisonCsv } from '../photos/comparison-csv.ts';
import type { FileWatch } from '../photos/file-watch.ts';
import type { Library } from '../photos/library.ts';
import type { Opener } from '../photos/opener.ts';
import { isPasted, pastedFolder } from '../photos/pasted.ts';
import type { Presets } from '../photos/presets.ts';
import { copyOfSample } from '../photos/sample.ts';
import type { AppMenu } from '../shell/app-menu.ts';
import { CSV_FILES, type Dialogs, PRESET_FILES } from '../shell/dialogs.ts';
import { copyPng, dragFile } from '../shell/clipboard-and-drag.ts';
import type { StoredPhoto } from '../stores/formats.ts';
import type { Profile } from '../stores/profile.ts';
import type { Handlers } from './gateway.ts';

interface Parts {
  page: WebContents;
  settings: Profile['settings'];
  library: Library;
  opener: Opener;
  presets: Presets;
  exporter: Exporter;
  engine: Engine;
  preview: PreviewLink;
  thumbnails: Thumbnails;
  fileWatch: FileWatch;
  dialogs: Dialogs;
  menu: AppMenu;
}

/** Each costs a read of its file's header, at every keystroke in the export dialog. */
const MOST_PLANNED = 10;

const PLATFORMS: Partial<Record<NodeJS.Platform, 'mac' | 'windows'>> = { darwin: 'mac', win32: 'windows' };

export function handlersFor(parts: Parts): Handlers {
  const {
    page,
    settings: stored,
    library,
    opener,
    presets,
    exporter,
    engine,
    preview,
    thumbnails,
    fileWatch,
    dialogs,
    menu,
  } = parts;
  const pathOf = (id: number) => library.get(id).path;
  let comparison: SolverRun[] = [];
  engine.on('comparison', (runs) => (comparison = runs));

  function exportOf(photo: number): string {
    const output = exporter.of(library.pathOf(photo))?.output;
    if (!output) throw new Error('That photo has not been exported.');
    return output;
  }

  /** Gives each photo's output folder, or none for beside the original. */
  function foldersFor(destination: Preferences['destination'], forPasted: string | undefined) {
    const folder = destination === 'folder' ? stored.value.exportFolder : undefined;
    if (destination === 'folder' && !folder) throw new Error('Choose a folder to export to first.');
    return ({ path, subfolder }: StoredPhoto) =>
      folder ? join(folder, subfolder) : isPasted(path) ? forPasted : library.insteadOfBeside(path);
  }

  return {
    start: () => ({
      version: app.getVersion(),
      platform: PLATFORMS[process.platform] ?? 'linux',
      cores: availableParallelism(),
      photos: library.all,
      current: library.current,
      preferences: stored.value.preferences,
      exportFolder: stored.value.exportFolder,
      presets: presets.all,
      recent: opener.recent,
      exports: exporter.all,
      queue: exporter.summary,
    }),

    openDialog: async ({ kind }) => opener.open(await dialogs.choosePhotos(kind)),
    openRecent: ({ index }) => opener.openRecent(index),
    openSample: async () => opener.open([await copyOfSample()], { remember: false }),
    closePhotos({ photos }) {
      const { current } = library;
      if (current && photos.includes(current)) engine.send('unloadPhoto', pathOf(current));
      library.close(photos);
      exporter.forgetClosed();
      fileWatch.forget(photos.map((photo) => library.pathOf(photo)));
    },
    reopenPhotos({ photos }) {
      library.reopen(photos);
      return library.all;
    },
    async thumbnail({ photo }) {
      await fileWatch.watch(pathOf(photo));
      return thumbnails.make(() => pathOf(photo));
    },
    showInFolder: ({ photo, file }) =>
      shell.showItemInFolder(file === 'original' ? library.pathOf(photo) : exportOf(photo)),
    async copyResult({ photo, settings }) {
      const png = await engine.call('resultAsPng', pathOf(photo), settings);
      if (png) await copyPng(png);
      return png !== undefined;
    },
    dragExport: ({ photo }) => dragFile(page, exportOf(photo)),

    loadPhoto({ photo }) {
      const path = pathOf(photo);
      library.makeCurrent(path);
      void fileWatch.watch(path);
      return engine.call('loadPhoto', path).catch((error: unknown) => {
        throw error instanceof EngineCrash ? new Error(`${path}: ${error.message}`) : error;
      });
    },
    preview: ({ photo, ...request }) => preview.show(pathOf(photo), request),
    cancelPreview: () => engine.send('cancelPreview'),
    nextFrame: () => preview.nextFrame(),
    previewPatch: ({ photo, ...request }) => engine.call('previewPatch', pathOf(photo), request),
    measureNoise: ({ photo, region }) => engine.call('measureNoise', pathOf(photo), region),
    compareSolvers: ({ photo, ...request }) => engine.call('compareSolvers', pathOf(photo), request),
    cancelComparison: () => engine.send('cancelComparison'),
    saveComparison: () => dialogs.saveText('solver-comparison', CSV_FILES, comparisonCsv(comparison)),

    saveSettings: ({ photos, settings }) => library.saveSettings(photos, settings),
    savePreferences(preferences) {
      stored.value.preferences = preferences;
      stored.saveSoon();
      nativeTheme.themeSource = preferences.theme;
    },
    savePreset: ({ name, settings }) => presets.save(name, settings),
    deletePreset: ({ name }) => presets.delete(name),
    async importPreset() {
      const path = await dialogs.choosePreset();
      return path === undefined ? undefined : presets.import(path);
    },
    exportPreset: (preset) => dialogs.saveText(preset.name, PRESET_FILES, formatPreset(preset)),

    chooseExportFolder: () => dialogs.chooseExportFolder(),
    async exportPhotos({ photos, output, destination }) {
      const asks = destination === 'beside' && photos.map(pathOf).some(isPasted);
      const forPasted = asks ? await dialogs.chooseFolderForPasted() : undefined;
      if (!asks || forPasted)
        await exporter.add(exporter.jobsFor(photos, output, foldersFor(destination, forPasted)));
    },
    planExports({ photos, output, destination }) {
      // A pasted picture's folder is not known yet, so an empty one stands in for it.
      const jobs = exporter.jobsFor(photos, output, foldersFor(destination, join(pastedFolder(), 'empty')));
      const spread = jobs.filter((_, index) => index % Math.ceil(jobs.length / MOST_PLANNED) === 0);
      return engine.call('planExports', spread, library.originals);
    },
    pauseExports: () => exporter.setPaused(true),
    resumeExports: () => exporter.setPaused(false),
    cancelExports: ({ photos }) => exporter.cancel(photos),
    retryExports: ({ photos }) => exporter.retry(photos),
    dismissExports: () => exporter.dismissSummary(),

    setMenuState: (state) => menu.setState(state),
  };
}
