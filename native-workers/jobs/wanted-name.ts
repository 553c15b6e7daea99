/** Where a job's result goes, before any clash is settled. */
import { stat } from 'node:fs/promises';
import { basename, dirname, extname, resolve } from 'node:path';
import type { ExportJob } from '../../src-shared/batch.ts';
import { namingOf, stemFor } from '../../src-shared/name-pattern.ts';
import { settleOutput } from '../../src-shared/output-format.ts';
import type { PhotoInfo } from '../../src-shared/photo-info.ts';
import type { WantedName } from '../files/disk/clash.ts';
import { explainingFaults } from '../files/disk/disk-faults.ts';
import { inside, sibling } from '../files/disk/paths.ts';
import { isSameFolder } from '../files/disk/same-file.ts';
import { outputFormatOf } from '../files/output-format.ts';

/** The day it was taken or, where the file does not say, the local day it was last changed. */
async function dateOf(input: string, { takenAt }: PhotoInfo): Promise<string> {
  // The text comes from the file and goes into a path, so only digits and dashes are taken.
  const taken = /^\d{4}-\d\d-\d\d/.exec(takenAt ?? '');
  if (taken) return taken[0];
  const { mtime } = await stat(input);
  return new Date(mtime.getTime() - mtime.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

export async function wantedName(job: Omit<ExportJob, 'id' | 'batch'>, info: PhotoInfo): Promise<WantedName> {
  const { input, destination, number, settings } = job;
  const { clash } = settings;
  if (destination && 'file' in destination) return { path: destination.file, input, clash };

  const facts = {
    fileName: basename(input),
    folder: basename(dirname(resolve(input))),
    number,
    date: await dateOf(input, info),
  };
  const besideOriginal =
    !destination ||
    (await explainingFaults(destination.folder, () => isSameFolder(destination.folder, dirname(input))));
  const { format, extension } = settleOutput(info, settings);
  const ending = outputFormatOf(input) === format ? extname(input) : `.${extension}`;
  const naming = namingOf(settings.name, facts, besideOriginal);
  const name = stemFor(naming) + ending;
  return {
    path: destination ? inside(destination.folder, name) : sibling(input, name),
    input,
    clash,
    naming,
  };
}
