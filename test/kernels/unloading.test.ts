import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

// Each Worker solves a problem, which starts the pool's threads, and then ends. Only Workers ever load the addon.
const PROGRAM = `
  const { once } = require('node:events');
  const { Worker } = require('node:worker_threads');
  const solveOnce = \`import(require('node:worker_threads').workerData).then(({ solve }) =>
    solve({ data: Float32Array.of(0, 1), width: 2, height: 1 }, { alpha: 0.2 }))\`;
  (async () => {
    for (let round = 0; round < 2; round++)
      await once(new Worker(solveOnce, { eval: true, workerData: process.argv[1] }), 'exit');
    console.log(process.report.getReport().sharedObjects.some((path) => path.endsWith('kernels.node')));
  })();`;

test('the addon stays loaded, for its threads, after the last Worker that used it has ended', () => {
  const solver = new URL('../../dist/native-workers/solver/solve.js', import.meta.url).href;
  // An emulated Node can be started only through its launcher.
  const node = process.env.PLATEAU_TEST_NODE ?? process.execPath;
  const { status, stdout, stderr } = spawnSync(node, ['-e', PROGRAM, solver], {
    encoding: 'utf8',
  });
  expect({ status, stderr, loaded: stdout.trim() }).toEqual({ status: 0, stderr: '', loaded: 'true' });
});
