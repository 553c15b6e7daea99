import { expect, test } from 'vitest';
import { commandFor, keyCaps } from '../../src-renderer/shell/keys.ts';
import { COMMANDS } from '../../src-shared/commands.ts';

const commandsFor = (stroke, mac = false) =>
  [commandFor({ ctrlKey: false, metaKey: false, shiftKey: false, altKey: false, ...stroke }, mac)].filter(
    Boolean,
  );

test.each([
  ['Ctrl+Z', { key: 'z', code: 'KeyZ', ctrlKey: true }, ['undo']],
  ['Ctrl+Shift+Z', { key: 'Z', code: 'KeyZ', ctrlKey: true, shiftKey: true }, ['redo']],
  ['[ typed with Option', { key: '[', code: 'Digit5', altKey: true }, ['smallerBrush']],
  ['Ctrl+Y', { key: 'y', code: 'KeyY', ctrlKey: true }, ['redo']],
  ['Ctrl+Z with Caps Lock', { key: 'Z', code: 'KeyZ', ctrlKey: true }, ['undo']],
  ['Ctrl+Z on a German layout', { key: 'z', code: 'KeyY', ctrlKey: true }, ['undo']],
  ['Ctrl+Z on a Russian layout', { key: 'я', code: 'KeyZ', ctrlKey: true }, ['undo']],
  ['Ctrl+/ on a German layout', { key: '/', code: 'Digit7', ctrlKey: true, shiftKey: true }, ['shortcuts']],
  ['1 on a French layout', { key: '&', code: 'Digit1' }, ['viewSplit']],
  ['Ctrl+1', { key: '1', code: 'Digit1', ctrlKey: true }, ['zoomActual']],
  ['Ctrl and the keypad’s plus', { key: '+', code: 'NumpadAdd', ctrlKey: true }, ['zoomIn']],
  ['AltGr+E, which types €', { key: '€', code: 'KeyE', ctrlKey: true, altKey: true }, []],
  ['Page Down', { key: 'PageDown', code: 'PageDown' }, ['nextPhoto']],
])('%s', (_, stroke, expected) => {
  expect(commandsFor(stroke)).toEqual(expected);
});

test('macOS takes ⌘ and not Ctrl', () => {
  expect(commandsFor({ key: 'e', code: 'KeyE', metaKey: true }, true)).toEqual(['export']);
  expect(commandsFor({ key: 'e', code: 'KeyE', ctrlKey: true }, true)).toEqual([]);
  expect(keyCaps('CmdOrCtrl+Shift+E', true)).toEqual(['⌘', '⇧', 'E']);
  expect(keyCaps('CmdOrCtrl+=', false)).toEqual(['Ctrl', '+']);
});

test('no two commands share their keys', () => {
  const keys = Object.values(COMMANDS).flatMap(({ keys, otherKeys }) => [keys, otherKeys].filter(Boolean));
  expect(new Set(keys).size).toBe(keys.length);
});
