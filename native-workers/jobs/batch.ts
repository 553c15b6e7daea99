import type { ExportJob, FileResult } from '../../src-shared/batch.ts';
import type { Originals } from '../files/disk/originals.ts';
import { OutputNames } from '../files/disk/output-names.ts';
import { exportPhoto, type ExportOptions } from './export-photo.ts';
import { Journal } from './journal.ts';

/** What the jobs that were started together share: their output names and, across restarts, their journal. */
export class Batch {
  private constructor(
    private readonly names: OutputNames,
    private readonly journal?: Journal,
  ) {}

  static async open(
    id: string,
    originals: Originals,
    journalFolder: string | undefined,
    isQueued: (job: string) => boolean,
  ): Promise<Batch> {
    const names = new OutputNames(originals);
    if (journalFolder === undefined) return new Batch(names);
    const journal = await Journal.open(journalFolder, id);
    // A queued job's output may never have appeared. `export` checks that when the job's turn comes.
    for (const output of journal.outputs((job) => !isQueued(job))) await names.adopt(output);
    return new Batch(names, journal);
  }

  /** Exports the photo, unless an earlier run of this job did. */
  async export(
    job: ExportJob,
    options: Pick<ExportOptions, 'alone' | 'signal' | 'onProgress'>,
  ): Promise<FileResult> {
    const { names, journal } = this;
    const earlier = await journal?.recover(job.id);
    if (earlier) {
      await names.adopt(earlier.output);
      return earlier;
    }
    return exportPhoto(job, {
      ...options,
      names,
      beforePublishing: journal && ((result, chunks) => journal.record(job.id, result, chunks)),
    });
  }
}
