/** Electron's accelerators, matched against keystrokes and spelt for people. */
import { COMMAND_IDS, type CommandId, COMMANDS } from '../../src-shared/commands.ts';

type Keystroke = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'shiftKey' | 'altKey'>;

export function matchesKeys(accelerator: string, stroke: Keystroke, mac: boolean): boolean {
  const parts = accelerator.split('+');
  const key = parts[parts.length - 1];
  const [command, other] = mac ? [stroke.metaKey, stroke.ctrlKey] : [stroke.ctrlKey, stroke.metaKey];
  // Many Mac layouts need Option to type a bracket.
  const alt = stroke.altKey && !'[]'.includes(accelerator);
  if (command !== parts.includes('CmdOrCtrl') || other || alt) return false;

  // Some layouts need Shift for digits and signs, so it counts only with letters and named keys.
  if (/^\d$/.test(key)) return stroke.key === key || (stroke.code === `Digit${key}` && stroke.key !== '-');
  if (!/^[a-z]/i.test(key)) return stroke.key === key || (key === '=' && stroke.key === '+');
  if (stroke.shiftKey !== parts.includes('Shift')) return false;
  // On a layout without Latin letters, the key's place stands for the letter.
  const latin = /^[ -~]+$/.test(stroke.key);
  return latin ? stroke.key.toLowerCase() === key.toLowerCase() : stroke.code === `Key${key}`;
}

export const commandFor = (stroke: Keystroke, mac: boolean): CommandId | undefined =>
  COMMAND_IDS.find((id) =>
    [COMMANDS[id].keys, COMMANDS[id].otherKeys].some((keys) => keys && matchesKeys(keys, stroke, mac)),
  );

const SPELLING: Partial<Record<string, string>> = {
  PageUp: 'Page Up',
  PageDown: 'Page Down',
  '=': '+',
  '-': '−',
};

/** One string for each key cap. */
export function keyCaps(accelerator: string, mac: boolean): string[] {
  const modifiers: typeof SPELLING = mac ? { CmdOrCtrl: '⌘', Shift: '⇧' } : { CmdOrCtrl: 'Ctrl' };
  return accelerator.split('+').map((part) => modifiers[part] ?? SPELLING[part] ?? part);
}
