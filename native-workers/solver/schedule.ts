/** Turns a method into the scalars that the kernels run on. kernels/iteration/rules.h shows where each is used. */
import type { KernelSetup, KernelStep } from '../kernels/addon.ts';
import { GRADIENT_NORM_SQUARED } from '../methods/gradient.ts';
import { jacobiDamping } from '../preconditioners/jacobi.ts';
import { richardsonDiagonal } from '../preconditioners/richardson.ts';
import type { Method, Preconditioning } from './method.ts';
import { growingStep, isRelaxed } from './steps/growing-steps.ts';

type KernelSteps = Generator<KernelStep, never>;
type LinearSetup = Pick<
  KernelSetup,
  'linearStep' | 'exactC' | 'sweeps' | 'omega' | 'mIdentity' | 'mDiagonal'
>;

export interface Schedule {
  setup: LinearSetup & Pick<KernelSetup, 'rule'>;
  steps: KernelSteps;
}

/**
 * DR and aDR, which is DR for γ = 0. The table's last two lines are carried into the next iteration, where
 * x̂ − f = (d − f) + ϑσ(u − f) and ŷ = p + (τ/ϑ)∇d; and ϑσ and τ/ϑ are that iteration's σ and τ.
 */
function* accelerated({ sigma, tau, gamma }: Method, lambda: number): KernelSteps {
  const c = sigma * tau;
  for (let ascent = 0; ; ascent = tau) {
    const theta = 1 / Math.sqrt(1 + sigma * gamma);
    yield {
      ascent,
      shrink: 1 / (1 + tau * lambda),
      c,
      uFromD: 1 / (1 + sigma),
      uFromU: sigma / (1 + sigma),
      bFromU: 1 - theta * sigma,
      qFromP: sigma * (1 + theta),
      qFromYHat: -sigma,
    };
    sigma *= theta;
    tau /= theta;
  }
}

const stronglyConvexC = ({ sigma, tau, gamma }: Method): number => (sigma * tau) / (1 + sigma * gamma) ** 2;

/** The kernels hold ϑd and ϑb, which start from f like the other methods'. */
function* stronglyConvex(method: Method, lambda: number): KernelSteps {
  const { sigma, tau, gamma } = method;
  const theta = 1 / (1 + sigma * gamma);
  for (let ascent = 0; ; ascent = tau) {
    yield {
      ascent,
      shrink: 1 / (1 + tau * lambda),
      c: stronglyConvexC(method),
      uFromD: 1 / (1 + sigma) / theta,
      uFromU: (sigma * (1 - gamma)) / (1 + sigma),
      bFromU: 1 - theta * sigma,
      qFromP: theta * sigma * (1 + theta),
      qFromYHat: -theta * theta * sigma,
    };
  }
}

/**
 * The kernels finish the previous iteration's ȳ, as ŷ, and take its prox p. With g = τ/τ_before, this iteration's ȳ is
 * then p + g(ŷ − p), which gives q = 2p − ȳ and w = ȳ + ρ(p − ȳ).
 */
function* relaxed(method: Method, lambda: number): KernelSteps {
  for (let k = 1, before = { tau: method.tau, rho: 1 }; ; k++) {
    const { tau, rho } = growingStep(method, k);
    const growth = tau / before.tau;
    yield {
      ascent: before.rho * before.tau,
      shrink: 1 / (1 + before.tau * lambda),
      c: tau,
      qFromP: 1 + growth,
      qFromYHat: -growth,
      wFromP: 1 + (rho - 1) * growth,
      wFromYHat: (1 - rho) * growth,
      relaxation: rho,
    };
    before = { tau, rho };
  }
}

function* primalDual({ algorithm, sigma, tau, gamma }: Method, lambda: number): KernelSteps {
  for (;;) {
    const theta = (1 + 2 * gamma * sigma) ** (algorithm === 'alg2' ? -0.5 : -1);
    yield { ascent: tau, shrink: 1 / (1 + tau * lambda), descent: sigma / (1 + sigma), momentum: theta };
    if (algorithm === 'alg2') [sigma, tau] = [sigma * theta, tau / theta];
  }
}

function* fista({ tau }: Method, lambda: number): KernelSteps {
  for (let t = 1; ;) {
    const next = (1 + Math.sqrt(1 + 4 * t * t)) / 2;
    yield { ascent: tau, shrink: 1 / (1 + tau * lambda), momentum: (t - 1) / next };
    t = next;
  }
}

function* fastDouglasRachford({ tau }: Method, lambda: number): KernelSteps {
  const relaxation = (1 - tau * GRADIENT_NORM_SQUARED) / (1 + tau * GRADIENT_NORM_SQUARED);
  for (let k = 0; ; k++) {
    const momentum = Math.max(0, (k - 1) / (k + 2));
    yield { ascent: 2 * tau, shrink: 1 / (1 + tau * lambda), relaxation, momentum };
  }
}

const NO_LINEAR_STEP: LinearSetup = {
  linearStep: 'none',
  exactC: 0,
  sweeps: 1,
  omega: 1,
  mIdentity: 0,
  mDiagonal: 1,
};

function linearSetup(c: number, preconditioning?: Preconditioning): LinearSetup {
  if (!preconditioning) return { ...NO_LINEAR_STEP, linearStep: 'exact', exactC: c };
  const { name, sweeps, omega } = preconditioning;
  const swept = { ...NO_LINEAR_STEP, sweeps };
  switch (name) {
    case 'sgs':
      return { ...swept, linearStep: 'redBlack' };
    case 'ssor':
      return { ...swept, linearStep: 'redBlack', omega };
    case 'jacobi':
      return { ...swept, linearStep: 'diagonal', mDiagonal: jacobiDamping(c) };
    case 'richardson':
      return { ...swept, linearStep: 'diagonal', mIdentity: richardsonDiagonal(c), mDiagonal: 0 };
  }
}

export function scheduleOf(method: Method, lambda: number): Schedule {
  const { sigma, tau, preconditioning } = method;
  const schedule = (rule: KernelSetup['rule'], linear: LinearSetup, steps: typeof fista): Schedule => ({
    setup: { rule, ...linear },
    steps: steps(method, lambda),
  });
  if (isRelaxed(method)) return schedule('relaxed', linearSetup(tau, preconditioning), relaxed);
  switch (method.algorithm) {
    case 'dr':
    case 'pdr':
    case 'adr':
    case 'padr':
      return schedule('douglasRachford', linearSetup(sigma * tau, preconditioning), accelerated);
    case 'adr-sc':
    case 'padr-sc':
      return schedule(
        'douglasRachford',
        linearSetup(stronglyConvexC(method), preconditioning),
        stronglyConvex,
      );
    case 'alg2':
    case 'alg3':
      return schedule('primalDual', NO_LINEAR_STEP, primalDual);
    case 'fista':
      return schedule('fista', NO_LINEAR_STEP, fista);
    case 'fdr':
      return schedule('fastDouglasRachford', linearSetup(tau), fastDouglasRachford);
  }
}
