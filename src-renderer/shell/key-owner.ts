/**
 * The one rule for who has the keys. The window has them, except for the few that the focused control needs:
 * a box needs those that type, and any other control those that work it, if it was reached by keyboard.
 * A click leaves a control no keys, but for the arrows of a slider or of the filmstrip.
 */
import { on } from 'svelte/events';

const ARROWS = ['ArrowLeft', 'ArrowRight', 'ArrowUp', 'ArrowDown'];
const STEPPING = [...ARROWS, 'Home', 'End', 'Delete', 'Backspace'];

const CONTROLS = [
  { selector: '[type=range], [role=slider], [role=listbox]', keys: STEPPING, afterClick: true },
  { selector: 'select', keys: [...STEPPING, ' ', 'Enter', 'F4'], afterClick: false },
  { selector: '[type=radio]', keys: ARROWS, afterClick: false },
  { selector: 'button, [type=checkbox]', keys: [' ', 'Enter'], afterClick: false },
];

/** These have every plain key for as long as they are open, and then hand the focus back. */
const POPUPS = 'dialog, [role=menu]';

/** The control that has the focus because of a click. */
let clicked: Element | undefined;

export const isTextBox = (element: unknown): element is HTMLInputElement =>
  element instanceof HTMLInputElement && element.type === 'text';

/** A list jumps to the entry that a letter starts. */
const startsAnEntry = (control: Element, key: string): boolean =>
  control instanceof HTMLSelectElement &&
  /^\p{L}$/u.test(key) &&
  [...control.options].some(({ text }) => text.toLowerCase().startsWith(key.toLowerCase()));

/** Whether a key with no Ctrl or ⌘ is the focused control's. */
export function controlNeeds(key: string): boolean {
  const focused = document.activeElement;
  if (!focused) return false;
  if (key === 'Tab' || focused.closest(POPUPS)) return true;
  if (isTextBox(focused)) return key !== 'PageUp' && key !== 'PageDown';
  const control = CONTROLS.find(({ selector }) => focused.matches(selector));
  if (!control || (focused === clicked && !control.afterClick)) return false;
  return control.keys.includes(key) || startsAnEntry(focused, key);
}

/** A clicked control lets go once the window uses a key, or it would show a focus ring. Tab goes on from it. */
export function releaseClickedControl(): void {
  const focused = document.activeElement;
  if (!(focused instanceof HTMLElement) || focused !== clicked || isTextBox(focused)) return;
  if (!CONTROLS.find(({ selector }) => focused.matches(selector))?.afterClick) focused.blur();
}

/** Returns the function that stops it. */
export function followClicks(): () => void {
  let pointing = false;
  const note = (): void => {
    const focused = document.activeElement;
    if (pointing && focused && !focused.closest(POPUPS)) clicked = focused;
  };
  const press = (): void => {
    pointing = true;
    note();
  };
  const type = ({ key }: KeyboardEvent): void => {
    pointing = false;
    if (key === 'Tab' && !document.activeElement?.closest(POPUPS)) clicked = undefined;
  };
  const listeners = [
    on(window, 'pointerdown', press, { capture: true }),
    on(window, 'focusin', note),
    on(window, 'keydown', type, { capture: true }),
  ];
  return () => listeners.forEach((stop) => stop());
}
