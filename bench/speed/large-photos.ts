import { areaOf, type Size } from '../../src-shared/region.ts';
import { noisyPhoto } from '../support/large-photo.ts';
import { figure, markdownTable } from '../support/markdown.ts';
import { median } from '../support/timing.ts';
import { megabytes, usageFor, type Usage } from './command-line.ts';
import { photoSize, type Section } from './section.ts';

function row(size: Size, runs: Usage[]): string[] {
  const [pixels, peakBytes] = [areaOf(size), Math.max(...runs.map((run) => run.peakBytes))];
  const seconds = median(runs.map((run) => run.seconds));
  return [
    `${Math.round(pixels / 1e6)} MP`,
    megabytes(peakBytes),
    figure(peakBytes / pixels),
    figure((1e9 * seconds) / pixels),
  ];
}

/** Memory and time of one export at 24 MP, and at ten times that. */
export const largePhotos: Section = async ({ quick, rounds }) => {
  const usualSize = photoSize(quick);
  const hugeSize = { width: (usualSize.width * 10) / 3, height: usualSize.height * 3 };
  const [usualPhoto, hugePhoto] = [await noisyPhoto(usualSize), await noisyPhoto(hugeSize)];
  const usualRuns = [];
  const hugeRuns = [];
  for (let round = 0; round < Math.min(rounds, 3); round++) {
    usualRuns.push(await usageFor(usualPhoto));
    hugeRuns.push(await usageFor(hugePhoto));
  }
  return markdownTable(
    ['Photo', 'Peak memory', 'Bytes a pixel', 'ns a pixel'],
    [row(usualSize, usualRuns), row(hugeSize, hugeRuns)],
  );
};
