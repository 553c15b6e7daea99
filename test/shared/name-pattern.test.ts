import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  nameShape,
  originalStemsOf,
  outputStem,
  patternFault,
  stemOf,
} from '../../src-shared/name-pattern.ts';

const facts = { fileName: 'IMG_1.JPG', folder: 'Oslo', number: 7, date: '2025-06-30' };

test('auto adds a suffix only beside the original', () => {
  expect(outputStem('auto', facts, true)).toBe('IMG_1-denoised');
  expect(outputStem('auto', facts, false)).toBe('IMG_1');
});

test('fills every field, and takes a name that looks like a field as text', () => {
  expect(outputStem('{date} {folder} {number} {name}', facts, true)).toBe('2025-06-30 Oslo 0007 IMG_1');
  expect(outputStem('{name}!', { ...facts, fileName: '{date} $&.png' }, true)).toBe('{date} $&!');
});

test('drops an extension, but not the rest of a name with a dot in it', () => {
  const names = ['a.b.jpeg', 'a.3FR', 'a.CR2', 'scan 1.2', 'trip.day one', '.hidden', 'plain'];
  expect(names.map(stemOf)).toEqual(['a.b', 'a', 'a', 'scan 1.2', 'trip.day one', '.hidden', 'plain']);
});

test.each(['', '  ', '../{name}', 'a\\b', 'a:b', '{name', '{Name}', '.{name}', 'a\nb'])(
  'refuses %j',
  (pattern) => {
    expect(patternFault(pattern)).toBeDefined();
  },
);

test("finds a result's original again, whatever its name", () => {
  const patterns = fc.constantFrom(
    '{name}-denoised',
    '{name}',
    '[{name}] (x+)',
    '{date}_{number} {name}.clean',
  );
  const property = fc.property(patterns, fc.string({ minLength: 1, unit: 'grapheme' }), (pattern, stem) => {
    const result = outputStem(pattern, { ...facts, fileName: `${stem}.jpg` }, true);
    expect(originalStemsOf(pattern, `${result}.png`)).toContain(stem);
    expect(originalStemsOf(pattern, `${result}-2.png`)).toContain(stem);
  });
  fc.assert(property, { seed: 1 });
  expect(originalStemsOf('{name}-denoised', 'IMG_1-2.jpg')).toEqual([]);
});

test('a shape takes the values given as text, and any value for the rest', () => {
  const shape = nameShape('{folder} {number}', { folder: 'a.b{2}' });
  const stems = ['a.b{2} 0007', 'a.b{2} 12345-2', 'axbb 0007', 'a.b{2} 7'];
  expect(stems.map((stem) => shape.test(stem))).toEqual([true, true, false, false]);
});
