/** What the main process keeps for the window: the open photos, the export queue and the preferences. */
import { z } from 'zod';
import { type DenoiseSettings, exportSettingsSchema } from './settings.ts';

/** The window's only handle on a file. Main gives one out for each photo that the user opened. */
export const photoIdSchema = z.int().min(1);
export type PhotoId = z.output<typeof photoIdSchema>;

export interface OpenPhoto {
  id: PhotoId;
  name: string;
  folder: string;
  /** Where an export "beside the original" goes instead, for a photo that lies in the app's own folder. */
  insteadOfBeside?: string;
  /** It came from the clipboard, so it has no folder of the user's. */
  pasted?: true;
  /** Absent until the user changes something. */
  settings?: DenoiseSettings;
}

export interface RecentPlace {
  name: string;
  folder: string;
}

export const preferencesSchema = z.strictObject({
  theme: z.enum(['system', 'dark', 'light']).default('dark'),
  output: exportSettingsSchema.prefault({}),
  /** Beside each original, or in the folder from `chooseExportFolder`. */
  destination: z.enum(['beside', 'folder']).default('beside'),
  /** The window's own odds and ends, such as which sections are open. */
  layout: z.record(z.string().max(64), z.union([z.boolean(), z.number(), z.string().max(256)])).default({}),
});
export type Preferences = z.output<typeof preferencesSchema>;

export const presetNameSchema = z.string().trim().min(1).max(100);

export interface NamedPreset {
  name: string;
  builtIn: boolean;
  settings: DenoiseSettings;
}

export const EXPORT_STATES = ['waiting', 'running', 'done', 'skipped', 'failed', 'cancelled'] as const;
export type ExportState = (typeof EXPORT_STATES)[number];

/** The latest export of one photo. */
export interface PhotoExport {
  photo: PhotoId;
  /** The original's, which the window no longer has once the photo is closed. */
  original: Pick<OpenPhoto, 'name' | 'folder'>;
  /** Whether it counts towards the latest batch, or only gives its photo a badge. */
  inBatch: boolean;
  state: ExportState;
  fraction: number;
  output?: string;
  error?: string;
  warnings: string[];
}

/** The batch: everything queued since the queue was last idle. */
export interface QueueSummary {
  state: 'idle' | 'running' | 'paused';
  counts: Record<ExportState, number>;
  fraction: number;
  seconds: number;
  secondsLeft?: number;
}

export interface Notice {
  kind: 'info' | 'warning' | 'error';
  text: string;
  /** Lines that a button lists, such as each file that was left out. */
  details?: string[];
}

export interface Workspace {
  version: string;
  platform: 'mac' | 'windows' | 'linux';
  cores: number;
  photos: OpenPhoto[];
  current?: PhotoId;
  preferences: Preferences;
  exportFolder?: string;
  presets: NamedPreset[];
  recent: RecentPlace[];
  exports: PhotoExport[];
  queue: QueueSummary;
}
