import { copyFile } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { noisyPhoto } from '../support/large-photo.ts';
import { duration, markdownTable, percent } from '../support/markdown.ts';
import { megabytes, usageFor } from './command-line.ts';
import { inScratchFolder } from '../support/scratch-folder.ts';
import { photoSize, type Section } from './section.ts';

const runBatch = (photo: string, count: number) =>
  inScratchFolder(async (folder) => {
    for (let copy = 0; copy < count; copy++) await copyFile(photo, join(folder, `${copy}.jpg`));
    return { count, ...(await usageFor(folder)) };
  });

/** How busy a batch keeps the cores, and whether its memory grows with its length. */
export const batch: Section = async ({ quick }) => {
  const photo = await noisyPhoto(photoSize(quick));
  const short = await runBatch(photo, 5);
  const long = await runBatch(photo, 20);
  return markdownTable(
    ['Photos', 'Time', 'Time a photo', 'Cores busy', 'Peak memory'],
    [short, long].map(({ count, seconds, cpuSeconds, peakBytes }) => [
      count,
      duration(seconds),
      duration(seconds / count),
      percent(cpuSeconds / (seconds * availableParallelism())),
      megabytes(peakBytes),
    ]),
  );
};
