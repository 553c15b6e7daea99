import { execFile } from 'node:child_process';
import { resolve } from 'node:path';
import { promisify } from 'node:util';

/** Dot files, which include macOS's `._*`, and the folders that Windows and network drives hide by other means. */
const HIDDEN = /^(\.|\$recycle\.bin$|system volume information$|__macosx$|@eadir$|#recycle$)/i;

/**
 * Node does not report Windows' hidden attribute, so this asks `dir`. The path is passed in an environment variable,
 * so that cmd.exe cannot take any part of it for a command.
 */
async function withHiddenAttribute(folder: string): Promise<string[]> {
  const { stdout } = await promisify(execFile)(
    process.env.ComSpec ?? 'cmd.exe',
    ['/d /u /v:off /c dir /b /a:h "%PLATEAU_FOLDER%"'],
    {
      env: { ...process.env, PLATEAU_FOLDER: resolve(folder) },
      encoding: 'utf16le',
      windowsVerbatimArguments: true,
      windowsHide: true,
    },
    // `dir` fails if nothing is hidden.
  ).catch(() => ({ stdout: '' }));
  return stdout.split('\r\n');
}

/** Returns a function that tells whether a name in this folder is hidden. */
export async function hiddenIn(folder: string): Promise<(name: string) => boolean> {
  const flagged = new Set(process.platform === 'win32' ? await withHiddenAttribute(folder) : []);
  return (name) => HIDDEN.test(name) || flagged.has(name);
}
