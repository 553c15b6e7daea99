import assert from 'node:assert/strict';
import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { join } from 'node:path';
import { checkDenoised, writeNoisyPhoto } from './test-photo.ts';

/** Who runs the product, and where. Photos are written to `cwd`. */
export type User = Pick<SpawnSyncOptions, 'env' | 'uid' | 'gid'> & { cwd: string };

/** Denoises a photo with an installed `plateau`, on the kernels or, with a notice, without it. */
export async function tryCommand(
  command: string,
  user: User,
  solver: 'kernels' | 'typescript',
): Promise<void> {
  function plateau(...args: string[]) {
    // Only a shell can start the batch file that the command is on Windows.
    const shell = process.platform === 'win32';
    const result = spawnSync(shell ? `"${command}"` : command, args, { ...user, shell, encoding: 'utf8' });
    assert.equal(
      result.status,
      0,
      `plateau ${args.join(' ')} failed: ${result.error?.message ?? result.stderr}`,
    );
    return result;
  }
  assert.match(plateau('--help').stdout, /--algorithm/);

  await writeNoisyPhoto(join(user.cwd, 'command.png'));
  const { stdout, stderr } = plateau('command.png', '-o', 'command-out.png', '--json');
  assert.match(stdout, /"status":"done"/);
  const hasNotice = /TypeScript/.test(stdout + stderr);
  assert.equal(
    hasNotice,
    solver === 'typescript',
    `Expected to solve with ${solver}, and plateau said:\n${stderr}`,
  );
  const gain = await checkDenoised(join(user.cwd, 'command-out.png'));
  console.log(`✓ command: ${gain}, ${hasNotice ? 'in TypeScript, with a notice' : 'on the kernels'}`);
}
