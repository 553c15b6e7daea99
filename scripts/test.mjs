// `npm test`: installs, builds, and runs both suites. With `unit` or `e2e` it runs that one, and passes on the rest.
import { Failure, main, run, tool } from './commands.mjs';
import { setUpApp } from './setup/app.mjs';
import { compileEngine } from './setup/compile.mjs';
import { installDependencies } from './setup/dependencies.mjs';
import { displayPrograms, withDisplay } from './setup/display.mjs';
import { installSystemPackages, TEST_PROGRAMS } from './setup/system-packages.mjs';

const [suite, ...args] = process.argv.slice(2);

await main(() => {
  if (suite && suite !== 'unit' && suite !== 'e2e') {
    throw new Failure(
      'To choose tests, use `npm run test:unit -- <filter>` or `npm run test:e2e -- <filter>`.',
    );
  }
  if (suite === 'unit') {
    installDependencies();
    installSystemPackages({ programs: TEST_PROGRAMS });
    compileEngine({ needsKernel: true });
  } else {
    setUpApp({ needsKernel: true, programs: [...TEST_PROGRAMS, ...displayPrograms] });
  }
  if (suite !== 'e2e') run(tool('vitest', 'vitest', 'run', ...args));
  if (suite !== 'unit') {
    const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
    run(withDisplay(tool('@playwright/test', 'playwright', 'test', ...args)), { env });
  }
});
