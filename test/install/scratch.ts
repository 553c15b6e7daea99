import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Failure, onPath, output } from '../../scripts/commands.mjs';
import { root } from '../../scripts/project.mjs';

/** Runs a test in a folder outside the checkout, and removes it afterwards. */
export async function inScratch(test: (folder: string) => Promise<void>): Promise<void> {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'plateau-install-test-')));
  try {
    await test(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** A fresh clone of the last commit, which a test can build in and then delete. */
export function clone(folder: string): string {
  output(['git', 'clone', '--quiet', root, folder]);
  return folder;
}

/** Makes a folder that, as the whole of PATH, offers these programs and no others. */
export function pathWithOnly(programs: string[], folder: string): string {
  mkdirSync(folder);
  for (const name of programs) {
    const program = onPath(name);
    if (!program) throw new Failure(`This test needs ${name}, which is not on PATH.`);
    symlinkSync(program, join(folder, name));
  }
  return folder;
}
