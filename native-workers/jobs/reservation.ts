/** All that is settled about an export before its photo is decoded. */
import type { ExportJob } from '../../src-shared/batch.ts';
import { settleOutput } from '../../src-shared/output-format.ts';
import type { PhotoInfo } from '../../src-shared/photo-info.ts';
import type { Settings } from '../../src-shared/settings.ts';
import { OutputFile } from '../files/disk/output-file.ts';
import type { OutputNames } from '../files/disk/output-names.ts';
import { requireSizeFits } from '../files/fit-to-format.ts';
import { outputFormatOf } from '../files/output-format.ts';
import { PhotoError } from '../files/photo-error.ts';
import { inspectPhoto } from '../files/read-photo.ts';
import { wantedName } from './wanted-name.ts';

export type Job = Omit<ExportJob, 'id' | 'batch'>;

export interface Reservation extends Job {
  info: PhotoInfo;
  /** With the format that a named output file asks for. */
  settings: Settings;
  output: OutputFile;
}

/** Holds the result's name while `use` runs. Whatever goes wrong becomes a PhotoError that names the input. */
export async function withReservation<T>(
  job: Job,
  names: OutputNames,
  use: (reservation: Reservation) => Promise<T>,
): Promise<T> {
  const { input, destination } = job;
  const format = destination && 'file' in destination ? outputFormatOf(destination.file) : undefined;
  const settings = { ...job.settings, format: format ?? job.settings.format };
  let output: OutputFile | undefined;
  try {
    const info = await inspectPhoto(input);
    output = await OutputFile.reserve(names, await wantedName(job, info));
    if (!output.skipped) requireSizeFits(info, settleOutput(info, settings).format);
    return await use({ ...job, info, settings, output });
  } catch (cause) {
    if (cause instanceof PhotoError && cause.path === input) throw cause;
    throw new PhotoError(input, cause instanceof Error ? cause.message : String(cause), { cause });
  } finally {
    output?.close();
  }
}
