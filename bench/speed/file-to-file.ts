import { execFileSync } from 'node:child_process';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { psnr } from '../quality/metrics.ts';
import { loadRgb } from '../quality/sets.ts';
import { cleanPhoto, HIGH_ISO_NOISE, noisyPhoto } from '../support/large-photo.ts';
import { duration, markdownTable, times } from '../support/markdown.ts';
import { hasPeers, PEERS_MISSING } from '../support/python.ts';
import {
  profileFor,
  RAWTHERAPEE_MISSING,
  rawTherapeeVersion,
  runRawTherapee,
} from '../support/rawtherapee.ts';
import { inScratchFolder } from '../support/scratch-folder.ts';
import { interleavedMedians, seconds } from '../support/timing.ts';
import { runCommandLine } from './command-line.ts';
import { openCvNonLocalMeans } from './peers.ts';
import { paragraphs, photoSize, type Section } from './section.ts';

const SHARP_ALONE = fileURLToPath(new URL('sharp-alone.mjs', import.meta.url));
/** About the best PSNR that it reaches on this photo. */
const RAWTHERAPEE_SLIDERS = { luminance: 70, detail: 55, chrominance: 25 };

/** Each writes one JPEG into the folder, in a process of its own. */
type Programs = Record<string, (folder: string) => unknown>;

function programsFor(input: string): Programs {
  const programs: Programs = {
    'sharp, with no denoising': (folder) =>
      execFileSync(process.execPath, [SHARP_ALONE, input, join(folder, 'out.jpg')]),
    '`plateau --refine off`': (folder) => runCommandLine([input, '-o', folder, '--refine', 'off']),
    '`plateau`': (folder) => runCommandLine([input, '-o', folder]),
  };
  const version = rawTherapeeVersion();
  if (version)
    programs[`RawTherapee ${version}`] = (folder) =>
      runRawTherapee([input], folder, RAWTHERAPEE_SLIDERS, ['-j95', '-js3']);
  return programs;
}

/** A 24 MP JPEG from file to file, against the codecs alone and against other denoisers. */
export const fileToFile: Section = async ({ quick, rounds }) => {
  const [input, truth] = [await noisyPhoto(photoSize(quick)), await cleanPhoto(photoSize(quick))];
  const decibels = new Map<string, number>();
  const measure = (name: string, program: Programs[string]) => () =>
    inScratchFolder(async (folder) => {
      const time = await seconds(() => program(folder));
      const [result] = await readdir(folder);
      if (!decibels.has(name)) decibels.set(name, psnr((await loadRgb(join(folder, result))).data, truth));
      return time;
    });
  const programs = Object.entries(programsFor(input));
  const medians = await interleavedMedians(
    rounds,
    Object.fromEntries(programs.map(([name, program]) => [name, measure(name, program)])),
  );
  const [[bySharp], , [byPlateau]] = programs;
  // Once is enough: it is long, and does the same work whatever the noise.
  const openCv = hasPeers() ? await openCvNonLocalMeans(input, HIGH_ISO_NOISE) : undefined;
  return paragraphs(
    markdownTable(
      ['Program', 'Time', "Times sharp's", "Times `plateau`'s", 'PSNR'],
      programs.map(([name]) => [
        name,
        duration(medians[name]),
        times(medians[name] / medians[bySharp]),
        times(medians[name] / medians[byPlateau]),
        `${decibels.get(name)?.toFixed(2)} dB`,
      ]),
    ),
    openCv
      ? `OpenCV ${openCv.version}'s non-local means took ${duration(openCv.seconds)}, without reading or writing.`
      : PEERS_MISSING,
    rawTherapeeVersion()
      ? `RawTherapee's whole profile is:\n\n\`\`\`ini\n${profileFor(RAWTHERAPEE_SLIDERS)}\n\`\`\``
      : RAWTHERAPEE_MISSING,
  );
};
