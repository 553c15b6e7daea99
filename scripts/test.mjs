// `npm test` installs, builds, and runs the unit and end-to-end tests. `npm run test:<suite>` runs one suite, and
// passes its arguments on.
import { Failure, main, run, tool } from './commands.mjs';
import { setUpApp } from './setup/app.mjs';
import { compileDesktop, compileEngine } from './setup/compile.mjs';
import { installDependencies } from './setup/dependencies.mjs';
import { displayPrograms, withDisplay } from './setup/display.mjs';
import { installSystemPackages, TEST_PROGRAMS } from './setup/system-packages.mjs';
import { engineNode } from './runtime/engine-node.mjs';

const [suite = 'all', ...args] = process.argv.slice(2);

const setUpWindowTests = () =>
  setUpApp({ needsKernels: true, programs: [...TEST_PROGRAMS, ...displayPrograms] });

/** @type {Record<string, () => void>} */
const SUITES = {
  all() {
    // First, so that a missing program is reported before any test runs.
    setUpWindowTests();
    SUITES.unit();
    SUITES.e2e();
  },
  unit() {
    installSystemPackages({ programs: TEST_PROGRAMS });
    compileEngine({ needsKernels: true });
    run(tool('vitest', 'vitest', 'run', ...args));
  },
  e2e() {
    setUpWindowTests();
    const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
    run(withDisplay(tool('@playwright/test', 'playwright', 'test', ...args)), { env });
  },
  chromium() {
    installSystemPackages({ programs: ['chromium'] });
    engineNode();
    compileEngine({ needsKernels: true });
    compileDesktop();
    run(tool('tsx', 'tsx', 'test/platforms/chromium.ts'));
  },
  windows() {
    compileEngine({ needsKernels: true });
    run(tool('tsx', 'tsx', 'test/platforms/windows.ts', ...args));
  },
  install() {
    const [kind, ...rest] = args;
    if (!['npm', 'deb', 'app'].includes(kind)) throw new Failure('Name an install test: npm, deb or app.');
    run(tool('tsx', 'tsx', `test/install/${kind}.ts`, ...rest));
  },
};

await main(() => {
  if (!Object.hasOwn(SUITES, suite))
    throw new Failure(
      'To choose tests, use `npm run test:unit -- <filter>` or `npm run test:e2e -- <filter>`.',
    );
  installDependencies();
  SUITES[suite]();
});
