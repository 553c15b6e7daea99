/** Touching fresh pages costs as much as a short solve, so the memory of one call of `solve` waits for the next. */
import { TaskSlot } from './task.ts';

const KEEP_MS = 1000;
const MOST_KEPT_SAMPLES = 5e6;

let idle: { slot: TaskSlot; timer: NodeJS.Timeout } | undefined;

export function borrowSlot(): TaskSlot {
  const slot = idle?.slot ?? new TaskSlot();
  clearTimeout(idle?.timer);
  idle = undefined;
  return slot;
}

export function giveBack(slot: TaskSlot, samples: number): void {
  if (idle || samples > MOST_KEPT_SAMPLES) slot.release();
  else idle = { slot, timer: setTimeout(() => borrowSlot().release(), KEEP_MS).unref() };
}
