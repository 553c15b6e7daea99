import { methodRefusal } from '../../src-shared/refusals.ts';
import type { Method } from './method.ts';
import type { Problem } from './problem.ts';
import { automaticMethod, relaxedMethod } from './steps/automatic-steps.ts';
import { difficultyOf } from './steps/difficulty.ts';
import { withGivenSteps } from './steps/given-steps.ts';
import { paperMethod } from './steps/paper-steps.ts';
import type { MethodRequest } from './steps/request.ts';

/**
 * Settles every parameter for a problem with α > 0 that is to be solved to that gap, or throws a RangeError
 * that says why the request cannot work. It reads a fixed sample of the data, so its cost does not grow with the image.
 */
export function chooseMethod(problem: Problem, request: MethodRequest, gap: number): Method {
  const { lambda } = problem;
  const refusal = methodRefusal({ ...request, model: lambda > 0 ? 'huber' : 'tv' });
  if (refusal) throw new RangeError(refusal);

  const difficulty = difficultyOf(problem, gap);
  const mayRelax = request.algorithm === 'auto' || request.algorithm === 'pdr';
  if (mayRelax && request.steps === 'auto' && request.preconditioner === 'sgs')
    return relaxedMethod(request, difficulty, lambda);

  // Fixed steps mean something for one algorithm only, so that must not depend on the data.
  const usual = lambda > 0 ? 'padr-sc' : 'padr';
  const algorithm = request.algorithm === 'auto' ? usual : request.algorithm;
  if (request.steps === 'paper') return paperMethod(algorithm, request, lambda);
  const automatic = automaticMethod(algorithm, request, difficulty, lambda);
  return request.steps === 'auto' ? automatic : withGivenSteps(automatic, request.steps, lambda);
}
