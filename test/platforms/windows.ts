// `npm run test:windows [-- <filter>…]`, as root on Debian: runs the command line and the unit tests under Wine, on
// Windows' builds of Node and sharp, with the kernels compiled by MinGW.
import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join, parse } from 'node:path';
import sharp from 'sharp';
import { Failure, main, npm, output } from '../../scripts/commands.mjs';
import { ADDON } from '../../scripts/kernels/node-gyp.mjs';
import { buildVariant } from '../../scripts/kernels/variant.mjs';
import { inProject } from '../../scripts/project.mjs';
import { nodeFor } from '../../scripts/runtime/engine-node.mjs';
import { whenChanged } from '../../scripts/setup/stamp.mjs';
import { installSystemPackages } from '../../scripts/setup/system-packages.mjs';
import { checkDenoised, writeNoisyPhoto } from '../install/test-photo.ts';
import { wine } from './wine.ts';

const MINGW = 'x86_64-w64-mingw32-g++-posix';

// Laid out as a package's resources are, so that the packaged plateau.cmd finds the engine.
const work = inProject('build', 'windows');
const engine = join(work, 'engine');

function copyCheckout() {
  mkdirSync(engine, { recursive: true });
  for (const name of readdirSync(engine).filter((name) => name !== 'node_modules'))
    rmSync(join(engine, name), { recursive: true });
  const files = output(['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard']).split('\0');
  for (const path of [...files, 'dist'].filter((path) => path && existsSync(inProject(path))))
    cpSync(inProject(path), join(engine, path), { recursive: true });
  cpSync(inProject('packaging/windows/plateau.cmd'), join(work, 'bin/plateau.cmd'));
}

function addWindowsBinaries() {
  const lock = { inputs: [inProject('package-lock.json')], outputs: [join(engine, 'node_modules')] };
  whenChanged({ stamp: join(work, 'stamp'), ...lock }, () => {
    output(npm('ci', '--ignore-scripts', '--os=win32', '--cpu=x64', '--prefix', engine));
  });
  cpSync(nodeFor('win32-x64'), join(engine, 'build/node.exe'));
}

function addKernels() {
  const cwd = join(engine, 'build');
  output(['gendef', 'node.exe'], { cwd });
  output(['x86_64-w64-mingw32-dlltool', '--input-def', 'node.def', '--output-lib', 'libnode.a'], { cwd });
  // GCC does not align Windows' stack for AVX's registers, yet it stores them there as if it had.
  const env = { CXX: MINGW, CXXFLAGS: '-Wa,-muse-unaligned-vector-move' };
  cpSync(
    buildVariant('windows', { env, linkFlags: `-shared -static '-L${cwd}' -lnode` }),
    join(engine, ADDON),
  );
}

async function compareCommandLines() {
  const photos = ['été 写真.png', 'b.tif', 'c.jpg', 'd.webp'];
  mkdirSync(join(engine, 'photos'));
  for (const name of photos) await writeNoisyPhoto(join(engine, 'photos', name));
  // A lossy encoder would turn a difference of one level into several.
  const args = ['photos', '--format', 'png', '--output'];
  wine(work, 'cmd', '/c', '..\\bin\\plateau.cmd', ...args, 'on-windows');
  output([process.execPath, inProject('dist/native-workers/cli/launch.cjs'), ...args, 'on-linux'], {
    cwd: engine,
  });

  for (const photo of photos) {
    const results = ['on-windows', 'on-linux'].map((folder) =>
      join(engine, folder, `${parse(photo).name}.png`),
    );
    const [windows, linux] = await Promise.all(results.map((path) => sharp(path).raw().toBuffer()));
    const largest = windows.reduce((most, level, i) => Math.max(most, Math.abs(level - linux[i])), 0);
    assert.ok(largest <= 1, `${photo} differs from Linux's result by ${largest} levels`);
    console.log(`✓ ${photo}: at most ${largest} levels from Linux's result`);
  }
  console.log(`✓ command: ${await checkDenoised(join(engine, 'on-windows', 'b.png'))}`);
}

await main(async () => {
  if (process.platform !== 'linux' || process.arch !== 'x64' || process.getuid?.() !== 0)
    throw new Failure('Wine runs in a chroot, so this needs root on Debian or Ubuntu, on x64.');
  installSystemPackages({ programs: ['mmdebstrap', 'gendef', MINGW] });
  copyCheckout();
  addWindowsBinaries();
  addKernels();
  await compareCommandLines();
  wine(work, 'build/node.exe', 'node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2));
});
