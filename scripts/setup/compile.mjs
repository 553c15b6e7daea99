// Compiles the engine, the kernels, the main process and the window, each only if its sources have changed.
import { chmodSync, existsSync, rmSync } from 'node:fs';
import { relative } from 'node:path';
import { run, tool } from '../commands.mjs';
import { inProject } from '../project.mjs';
import { filesUnder, whenChanged } from './stamp.mjs';

const COMMON_INPUTS = ['src-shared', 'package.json', 'package-lock.json', 'tsconfig.base.json'];

/**
 * @param {string} name
 * @param {string} source
 * @param {string[]} outputs under dist/
 * @param {() => void} make
 */
function step(name, source, outputs, make) {
  const paths = {
    stamp: inProject('build', 'stamps', name),
    inputs: [source, ...COMMON_INPUTS].map((path) => inProject(path)),
    outputs: outputs.map((path) => inProject('dist', path)),
  };
  whenChanged(paths, () => {
    console.error(`Building the ${name}…`);
    make();
  });
}

// npm reads the standard output of `npm pack --json` and the like, so build tools write to the other stream.
/** @param {import('../commands.mjs').Command} command */
const compile = (command) => run(command, { stdio: ['ignore', process.stderr, 'inherit'] });

/** tsc leaves the output of a deleted source behind, and it would be shipped. */
function removeOrphans() {
  for (const file of ['native-workers', 'src-shared'].flatMap((top) => filesUnder(inProject('dist', top)))) {
    const source = relative(inProject('dist'), file).replace(/(?:\.d)?\.(c?)[jt]s$/, '.$1ts');
    if (!existsSync(inProject(source))) rmSync(file, { force: true });
  }
}

/**
 * The command line, the library and the app's engine.
 * @param {{ needsKernels: boolean }} options if false, a missing compiler is only a notice
 */
export function compileEngine({ needsKernels }) {
  step('engine', 'native-workers', ['native-workers/cli.js', 'src-shared/settings.js'], () => {
    // Types are checked by `npm run check`; doing it here too would double the wait.
    compile(tool('typescript', 'tsc', '--project', 'native-workers', '--noCheck'));
    removeOrphans();
    compile([process.execPath, inProject('scripts/setup/bundle-cli.mjs')]);
    chmodSync(inProject('dist/native-workers/cli/launch.cjs'), 0o755);
  });
  compile([
    process.execPath,
    inProject('scripts/build-kernels.mjs'),
    ...(needsKernels ? [] : ['--optional']),
  ]);
}

export function compileDesktop() {
  /** @param {string} source */
  const bundle = (source) => compile(tool('vite', 'vite', 'build', source, '--logLevel', 'warn'));
  step('main process', 'src-main', ['main/main.cjs', 'main/preload.cjs'], () => bundle('src-main'));
  step('window', 'src-renderer', ['renderer/index.html'], () => bundle('src-renderer'));
}
