import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BUILT_IN_PRESETS, formatPreset, parsePreset } from '../../src-shared/presets.ts';

const preset = { name: 'Soirée 夜', settings: { model: 'tv', luminance: 1.25, name: '{name} débruité' } };
const text = formatPreset(preset);
const parse = (content) => parsePreset(Buffer.from(content), 'C:\\presets\\mine.json');

test.each(BUILT_IN_PRESETS)('$name survives a file', ({ name, settings }) => {
  expect(parse(formatPreset({ name, settings }))).toEqual({ name, settings });
});

test.each(
  Object.entries({
    'a byte-order mark and CRLF': `\ufeff${text.replaceAll('\n', '\r\n')}`,
    'UTF-16': Buffer.from(`\ufeff${text}`, 'utf16le'),
    'big-endian UTF-16': Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
    'UTF-16 without a mark': Buffer.from(text, 'utf16le'),
    'a comment and a trailing comma': `// mine\n${text.replace('débruité"', 'débruité",')}`,
    'no-break spaces for indentation': text.replaceAll('  ', '\u00a0\u00a0'),
    'numbers as text, and a word in capitals': text
      .replace('1,', '"1",')
      .replace('1.25', '"1.25"')
      .replace('"tv"', '" TV"'),
    'a line break in the name': text.replace('Soirée ', ' Soirée\\n'),
  }),
)('reads %s', (_, content) => {
  expect(parse(content)).toEqual(preset);
});

test('is named after its file if need be', () => {
  expect(parse('{ "version": 1, "settings": {} }')).toEqual({ name: 'mine', settings: {} });
});

test.each([
  ['', 'is empty'],
  [Buffer.from(text.replace('夜', ''), 'latin1'), 'save it again as UTF-8'],
  [text.replace('1.25', '1,25'), 'line 6'],
  [text.replace('1.25', 'NaN'), 'luminance must be a number from 0 to 4, not NaN'],
  [text.replace('luminance', 'luminence'), 'Did you mean luminance?'],
  [text.replace('"version": 1', '"version": 3'), 'newer Plateau'],
  ['{ "luminance": 2 }', 'should look like'],
  ['{ "version": 1, "settings": [] }', 'should look like'],
  ['null', 'should look like'],
])('refuses by file and cause: %#', (content, cause) => {
  expect(() => parse(content)).toThrow('mine.json is not a usable preset');
  expect(() => parse(content)).toThrow(cause);
});

test('any JSON is either a preset or a refusal in words', () => {
  const keys = fc.constantFrom('steps', 'name', 'alpha', 'format', '__proto__', 'constructor');
  const property = fc.property(fc.dictionary(keys, fc.jsonValue({ maxDepth: 2 })), (settings) => {
    try {
      parse(JSON.stringify({ version: 1, settings }));
    } catch (error) {
      expect(error.cause).toBeInstanceOf(RangeError);
    }
  });
  fc.assert(property, { seed: 1 });
});
