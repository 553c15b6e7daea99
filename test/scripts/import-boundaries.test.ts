import { Linter } from 'eslint';
import { expect, test } from 'vitest';
import boundaries from '../../eslint.boundaries.js';
import { inProject, root } from '../../scripts/project.mjs';

const config = { files: ['**/*.ts'], ...boundaries };
const objections = (file, code) => new Linter({ cwd: root }).verify(code, config, inProject(file));

test.each([
  ['native-workers/solver/drive.ts', '../methods/index.ts'],
  ['native-workers/jobs/preview/deep/frame.ts', '../../../methods/index.ts'],
  ['native-workers/cli.ts', './cli/program.ts'],
  ['native-workers/files/encode.ts', 'sharp'],
  ['src-main/main.ts', 'electron'],
  ['src-main/main.ts', 'node:fs'],
  ['native-workers/cli.ts', '../package.json'],
  ['src-renderer/state/edits.ts', '../../src-shared/settings.ts'],
])('%s may import %s', (file, specifier) => {
  expect(objections(file, `import '${specifier}';`)).toEqual([]);
});

test.each([
  ['native-workers/methods/fista.ts', '../solver/solve.ts'],
  ['native-workers/files/decoders/png.ts', '../../pipeline/denoise.ts'],
  ['native-workers/pipeline/denoise.ts', '../files/photo.ts'],
  ['native-workers/solver/solve.ts', '../../scripts/project.mjs'],
  ['native-workers/solver/solve.ts', 'sharp'],
  ['native-workers/engine.ts', 'electron'],
  ['src-main/main.ts', 'sharp'],
  ['src-main/main.ts', '../native-workers/engine.ts'],
  ['src-shared/settings.ts', 'node:fs'],
  ['src-renderer/main.ts', '../src-main/preload.ts'],
])('%s may not import %s in any form', (file, specifier) => {
  const code = `import '${specifier}'; import('${specifier}'); export * from '${specifier}'; export { a } from '${specifier}';`;
  expect(objections(file, code).map(({ ruleId }) => ruleId)).toEqual(
    Array(4).fill('boundaries/dependencies'),
  );
});
