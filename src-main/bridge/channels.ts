/** Types only: main and the preload script are bundled apart, and the compiler holds them to these names. */

export interface Channels {
  ask: 'plateau:ask';
  event: 'plateau:event';
  /** Sent by the preload script alone, with the paths of a real drop. */
  drop: 'plateau:drop';
  /** Likewise, with the picture of a real paste. */
  paste: 'plateau:paste';
}

/** Electron would wrap a thrown error's message in words of its own. */
export type Reply = { answer: unknown } | { error: string };
