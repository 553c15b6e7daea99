import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { formatPreset, parsePreset } from '../../src-shared/presets.ts';

test.each([1, 2])('a preset file of version %i is read whole, and written as that version', (version) => {
  // Never edit these files: a new version gets one of its own.
  const frozen = readFileSync(new URL(`fixtures/preset-${version}.json`, import.meta.url));
  const written = JSON.parse(formatPreset(parsePreset(frozen, 'frozen.json')));
  expect(written).toEqual({ ...JSON.parse(frozen.toString()), version });
});
