/** Where a solve stands, in words. */
import { describeGap } from '../../src-shared/certificate.ts';
import type { PreviewStatus } from '../../src-shared/preview.ts';
import { capitalised, counted, timeLeft } from '../wording.ts';

interface StatusWords {
  kind: 'running' | 'done' | 'warning' | 'cancelled' | 'failed';
  headline: string;
  detail: string;
}

export function describeSolve(status: PreviewStatus | undefined): StatusWords {
  if (!status) return { kind: 'running', headline: 'Measuring the noise', detail: '' };
  const { stage, curve, certificate, secondsLeft, target, error } = status;
  const last = curve.at(-1);
  const soFar = last ? `In view: ${describeGap(last.gap)}.` : '';

  if (stage === 'failed') return { kind: 'failed', headline: 'Could not solve', detail: error ?? '' };
  if (stage === 'cancelled') {
    return { kind: 'cancelled', headline: 'Cancelled', detail: 'An export still solves the photo in full.' };
  }
  if (!certificate) {
    const doing = stage === 'visible' ? 'Solving' : 'Finishing';
    const headline = secondsLeft === undefined ? doing : `${doing}, ${timeLeft(secondsLeft)}`;
    return { kind: 'running', headline, detail: soFar };
  }

  const { gap, iterations, converged } = certificate;
  const promise = `${capitalised(describeGap(gap))}.`;
  if (iterations === 0)
    return {
      kind: 'done',
      headline: 'Ready · Nothing to solve',
      detail: 'No smoothing is needed at these settings.',
    };
  if (converged) return { kind: 'done', headline: 'Ready · Converged', detail: promise };
  const ran = counted(iterations, 'iteration');
  if (target === 0) return { kind: 'done', headline: `Ran ${ran}`, detail: promise };
  return {
    kind: 'warning',
    headline: 'Did not converge',
    detail: `After ${ran} it is ${describeGap(gap)}. Raise the iteration limit or lower the accuracy.`,
  };
}
