/** The one history of all that can be undone: edits, closed photos and deleted presets. */
import { emptyHistory, record, redo, undo } from './history.ts';
import { shell } from './shell.svelte.ts';

export interface UndoStep {
  undo(): unknown;
  redo(): unknown;
}

class UndoStack {
  #history = $state.raw(emptyHistory<UndoStep>());
  /** Some steps wait for the main process, and a held key must not overtake them. */
  #turn: Promise<unknown> = Promise.resolve();

  readonly last: UndoStep | undefined = $derived(this.#history.done.at(-1));
  readonly canUndo = $derived(this.#history.done.length > 0);
  readonly canRedo = $derived(this.#history.undone.length > 0);

  /** Notes a step that has been done. With `text`, a notice says so and offers to undo it. */
  record(step: UndoStep, text?: string): void {
    this.#history = record(this.#history, step);
    shell.dismissUndoOffers();
    if (text) shell.notify({ kind: 'info', text, offersUndo: true });
  }

  /** Forgets the last step without undoing it. */
  dropLast(): void {
    this.#history = { ...this.#history, done: this.#history.done.slice(0, -1) };
  }

  undo(): void {
    const step = this.last;
    this.#history = undo(this.#history);
    this.#inTurn(() => step?.undo());
  }

  redo(): void {
    const step = this.#history.undone.at(-1);
    this.#history = redo(this.#history);
    this.#inTurn(() => step?.redo());
  }

  #inTurn(work: () => unknown): void {
    shell.dismissUndoOffers();
    // A failure is reported as any unhandled one is, and holds up no later step.
    const before = this.#turn;
    this.#turn = new Promise((resolve) => void before.then(work).finally(() => resolve(undefined)));
  }
}

export const undoStack = new UndoStack();
