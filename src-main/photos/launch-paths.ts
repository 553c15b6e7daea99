import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

function toPath(argument: string, folder: string): string {
  try {
    // Linux file managers pass URLs.
    if (argument.startsWith('file://')) return fileURLToPath(argument);
  } catch {
    // Taken as a name, it is reported as missing.
  }
  return resolve(folder, argument);
}

/** Flags are Chromium's, unless they come after `--`. */
function split(argv: string[], namesApp: boolean): { own: string[]; paths: string[] } {
  const end = argv.includes('--') ? argv.indexOf('--') : argv.length;
  const before = argv.slice(1, end);
  const isFlag = (argument: string) => argument.startsWith('-');
  const paths = [...before.filter((argument) => !isFlag(argument)), ...argv.slice(end + 1)];
  return { own: [...before.filter(isFlag), ...paths.splice(0, Number(namesApp))], paths };
}

/**
 * The files and folders on a command line.
 * `namesApp` is for `electron <app> …`, whose first plain argument is the app itself.
 */
export const launchPaths = (argv: string[], folder: string, namesApp = false): string[] =>
  split(argv, namesApp)
    .paths.filter(Boolean)
    .map((argument) => toPath(argument, folder));

/** The arguments that start the same app again, with nothing to open. */
export const withoutPaths = (argv: string[], namesApp = false): string[] => split(argv, namesApp).own;
