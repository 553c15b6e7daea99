import { expect, test } from 'vitest';
import { loupeStart } from '../../src-renderer/canvas/loupe-start.ts';

function overviewOf(level, width = 120, height = 80) {
  const data = Uint8Array.from({ length: 4 * width * height }, (_, at) =>
    at % 4 === 3 ? 255 : level((at >> 2) % width, Math.floor(at / 4 / width)),
  );
  return { width, height, data, space: 'srgb' };
}

const PHOTO = { width: 1200, height: 800 };

test('it is an edge beside a flat midtone, and not a flat, a busy or a clipped part', () => {
  const level = (x, y) => {
    if (x < 30) return y < 40 ? 0 : 255;
    if (x < 70) return (x + y) % 2 ? 255 : 0;
    if (x < 76) return 255;
    return x > 95 && y > 55 ? 130 : 70 + Math.max(0, 88 - x) * 14;
  };
  const { x, y } = loupeStart(overviewOf(level), PHOTO, 100);
  expect(x).toBeGreaterThan(820);
  expect(Math.min(Math.abs(x - 955), Math.abs(y - 555), Math.abs(x - 880))).toBeLessThan(55);
});

test.each([
  [120, 80, 0],
  [120, 80, 90],
  [120, 1, 90],
])('an even overview of %i×%i at level %i gives the middle', (width, height, level) => {
  const { x, y } = loupeStart(
    overviewOf(() => level, width, height),
    PHOTO,
    100,
  );
  expect(Math.hypot(x - 600, y - 400)).toBeLessThan(75);
});
