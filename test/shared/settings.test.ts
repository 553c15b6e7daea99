import { expect, test } from 'vitest';
import { parseSettings, settingsSchema } from '../../src-shared/settings.ts';

test.each([
  [{ alpha: -1 }, 'alpha must be auto or a number of 0 or more, not -1.'],
  [{ alpha: NaN }, 'alpha must be auto or a number of 0 or more, not NaN.'],
  [{ lambda: 0 }, 'lambda must be auto or a number above 0, not 0.'],
  [{ strength: '2' }, 'strength must be a number from 0 to 4, not "2".'],
  [{ sweeps: 1.5 }, 'sweeps must be auto or a whole number of 1 or more, not 1.5.'],
  [{ model: null }, 'model must be tv or huber, not null.'],
  [{ depth: 9 }, 'depth must be auto, 8, 10, 12, 16 or 32, not 9.'],
  [{ steps: { sigma: -1 } }, 'steps sigma must be a number above 0, not -1.'],
  [{ steps: { tau: 1 } }, 'steps sigma is missing: it must be a number above 0.'],
  [{ steps: [1] }, 'steps must be auto, paper or values for sigma, tau and gamma, not a list.'],
  [{ color: 1 }, 'There is no setting "color". Did you mean colour?'],
  [{ 'max-iterations': 1 }, 'There is no setting "max-iterations". Did you mean maxIterations?'],
  [{ vignette: 1 }, 'There is no setting "vignette".'],
  [{ name: '{nam}' }, 'name cannot be "{nam}": the fields in braces are {name}, {folder}, {number}, {date}.'],
  [{ model: 1, grain: 2 }, 'model must be tv or huber, not 1. grain must be a number from 0 to 1, not 2.'],
  ['strong', 'The settings must be an object, not "strong".'],
])('%j is refused by name, value and what is allowed', (given, message) => {
  expect(() => parseSettings(settingsSchema, given)).toThrow(new RangeError(message));
});
