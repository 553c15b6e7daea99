// Builds of the addon that exist only to be tested, and the Node that can load each.
import { isAbsolute, join } from 'node:path';
import { Failure, onPath, output } from '../commands.mjs';
import { inProject } from '../project.mjs';
import { cached, unpackPinned } from '../runtime/cache.mjs';
import { engineNodePins } from '../runtime/pins.mjs';
import { gnuToolchain } from './toolchain.mjs';

/**
 * @typedef {object} Variant
 * @property {import('./toolchain.mjs').Toolchain} toolchain
 * @property {string} arch
 * @property {import('../commands.mjs').Command} node
 * @property {string[]} tests filters for Vitest
 */

/**
 * @param {string} program
 * @param {string} debianPackage
 */
function required(program, debianPackage) {
  if (!onPath(program))
    throw new Failure(`This needs ${program}. On Debian: apt-get install ${debianPackage}`);
  return program;
}

/**
 * Node is not instrumented, so the sanitizer's runtime is preloaded; and libstdc++ with it, whose exceptions it wraps.
 * @param {string[]} flags
 * @param {string} runtime
 * @param {string} options
 * @returns {Variant}
 */
function sanitized(flags, runtime, options) {
  const compiler = required('g++', 'g++');
  const libraries = [runtime, 'libstdc++.so'].map((name) => {
    const path = output([compiler, `-print-file-name=${name}`]).trim();
    if (!isAbsolute(path)) throw new Failure(`GCC has no ${name}. Install your system's package of it.`);
    return path;
  });
  return {
    toolchain: gnuToolchain(compiler, ['-O1', '-g1', '-fno-omit-frame-pointer', ...flags]),
    arch: process.arch,
    node: ['env', `LD_PRELOAD=${libraries.join(':')}`, options, process.execPath],
    tests: ['test/kernels', 'test/solver/solve.test', 'test/pipeline/stages', 'test/pipeline/denoise'],
  };
}

/** @returns {Variant} */
function emulatedArm64() {
  const compiler = required('aarch64-linux-gnu-g++', 'g++-aarch64-linux-gnu');
  const emulator = required('qemu-aarch64', 'qemu-user');
  const pin = /** @type {import('../runtime/pins.mjs').Pin} */ (engineNodePins['linux-arm64']);
  const node = cached(pin.package, (scratch) => unpackPinned(pin, ['bin/node', 'LICENSE'], scratch));
  return {
    toolchain: gnuToolchain(compiler),
    arch: 'arm64',
    node: [emulator, '-cpu', 'neoverse-n1', '-L', '/usr/aarch64-linux-gnu', join(node, 'bin', 'node')],
    tests: ['test/kernels'],
  };
}

/** @type {Record<string, () => Variant>} */
export const VARIANTS = {
  // Node leaves its heap to the system at exit, which would read as leaks.
  address: () =>
    sanitized(
      ['-fsanitize=address,undefined', '-fno-sanitize-recover=all', '-D_GLIBCXX_ASSERTIONS'],
      'libasan.so',
      'ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1',
    ),
  thread: () =>
    sanitized(
      ['-fsanitize=thread'],
      'libtsan.so',
      `TSAN_OPTIONS=halt_on_error=1:suppressions='${inProject('scripts/kernels/thread-suppressions.txt')}'`,
    ),
  arm64: emulatedArm64,
};
