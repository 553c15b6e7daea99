/** Export jobs, their states and their results, as plain data that can be stored and sent between processes. */
import type { NoiseReport } from './noise.ts';
import type { PhotoInfo } from './photo-info.ts';
import type { Settings } from './settings.ts';

/** A folder is made if it is missing. A `file` takes the place of the name pattern, and sets the format. */
export type Destination = { folder: string } | { file: string };

export interface ExportJob {
  /** Unique for ever, and the same when the job is retried or resumed. */
  id: string;
  /** Shared by the jobs that were started together. None of them replaces another's result. */
  batch: string;
  /** Its place in the batch, from 1. */
  number: number;
  input: string;
  /** Without one, the result goes beside the original. */
  destination?: Destination;
  settings: Settings;
  /** The path of a picture whose brightness is the local strength. */
  maskImage?: string;
}

/** What exporting a photo would do, as things stand on disk. */
export interface ExportPlan {
  input: string;
  info?: PhotoInfo;
  output?: string;
  action: 'create' | 'replace' | 'skip' | 'fail';
  /** Why it would fail, or why its name is not the one that was wanted. */
  reason?: string;
}

/** What became of one photo. */
export interface FileResult {
  input: string;
  /** The file that was written or, when skipped, the one that was in the way. */
  output: string | null;
  status: 'done' | 'skipped' | 'failed';
  /** Why it failed. */
  error: string | null;
  /** What could not be kept or did not go as asked. */
  warnings: string[];
  /** The most that any part of the photo took. */
  iterations: number | null;
  /** The duality gap per sample of the whole photo. */
  gap: number | null;
  /** From opening the input to closing the output, without the time spent waiting for a turn. */
  seconds: number;
  /** As measured in the original, even where the `noise` setting overrules it. */
  noise: NoiseReport | null;
}

export interface ExportProgress {
  stage: 'reading' | 'denoising' | 'writing';
  /** An estimate of the share of this photo's work that is done, from 0 to 1. */
  fraction: number;
  /** From the solver's first measurement on. */
  iteration?: number;
  gap?: number;
}

export type JobState =
  { status: 'waiting' } | ({ status: 'running' } & ExportProgress) | { status: 'cancelled' } | FileResult;

/** Counts the jobs added since the queue was last empty. */
export interface BatchProgress {
  total: number;
  waiting: number;
  running: number;
  done: number;
  skipped: number;
  failed: number;
  cancelled: number;
  /** From 0 to 1. */
  fraction: number;
  /** Null until there is enough to go by. */
  secondsLeft: number | null;
  paused: boolean;
}

/** A photo among the files and folders that the user named. */
export interface FoundPhoto {
  path: string;
  /** Where it goes under an output folder, so that the structure is mirrored; empty for the top. */
  subfolder: string;
  /** Set for a folder that could not be read, which `path` then names. */
  error?: string;
}

/** A file or folder that may hold a picture, but is not among the photos. */
export interface LeftOut {
  path: string;
  /** A sentence, without the path. */
  reason: string;
}

export interface Listing {
  photos: FoundPhoto[];
  leftOut: LeftOut[];
  /** The named folders that hold no photos. */
  emptyFolders: string[];
  /** Where the output folder was met, and not entered. */
  outputFolder?: string;
}
