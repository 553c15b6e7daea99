/** What the main process and an engine say to each other. Only here are photos named by their paths. */
import type { BatchProgress, ExportJob, ExportPlan, JobState, Listing } from './batch.ts';
import type {
  Frame,
  MeasuredNoise,
  Patch,
  PatchView,
  PhotoDetails,
  PreviewStatus,
  SolverRun,
  Thumbnail,
  View,
} from './preview.ts';
import type { Region } from './region.ts';
import type { Algorithm, DenoiseSettings } from './settings.ts';

export interface PreviewRequest {
  serial: number;
  settings: DenoiseSettings;
  view: View;
}

export interface PatchRequest {
  settings: DenoiseSettings;
  view: PatchView;
}

export interface ComparisonRequest {
  settings: DenoiseSettings;
  region: Region;
  algorithms: Algorithm[];
}

/** No call relies on an earlier one having reached the same process, so a new engine can take over. */
export interface EngineCalls {
  kernelNotice(): string | undefined;
  findPhotos(paths: string[], options: { outputFolder?: string }): Listing;
  thumbnail(path: string, longestSide: number): Thumbnail;
  resultAsPng(path: string, settings: DenoiseSettings): Uint8Array | undefined;

  loadPhoto(path: string): PhotoDetails;
  unloadPhoto(path: string): void;
  preview(path: string, request: PreviewRequest): void;
  cancelPreview(): void;
  nextFrame(): Frame | undefined;
  previewPatch(path: string, request: PatchRequest): Patch | undefined;
  measureNoise(path: string, region: Region): MeasuredNoise;
  compareSolvers(path: string, request: ComparisonRequest): SolverRun[];
  cancelComparison(): void;

  planExports(jobs: ExportJob[], protect: string[]): ExportPlan[];
  addExports(jobs: ExportJob[], options: { alone: boolean; journalFolder: string; protect: string[] }): void;
  pauseExports(): void;
  resumeExports(): void;
  cancelExports(ids: string[]): void;
}

export type CallName = keyof EngineCalls;

export interface EngineEvents {
  previewStatus: PreviewStatus;
  comparison: SolverRun[];
  job: { id: string; state: JobState };
  batch: BatchProgress;
}

export interface ToEngine {
  id: number;
  call: CallName;
  args: unknown[];
}

export type FromEngine =
  | { id: number; answer: unknown }
  | { id: number; error: string }
  | { [E in keyof EngineEvents]: { event: E; payload: EngineEvents[E] } }[keyof EngineEvents];

/** Calls arrive on standard input. Answers have a pipe of their own, where no library's logging can mix in. */
export const ANSWER_DESCRIPTOR = 3;
