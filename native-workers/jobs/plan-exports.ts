import type { ExportPlan } from '../../src-shared/batch.ts';
import { Originals } from '../files/disk/originals.ts';
import { OutputNames } from '../files/disk/output-names.ts';
import type { PhotoError } from '../files/photo-error.ts';
import { type Job, withReservation } from './reservation.ts';

/**
 * What exporting these jobs as one batch would do, by the steps that an export takes. It leaves nothing on disk.
 *
 * @param protect The other files and folders that the user has opened.
 */
export async function planExports(jobs: Job[], protect: string[]): Promise<ExportPlan[]> {
  const originals = new Originals();
  for (const path of [...protect, ...jobs.map(({ input }) => input)]) originals.add(path);
  const names = new OutputNames(originals);
  const plans: ExportPlan[] = [];
  for (const job of jobs) {
    const planning = withReservation(job, names, ({ input, info, output }) =>
      Promise.resolve({
        input,
        info,
        output: output.path,
        action: output.action,
        reason: output.warnings.at(0),
      }),
    );
    plans.push(
      await planning.catch((error: unknown): ExportPlan => ({
        input: job.input,
        action: 'fail',
        reason: (error as PhotoError).reason,
      })),
    );
  }
  return plans;
}
