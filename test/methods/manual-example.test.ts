import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import * as methods from '../../native-workers/methods/index.ts';

const page = readFileSync(new URL('../../docs/methods.md', import.meta.url), 'utf8');

const examples = [...page.matchAll(/```js\s+import (\{.*?\}) from 'plateau\/methods';(.*?)```/gs)];

test.each([
  ['the nearest probability vector', 0, '0.6000 0.4000 0.0000'],
  ['an edge through a hole', 1, '0.200 0.200 0.200 0.900 0.900 0.900 0.900 0.900'],
])("the manual's example finds %s", (_, index, answer) => {
  const [, names, code] = examples[index];
  const printed: string[] = [];
  runInNewContext(`const ${names} = methods; ${code}`, {
    methods,
    console: { log: (line: string) => printed.push(line) },
  });
  expect(printed).toEqual([answer]);
  expect(code).toContain(`// ${answer}`);
});

test('the manual lists every export', () => {
  expect(Object.keys(methods).filter((name) => !page.includes(`\`${name}`))).toEqual([]);
});
