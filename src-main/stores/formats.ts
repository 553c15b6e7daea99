/** The files in the profile folder. A change to one of them takes a new version, and still reads the old. */
import { z } from 'zod';
import { EXPORT_STATES, preferencesSchema, presetNameSchema } from '../../src-shared/desktop.ts';
import { denoiseSettingsSchema, settingsSchema } from '../../src-shared/settings.ts';

const path = z.string().min(1);

const settings = z.object({
  preferences: preferencesSchema.prefault({}),
  exportFolder: path.optional(),
  /** Where the Open dialog starts. */
  openFolder: path.optional(),
  recent: z.array(path).default([]),
  window: z
    .object({
      bounds: z.object({ x: z.int(), y: z.int(), width: z.int().min(1), height: z.int().min(1) }),
      maximised: z.boolean(),
    })
    .optional(),
});

const presets = z.object({
  presets: z.array(z.object({ name: presetNameSchema, settings: denoiseSettingsSchema })).default([]),
});

const photos = z.object({
  photos: z
    .array(z.object({ path, subfolder: z.string(), settings: denoiseSettingsSchema.optional() }))
    .default([]),
  current: path.optional(),
  /** The folders that open photos were found in. No export replaces an original anywhere below them. */
  folders: z.array(path).default([]),
  /** The edits of closed photos, which come back when the same file is opened again. */
  closed: z.array(z.object({ path, stamp: z.string(), settings: denoiseSettingsSchema })).default([]),
});

const storedExport = z.object({
  job: z.object({
    id: z.uuid(),
    batch: z.uuid(),
    number: z.int().min(1),
    input: path,
    destination: z.object({ folder: path }).optional(),
    settings: settingsSchema,
  }),
  state: z.enum(EXPORT_STATES),
  output: path.optional(),
  error: z.string().optional(),
  warnings: z.array(z.string()).default([]),
  /** From a batch that had ended when the present one began. It is kept for its photo's badge. */
  earlier: z.boolean().default(false),
});

const queue = z.object({
  exports: z.array(storedExport).default([]),
  paused: z.boolean().default(false),
  /** Spent on the batch so far, without pauses. */
  seconds: z.number().min(0).default(0),
});

/** Version 2 only added fields, so their defaults are all that a file of version 1 needs. */
export const FORMATS = {
  settings: { file: 'settings.json', holds: 'settings', version: 2, schema: settings },
  presets: { file: 'presets.json', holds: 'presets', version: 2, schema: presets, reportsEveryFailure: true },
  photos: { file: 'photos.json', holds: 'list of open photos', version: 2, schema: photos },
  queue: { file: 'queue.json', holds: 'export queue', version: 2, schema: queue },
};

export type Stored<Name extends keyof typeof FORMATS> = z.output<(typeof FORMATS)[Name]['schema']>;
export type StoredPhoto = Stored<'photos'>['photos'][number];
export type StoredExport = z.output<typeof storedExport>;
