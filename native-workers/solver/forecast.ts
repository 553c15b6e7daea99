/** When to check the gap next. It uses no clock, so that a solve stops at the same iteration on every run. */
export interface Check {
  iteration: number;
  gap: number;
}

/** Where the method has no forecast of its own. */
export const FIRST_CHECK = 6;

/**
 * The iteration at which the gap should reach the goal: the sooner of what a fall as 1/k⁴ gives, and what the rate
 * between the last two checks gives. Both tend to be early.
 */
export function forecast(checks: Check[], goal: number): number {
  const [now, before] = [checks[checks.length - 1], checks.at(-2)];
  const asPower = now.iteration * (now.gap / goal) ** (1 / 4);
  if (!before || !(before.gap > now.gap)) return asPower;
  const rate = Math.log(before.gap / now.gap) / (now.iteration - before.iteration);
  return Math.min(asPower, now.iteration + Math.log(now.gap / goal) / rate);
}

/** A check costs more than an iteration, so it waits one past the forecast: at least 3% further on, and at most `growth` times. */
export function nextCheck(checks: Check[], goal: number, growth: number): number {
  const { iteration } = checks[checks.length - 1];
  const due = Math.round(forecast(checks, goal)) + 1;
  return Math.ceil(Math.max(1.03 * iteration, Math.min(due, growth * iteration)));
}
