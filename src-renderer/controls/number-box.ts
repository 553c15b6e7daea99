/** How every box for a number behaves, beside a slider or on its own. */
import { on } from 'svelte/events';

interface NumberBox {
  /** The text of the value in force. */
  held(): string;
  /** Takes the text, and says whether it was accepted. */
  submit(text: string): boolean;
  /** Forgets a refused text. */
  discard?(): void;
  /** Where the focus goes after Enter or Escape. Without it, the window gets the keys back. */
  leave?(): void;
}

const boxes = new WeakMap<Element, NumberBox>();

function revert(input: HTMLInputElement, box: NumberBox): void {
  box.discard?.();
  input.value = box.held();
}

/** The focused number box. A command commits or reverts its text before it runs. */
export function focusedNumberBox(): { isDirty: boolean; revert(): void; commit(): void } | undefined {
  const input = document.activeElement;
  const box = input && boxes.get(input);
  if (!box || !(input instanceof HTMLInputElement)) return undefined;
  return {
    isDirty: input.value !== box.held(),
    revert: () => revert(input, box),
    commit: () => input.blur(),
  };
}

export const numberBox = (box: NumberBox) => (input: HTMLInputElement) => {
  const submit = (): boolean => {
    if (input.value === box.held()) box.discard?.();
    else if (!box.submit(input.value)) return false;
    input.value = box.held();
    return true;
  };

  function press(event: MouseEvent): void {
    if (document.activeElement === input) return;
    // The click would put a caret into the selection, and typing would then add to the old number.
    event.preventDefault();
    input.focus();
  }

  function type(event: KeyboardEvent): void {
    if (event.key !== 'Enter' && event.key !== 'Escape') return;
    if (event.key === 'Escape') revert(input, box);
    if (!submit()) {
      event.preventDefault();
      input.select();
    } else if (!input.closest('dialog')) {
      if (box.leave) box.leave();
      else input.blur();
    }
  }

  boxes.set(input, box);
  const listeners = [
    on(input, 'mousedown', press),
    on(input, 'focus', () => input.select()),
    on(input, 'keydown', type),
    on(input, 'change', submit),
    // The page has one history for all its text, so an undo in a dialog can reach a box behind it.
    on(input, 'input', () => document.activeElement === input || revert(input, box)),
  ];
  return () => listeners.forEach((stop) => stop());
};
