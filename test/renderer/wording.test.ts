import { expect, test } from 'vitest';
import { describeBatch } from '../../src-renderer/batch/export-words.ts';
import { parseNumber } from '../../src-renderer/controls/parse-number.ts';
import { describeNoise, formatLevels } from '../../src-renderer/panel/noise-words.ts';
import { describeSolve } from '../../src-renderer/convergence/status-words.ts';
import {
  causeOf,
  duration,
  fileSize,
  headAndTail,
  lastPartOf,
  scientific,
  shutterSpeed,
  timeLeft,
} from '../../src-renderer/wording.ts';

test('durations round without showing 1000 ms or 60 s', () => {
  expect([0.0042, 0.25, 0.9999, 9.99, 59.7, 3725].map(duration)).toEqual([
    '4.2 ms',
    '250 ms',
    '1.0 s',
    '10 s',
    '1 min 0 s',
    '1 h 2 min',
  ]);
});

test('time left is coarser the longer it is, and never nothing', () => {
  expect([0, 3.2, 22, 57, 3590].map(timeLeft)).toEqual([
    '1 s left',
    '4 s left',
    '25 s left',
    'about 1 min left',
    'about 1 h 0 min left',
  ]);
});

test('gaps, shutter speeds and paths', () => {
  expect([1.92e-6, 9.99e-11, 0].map(scientific)).toEqual(['1.9e−6', '1.0e−10', '0']);
  expect([1 / 250, 0.4, 30].map(shutterSpeed)).toEqual(['1/250 s', '0.4 s', '30 s']);
  expect(['/a/b/', 'C:\\a\\b', '/'].map(lastPartOf)).toEqual(['b', 'b', '/']);
});

test('an error loses its own path and no other', () => {
  expect(causeOf('/a/b.jpg: the file is empty.', { folder: '/a', name: 'b.jpg' })).toBe('The file is empty.');
  expect(causeOf('C:\\b.jpg: Empty.', { folder: 'C:\\', name: 'b.jpg' })).toBe('Empty.');
  expect(causeOf('/out/b.jpg: Full.', { folder: '/a', name: 'b.jpg' })).toBe('/out/b.jpg: Full.');
});

test('a name is cut before its last letters, and never inside one', () => {
  expect(headAndTail('holiday_DSC_0042.JPG')).toEqual(['holiday_DSC_', '0042.JPG']);
  expect(headAndTail('a.png')).toEqual(['', 'a.png']);
  expect(headAndTail('us 👨‍👩‍👧123.jpg')).toEqual(['us ', '👨‍👩‍👧123.jpg']);
});

test('typed numbers take either decimal mark, and nothing that is not a number', () => {
  expect(['1,5', ' .5 ', '1e-7', '−2'].map(parseNumber)).toEqual([1.5, 0.5, 1e-7, -2]);
  for (const text of ['', 'abc', '1.2.3', '0x10', 'Infinity', '1e999'])
    expect(parseNumber(text)).toBeUndefined();
});

const settled = (certificate, target = 2e-6) =>
  describeSolve({ stage: 'settled', curve: [], target, certificate });

test('a solve is called converged only when it is', () => {
  expect(settled({ gap: 1e-6, iterations: 12, converged: true })).toEqual({
    kind: 'done',
    headline: 'Ready · Converged',
    detail: 'Within 0.4 of 255 levels of the exact solution.',
  });
  expect(settled({ gap: 1e-3, iterations: 3, converged: false })).toMatchObject({
    kind: 'warning',
    headline: 'Did not converge',
  });
  expect(settled({ gap: 1e-3, iterations: 3, converged: false }, 0).headline).toBe('Ran 3 iterations');
});

test('a running solve says that its figure is for the part in view', () => {
  const curve = [{ iteration: 4, gap: 1e-6, seconds: 0.1 }];
  expect(describeSolve({ stage: 'whole', curve, secondsLeft: 2.5 })).toMatchObject({
    headline: 'Finishing, 3 s left',
    detail: 'In view: within 0.4 of 255 levels of the exact solution.',
  });
});

test('a batch is told with everything that went wrong', () => {
  const none = { waiting: 0, running: 0, done: 0, skipped: 0, failed: 0, cancelled: 0 };
  const told = (state, counts) =>
    describeBatch({ state, counts: { ...none, ...counts }, seconds: 42, secondsLeft: 600 });
  expect(told('running', { waiting: 4990, running: 2, done: 7, failed: 1 })).toBe(
    'Exporting 9 of 5,000 · 1 failed · about 10 min left',
  );
  expect(told('paused', { waiting: 3, done: 2 })).toBe('Paused after 2 of 5');
  expect(told('idle', { done: 1, skipped: 2 })).toBe('Exported 1 photo in 42 s · 2 skipped');
  expect(told('idle', { cancelled: 3 })).toBe('Nothing exported · 3 cancelled');
});

test('a size has two digits, and never reads 1000 kB', () => {
  expect([12, 194_000, 996_000, 84.4e6, 2.26e9].map(fileSize)).toEqual([
    '1 kB',
    '190 kB',
    '1 MB',
    '84 MB',
    '2.3 GB',
  ]);
});

test('the noise is named by the worse of brightness and colour', () => {
  const noise = (levels) => ({ level: levels / 255 });
  expect([
    describeNoise({ luma: noise(0.2), chroma: noise(0) }),
    describeNoise({ luma: noise(4), chroma: noise(4) }),
    describeNoise({ luma: noise(2), chroma: noise(19) }),
    describeNoise({ luma: noise(1), chroma: noise(1), doubt: 'unsure' }),
  ]).toEqual(['Hardly any noise', 'Moderate noise', 'Very strong noise', 'Noise uncertain']);
  expect([0, 0.034, 13.62].map(formatLevels)).toEqual(['0.0', '0.034', '13.6']);
});
