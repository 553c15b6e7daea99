import { execFile, spawnSync } from 'node:child_process';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { inScratchFolder } from './scratch-folder.ts';

export const RAWTHERAPEE_MISSING = 'Skipped: rawtherapee-cli is missing. Run `apt-get install rawtherapee`.';

/** Such as "5.9", or nothing where it is not installed. */
export const rawTherapeeVersion = (): string | undefined =>
  /version (\d[\w.-]*)/.exec(spawnSync('rawtherapee-cli', ['-v'], { encoding: 'utf8' }).stdout ?? '')?.[1];

/** The sliders of its Noise Reduction tool, each from 0 to 100. */
export interface NoiseReduction {
  luminance: number;
  detail: number;
  chrominance: number;
}

/** Whatever a profile leaves out is neutral, so noise reduction is all that runs. */
export const profileFor = ({ luminance, detail, chrominance }: NoiseReduction): string =>
  [
    '[Directional Pyramid Denoising]',
    'Enabled=true',
    `Luma=${luminance}`,
    `Ldetail=${detail}`,
    `Chroma=${chrominance}`,
    'CMethod=MAN',
    'C2Method=MANU',
    'Method=Lab',
    'LMethod=SLI',
    'SMethod=shal',
  ].join('\n');

/** Each result gets its input's name, in `folder`. `format` is rawtherapee-cli's own flags. */
export const runRawTherapee = (inputs: string[], folder: string, sliders: NoiseReduction, format: string[]) =>
  inScratchFolder(async (settings) => {
    const profile = join(settings, 'profile.pp3');
    await writeFile(profile, `${profileFor(sliders)}\n`);
    const args = ['-q', '-a', '-Y', '-o', folder, '-p', profile, ...format, '-c', ...inputs];
    const env = { ...process.env, RT_SETTINGS: settings, RT_CACHE: settings };
    await promisify(execFile)('rawtherapee-cli', args, { env });
  });
