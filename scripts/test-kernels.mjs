// `npm run test:kernels -- <build> [<filter>…]`, on Linux: tests the kernels under a sanitizer or on an emulated
// arm64, or compiles them for macOS.
import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Failure, main, onPath, output, run, tool } from './commands.mjs';
import { buildVariant } from './kernels/variant.mjs';
import { inProject } from './project.mjs';
import { nodeFor } from './runtime/engine-node.mjs';
import { compileEngine } from './setup/compile.mjs';
import { installDependencies } from './setup/dependencies.mjs';
import { installSystemPackages } from './setup/system-packages.mjs';

const [build = '', ...filters] = process.argv.slice(2);

/** @param {string} word */
const quoted = (word) => `'${word.replaceAll("'", "'\\''")}'`;

/**
 * @param {string} addon
 * @param {string[]} node the command of a Node that can load it
 * @param {string[]} tests filters for Vitest
 */
function test(addon, node, tests) {
  compileEngine({ needsKernels: false });
  const launcher = join(dirname(addon), 'node');
  writeFileSync(launcher, `#!/bin/sh\nexec ${node.map(quoted).join(' ')} "$@"\n`, { mode: 0o755 });
  const config = inProject('scripts/kernels/vitest.config.mjs');
  run(tool('vitest', 'vitest', 'run', '--config', config, ...(filters.length > 0 ? filters : tests)), {
    env: { ...process.env, PLATEAU_KERNELS: addon, PLATEAU_TEST_NODE: launcher },
  });
}

/**
 * Node is not instrumented, so the sanitizer's runtime is preloaded; and libstdc++ with it, whose exceptions it wraps.
 * @param {string} flags
 * @param {string} runtime
 * @param {string} options
 */
function testSanitized(flags, runtime, options) {
  const env = { CXX: 'g++', CXXFLAGS: `${flags} -O1 -g1 -fno-omit-frame-pointer`, LDFLAGS: flags };
  const preloaded = [runtime, 'libstdc++.so'].map((name) =>
    output(['g++', `-print-file-name=${name}`]).trim(),
  );
  const node = ['env', `LD_PRELOAD=${preloaded.join(':')}`, options, process.execPath];
  const tests = ['test/kernels', 'test/solver/solve.test', 'test/pipeline/stages', 'test/pipeline/denoise'];
  test(buildVariant(build, { env }), node, tests);
}

/** @type {Record<string, () => void>} */
const BUILDS = {
  address() {
    const flags = '-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS';
    // Node leaves its heap to the system at exit, which would read as leaks.
    testSanitized(flags, 'libasan.so', 'ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1');
  },
  thread() {
    const suppressions = inProject('scripts/kernels/thread-suppressions.txt');
    testSanitized(
      '-fsanitize=thread',
      'libtsan.so',
      `TSAN_OPTIONS=halt_on_error=1:suppressions='${suppressions}'`,
    );
  },
  arm64() {
    installSystemPackages({ programs: ['aarch64-linux-gnu-g++', 'qemu-aarch64'] });
    const addon = buildVariant(build, { arch: 'arm64', env: { CXX: 'aarch64-linux-gnu-g++' } });
    const emulator = ['qemu-aarch64', '-cpu', 'neoverse-n1', '-L', '/usr/aarch64-linux-gnu'];
    test(addon, [...emulator, nodeFor('linux-arm64')], ['test/kernels', 'test/pipeline/stages']);
  },
  macos() {
    if (!onPath('zig')) throw new Failure('This needs Zig 0.15 on PATH. conda-forge has it, as zig.');
    // C++20 is what node-gyp asks for on Node 24, where releases are built.
    for (const [arch, processor] of Object.entries({ arm64: 'aarch64', x64: 'x86_64' })) {
      // Zig turns off the 512-bit registers by name, so -mavx512f does not turn them on as it does in plain clang.
      const registers = arch === 'x64' ? '-mevex512' : '';
      const env = {
        CXX: `zig c++ -target ${processor}-macos.11.0`,
        CXXFLAGS: `-std=gnu++20 -g0 -Wall -Werror ${registers}`,
        AR: 'zig ar',
      };
      const addon = buildVariant(`macos-${arch}`, {
        arch,
        env,
        linkFlags: '-shared -undefined dynamic_lookup',
      });
      console.log(`Compiled and linked, but not run: ${addon}`);
    }
  },
};

await main(() => {
  if (!Object.hasOwn(BUILDS, build)) throw new Failure(`Name a build: ${Object.keys(BUILDS).join(', ')}.`);
  if (process.platform !== 'linux') throw new Failure('These builds are made on Linux.');
  installDependencies();
  BUILDS[build]();
});
