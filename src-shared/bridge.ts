/** The one bridge between the window and the main process. Both ends derive from this file. */
import { z } from 'zod';
import type { ExportPlan } from './batch.ts';
import { COMMAND_IDS, type CommandId } from './commands.ts';
import {
  type NamedPreset,
  type Notice,
  type OpenPhoto,
  type PhotoExport,
  type PhotoId,
  photoIdSchema,
  preferencesSchema,
  presetNameSchema,
  type QueueSummary,
  type RecentPlace,
  type Workspace,
} from './desktop.ts';
import {
  type MeasuredNoise,
  type Patch,
  patchViewSchema,
  type PhotoDetails,
  type PreviewStatus,
  regionSchema,
  type SolverRun,
  type Thumbnail,
  viewSchema,
} from './preview.ts';
import { ALGORITHMS, denoiseSettingsSchema as settings } from './settings.ts';

const photo = photoIdSchema;
const photos = z.array(photo);
const commands = z.array(z.enum(COMMAND_IDS));
const batch = preferencesSchema.pick({ output: true, destination: true }).extend({ photos });
const nothing = z.undefined();

/** What the window may ask, each with its payload. Main refuses anything else. */
export const REQUESTS = {
  /** Subscribe first: events are held back until this is answered. */
  start: nothing,

  /** The photos arrive as `opened` events, as do dropped ones, which the preload script takes itself. */
  openDialog: z.strictObject({ kind: z.enum(['photos', 'folder']) }),
  openRecent: z.strictObject({ index: z.int().min(0) }),
  openSample: nothing,
  closePhotos: z.strictObject({ photos }),
  /** Undoes `closePhotos`: each is back in its place, with its edits. */
  reopenPhotos: z.strictObject({ photos }),
  /** The newest request is served first, so ask as cells scroll into view. */
  thumbnail: z.strictObject({ photo }),
  showInFolder: z.strictObject({ photo, file: z.enum(['original', 'export']) }),
  /** Puts the denoised photo on the clipboard. */
  copyResult: z.strictObject({ photo, settings }),
  /** Turns the drag that the user has begun into one of the photo's exported file. */
  dragExport: z.strictObject({ photo }),

  /** Decodes and measures a photo, and makes it the current one. */
  loadPhoto: z.strictObject({ photo }),
  /** Replaces the previous request. New settings start a new solve; a new view alone does not. */
  preview: z.strictObject({ serial: z.int(), photo, settings, view: viewSchema }),
  cancelPreview: nothing,
  /** Has the next new `Frame` posted to the window as a message. Asking only after drawing is the back-pressure. */
  nextFrame: nothing,
  /** Before and after in a small region, without disturbing the preview. */
  previewPatch: z.strictObject({ photo, settings, view: patchViewSchema }),
  /** Gives a value for the `noise` setting. */
  measureNoise: z.strictObject({ photo, region: regionSchema }),
  /** Runs each algorithm in turn on the region, reporting through `comparison` events. */
  compareSolvers: z.strictObject({
    photo,
    settings,
    region: regionSchema,
    algorithms: z.array(z.enum(ALGORITHMS)).min(1).max(ALGORITHMS.length),
  }),
  cancelComparison: nothing,
  saveComparison: nothing,

  /** Stores these photos' settings, for exports and for the next start. */
  saveSettings: z.strictObject({ photos, settings }),
  savePreferences: preferencesSchema,
  savePreset: z.strictObject({ name: presetNameSchema, settings }),
  deletePreset: z.strictObject({ name: presetNameSchema }),
  importPreset: nothing,
  exportPreset: z.strictObject({ name: presetNameSchema, settings }),

  chooseExportFolder: nothing,
  /** Queues the photos with their saved settings. For a pasted one, "beside" asks for a folder. */
  exportPhotos: batch,
  /** What `exportPhotos` would do with the first photo and a few others, as things stand on disk. */
  planExports: batch,
  pauseExports: nothing,
  resumeExports: nothing,
  /** Without `photos`, all that are unfinished. */
  cancelExports: z.strictObject({ photos: photos.optional() }),
  /** Without `photos`, all of the batch that failed and are still open. */
  retryExports: z.strictObject({ photos: photos.optional() }),
  dismissExports: nothing,

  setMenuState: z.strictObject({ disabled: commands, ticked: commands }),
};

/** The answers; other requests resolve to nothing. `undefined` means that the user dismissed a dialog. */
interface Answers {
  start: Workspace;
  /** All that are now open. */
  reopenPhotos: OpenPhoto[];
  thumbnail: Thumbnail;
  /** False when a later `copyResult` has taken its place. */
  copyResult: boolean;
  loadPhoto: PhotoDetails;
  /** The preload script posts it on, and it is not returned to the page. */
  nextFrame: unknown;
  /** `undefined` when the photo is no longer the current one. */
  previewPatch: Patch | undefined;
  measureNoise: MeasuredNoise;
  compareSolvers: SolverRun[];
  /** The file written. */
  saveComparison: string | undefined;
  savePreset: NamedPreset[];
  deletePreset: NamedPreset[];
  importPreset: { imported: NamedPreset; presets: NamedPreset[] } | undefined;
  /** The file written. */
  exportPreset: string | undefined;
  chooseExportFolder: string | undefined;
  planExports: ExportPlan[];
}

export interface BridgeEvents {
  /** `photos` are the new ones; `show` is the first that was asked for, which may have been open already. */
  opened: { photos: OpenPhoto[]; show?: PhotoId };
  /** The file is no longer what was shown of it. */
  photoChanged: PhotoId;
  recent: RecentPlace[];
  previewStatus: PreviewStatus;
  comparison: SolverRun[];
  /** At most ten a second, with the exports that changed. */
  queue: { summary: QueueSummary; changed: PhotoExport[] };
  /** A menu item was chosen. The window carries out every command, and handles the keys itself. */
  command: CommandId;
  notice: Notice;
}

export type RequestName = keyof typeof REQUESTS;
export type Payload<N extends RequestName> = z.input<(typeof REQUESTS)[N]>;
export type CheckedPayload<N extends RequestName> = z.output<(typeof REQUESTS)[N]>;
export type Answer<N extends RequestName> = N extends keyof Answers ? Answers[N] : void;

/** `window.plateau`. A request that fails rejects with a message fit to show. */
export interface Bridge {
  ask: <N extends RequestName>(
    name: N,
    ...payload: Payload<N> extends undefined ? [] : [Payload<N>]
  ) => Promise<Answer<N>>;
  /** Returns the function that unsubscribes. */
  on: <E extends keyof BridgeEvents>(event: E, listener: (payload: BridgeEvents[E]) => void) => () => void;
}
