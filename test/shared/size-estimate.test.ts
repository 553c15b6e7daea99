import { statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { inspectPhoto } from '../../native-workers/files/read-photo.ts';
import { estimateBytes } from '../../src-shared/size-estimate.ts';
import { exported } from '../files/support/fixtures.ts';
import { hasShared, sharedPath } from '../support/shared.ts';

test
  .skipIf(!hasShared)
  .each([
    { format: 'jpeg' },
    { format: 'jpeg', quality: 70 },
    { format: 'webp' },
    { format: 'png' },
    { format: 'tiff', depth: 16 },
  ])("a camera's JPEG as %o is within a factor of two of its estimate", async (given) => {
  const input = sharedPath('images', 'formats', 'exif-samples', 'DSCN0010.jpg');
  const settings = { quality: 'auto', depth: 'auto', ...given };
  const { size } = statSync((await exported(input, { ...settings, strength: 1, refine: 'off' })).path);
  expect(Math.abs(Math.log2(size / estimateBytes(await inspectPhoto(input), settings)))).toBeLessThan(1);
});
