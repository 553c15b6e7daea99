// `npm run test:install -- deb`, as root on Debian or Ubuntu: builds the .deb in a clone of the last commit, installs it,
// deletes the clone, and denoises with the window and the command as a new user who has no Node or compiler.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Failure, main, npm, output, run } from '../../scripts/commands.mjs';
import { installSystemPackages } from '../../scripts/setup/system-packages.mjs';
import { clone, inScratch, pathWithOnly } from './scratch.ts';
import { tryCommand, type User } from './try-command.ts';
import { tryWindow } from './try-window.ts';

const ACCOUNT = 'plateau-install-test';
const INSTALLED = ['/opt/Plateau', '/usr/bin/plateau', '/usr/share/applications/plateau-desktop.desktop'];

/** The product, and what its launcher calls. */
const PROGRAMS = ['plateau', 'plateau-desktop', 'dirname', 'readlink'];

function buildAndInstall(scratch: string) {
  const checkout = clone(join(scratch, 'checkout'));
  run(npm('run', 'pack'), { cwd: checkout });
  const release = join(checkout, 'release');
  const debs = readdirSync(release).filter((name) => name.endsWith('.deb'));
  run(['apt-get', 'install', '-qq', '--yes', '--no-install-recommends', join(release, debs[0])]);
  rmSync(checkout, { recursive: true });
}

function newUser(scratch: string): User {
  const home = join(scratch, 'home');
  chmodSync(scratch, 0o755);
  output(['useradd', '--create-home', '--home-dir', home, ACCOUNT]);
  const [uid, gid] = ['-u', '-g'].map((flag) => Number(output(['id', flag, ACCOUNT])));
  const PATH = pathWithOnly(PROGRAMS, join(scratch, 'bin'));
  return { cwd: home, uid, gid, env: { HOME: home, PATH, LANG: 'C.UTF-8' } };
}

/** Not xvfb-run, whose display only root could open. */
async function onVirtualScreen(use: (display: string) => Promise<void>) {
  const screen = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '1440x900x24']);
  try {
    const [number] = await once(screen.stdout, 'data');
    await use(`:${String(number).trim()}`);
  } finally {
    screen.kill();
  }
}

await main(async () => {
  if (process.getuid?.() !== 0)
    throw new Failure('This test installs a package and adds a user, so it needs root.');
  if (INSTALLED.some(existsSync))
    throw new Failure('Plateau is installed here, and this test would remove it.');
  installSystemPackages({ programs: ['xvfb-run'] });
  await inScratch(async (scratch) => {
    try {
      buildAndInstall(scratch);
      const user = newUser(scratch);
      try {
        await tryCommand('plateau', user, 'kernels');
        await onVirtualScreen((DISPLAY) =>
          tryWindow('plateau-desktop', { ...user, env: { ...user.env, DISPLAY } }),
        );
      } finally {
        output(['userdel', '--force', ACCOUNT]);
      }
    } finally {
      spawnSync('dpkg', ['--purge', 'plateau'], { stdio: 'inherit' });
    }
  });
  assert.deepEqual(INSTALLED.filter(existsSync), [], 'Removing the package left files behind');
  console.log('✓ removed cleanly');
});
