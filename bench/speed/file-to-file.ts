import { join } from 'node:path';
import sharp, { type JpegOptions } from 'sharp';
import { jpegOptions } from '../../native-workers/files/formats/jpeg/write.ts';
import { denoiseFile } from '../../native-workers/index.ts';
import { HIGH_ISO_NOISE, noisyPhoto } from '../support/large-photo.ts';
import { duration, markdownTable, times } from '../support/markdown.ts';
import { hasPeers, PEERS_MISSING } from '../support/python.ts';
import { interleavedMedians, seconds } from '../support/timing.ts';
import { openCvNonLocalMeans } from './peers.ts';
import { inScratchFolder } from '../support/scratch-folder.ts';
import { type Goal, goalTable, paragraphs, photoSize, type Target } from './target.ts';

const HEAVY_NOISE = 25;

function timeExport(input: string, rounds: number) {
  // Or sharp would answer a repeated request from memory.
  sharp.cache(false);
  const recode = (options: JpegOptions) =>
    inScratchFolder((folder) => seconds(() => sharp(input).jpeg(options).toFile(join(folder, 'out.jpg'))));
  return interleavedMedians(rounds, {
    codecs: () => recode(jpegOptions()),
    usual: () => recode({ ...jpegOptions(), optimiseCoding: true }),
    ours: () => inScratchFolder((folder) => seconds(() => denoiseFile(input, join(folder, 'out.jpg')))),
  });
}

/** A default export of a 24 MP JPEG, against the codecs alone and against OpenCV. */
export const fileToFile: Target = async ({ quick, rounds }) => {
  const rows = [];
  const goals: Goal[] = [];
  for (const levels of [HIGH_ISO_NOISE, HEAVY_NOISE]) {
    const { codecs, usual, ours } = await timeExport(await noisyPhoto(photoSize(quick), levels), rounds);
    rows.push({ levels, codecs, usual, ours });
    for (const [tables, alone] of Object.entries({ fixed: codecs, optimised: usual })) {
      const what = `Against sharp with ${tables} tables, noise ${levels}/255`;
      goals.push({ what, measured: ours / alone, bound: 'at most', limit: 2, show: times });
    }
  }

  let peerLine = PEERS_MISSING;
  if (hasPeers()) {
    // Once is enough: it is long, and does the same work whatever the noise.
    const peer = await openCvNonLocalMeans(await noisyPhoto(photoSize(quick)), HIGH_ISO_NOISE);
    peerLine = `OpenCV ${peer.version}'s non-local means took ${duration(peer.seconds)}, without reading or writing.`;
    for (const { levels, ours } of rows) {
      const what = `Faster than OpenCV, noise ${levels}/255`;
      goals.push({ what, measured: peer.seconds / ours, bound: 'at least', limit: 10, show: times });
    }
  }

  return paragraphs(
    markdownTable(
      ['Noise', 'sharp, fixed tables', 'sharp, optimised tables', 'Plateau'],
      rows.map(({ levels, codecs, usual, ours }) => [
        `${levels}/255`,
        ...[codecs, usual, ours].map(duration),
      ]),
    ),
    peerLine,
    goalTable(goals),
  );
};
