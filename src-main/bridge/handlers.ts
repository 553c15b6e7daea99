/** What each of the window's requests does. */
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { app, nativeTheme, shell } from 'electron';
import { formatPreset } from '../../src-shared/presets.ts';
import type { SolverRun } from '../../src-shared/preview.ts';
import { type Engine, EngineDeath } from '../engines/engine.ts';
import type { PreviewLink } from '../engines/preview-link.ts';
import type { Thumbnails } from '../engines/thumbnails.ts';
import type { Exporter } from '../exports/exporter.ts';
import { comparisonCsv } from '../photos/comparison-csv.ts';
import type { FileWatch } from '../photos/file-watch.ts';
import type { Library } from '../photos/library.ts';
import type { Opener } from '../photos/opener.ts';
import type { Presets } from '../photos/presets.ts';
import { copyOfSample } from '../photos/sample.ts';
import type { AppMenu } from '../shell/app-menu.ts';
import { CSV_FILES, type Dialogs, PRESET_FILES } from '../shell/dialogs.ts';
import type { Profile } from '../stores/profile.ts';
import type { Handlers } from './gateway.ts';

interface Parts {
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

const PLATFORMS: Partial<Record<NodeJS.Platform, 'mac' | 'windows'>> = { darwin: 'mac', win32: 'windows' };

export function handlersFor(parts: Parts): Handlers {
  const {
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
    showInFolder({ photo, file }) {
      const path = file === 'original' ? pathOf(photo) : exporter.of(pathOf(photo))?.output;
      if (!path) throw new Error('That photo has not been exported.');
      shell.showItemInFolder(path);
    },

    loadPhoto({ photo }) {
      const path = pathOf(photo);
      library.makeCurrent(path);
      void fileWatch.watch(path);
      return engine.call('loadPhoto', path).catch((error: unknown) => {
        throw error instanceof EngineDeath ? new Error(`${path}: ${error.message}`) : error;
      });
    },
    preview: ({ photo, ...request }) => preview.show(pathOf(photo), request),
    cancelPreview: () => engine.send('cancelPreview'),
    nextFrame: () => preview.nextFrame(),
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
    exportPhotos({ photos, output, destination }) {
      const folder = destination === 'folder' ? stored.value.exportFolder : undefined;
      if (destination === 'folder' && !folder) throw new Error('Choose a folder to export to first.');
      return exporter.add(photos, output, ({ path, subfolder }) =>
        folder ? join(folder, subfolder) : library.insteadOfBeside(path),
      );
    },
    pauseExports: () => exporter.setPaused(true),
    resumeExports: () => exporter.setPaused(false),
    cancelExports: ({ photos }) => exporter.cancel(photos),
    retryExports: ({ photos }) => exporter.retry(photos),

    setMenuState: (state) => menu.setState(state),
  };
}
