/** What the user asked for, checked before any photo is touched. */
import { existsSync } from 'node:fs';
import { CommanderError } from 'commander';
import type { Destination } from '../../src-shared/batch.ts';
import type { Settings } from '../../src-shared/settings.ts';
import { isFolder } from '../files/disk/paths.ts';
import { checkSettings } from '../jobs/check-settings.ts';
import { destinationOf } from '../jobs/destination.ts';
import { loadPreset } from './load-preset.ts';
import { createProgram } from './program.ts';
import { flagOf } from './setting-flags.ts';
import { expandWildcards } from './wildcards.ts';

export interface Request {
  inputs: string[];
  destination?: Destination;
  settings: Settings;
  maskImage?: string;
  json: boolean;
}

type Flags = { output?: string; json?: true; preset?: string; mask?: string } & Partial<
  Omit<Settings, 'mask'>
>;

function usageFault({ code, message }: CommanderError, args: string[]): RangeError {
  const text = message.replace(/^error: (.)/, (_, first: string) => first.toUpperCase()).replace('\n(', ' (');
  const file =
    code === 'commander.unknownOption' && args.find((arg) => arg.startsWith('-') && existsSync(arg));
  return new RangeError(file ? `${text}. To name the file ${file}, put -- before it.` : `${text}.`);
}

/** Gives nothing if help or the version was asked for, and shown. Throws a RangeError for wrong usage. */
export async function readRequest(args: string[]): Promise<Request | undefined> {
  const program = createProgram();
  try {
    program.parse(args, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return undefined;
    throw usageFault(error, args);
  }

  const { output, json = false, preset, mask: maskImage, ...given } = program.opts<Flags>();
  const base = preset === undefined ? {} : (await loadPreset(preset)).settings;
  // Like any flag, --mask takes the place of the preset's own.
  const settings = checkSettings({ ...base, ...given, ...(maskImage && { mask: {} }) }, flagOf);
  if (maskImage !== undefined) await (await import('../jobs/mask-image.ts')).checkMaskImage(maskImage);

  const inputs =
    process.platform === 'win32'
      ? (await Promise.all(program.args.map(expandWildcards))).flat()
      : program.args;
  if (inputs.length === 0) throw new RangeError(`Name a photo or a folder: plateau ${program.usage()}`);
  if (inputs.includes('')) throw new RangeError('One of the inputs is an empty path.');
  if (output === undefined) return { inputs, settings, maskImage, json };

  if (program.options.some(({ long }) => long === output)) {
    throw new RangeError(`-o needs a file or a folder, but is followed by ${output}.`);
  }
  // A preset's format gives way to the output's name; only a flag can contradict it.
  const destination = await destinationOf(output, given.format ?? 'auto');
  if ('file' in destination && (inputs.length > 1 || (await isFolder(inputs[0])))) {
    throw new RangeError(
      `-o ${output} names one file, which cannot hold several photos. Name a folder, ending it with / if it looks like a file.`,
    );
  }
  return { inputs, destination, settings, maskImage, json };
}
