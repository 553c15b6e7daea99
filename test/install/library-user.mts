// A user's program. npm.ts copies it beside an installed Plateau, compiles it against that, and runs it.
import { denoiseFile, solve } from 'plateau';
import { douglasRachford, type SaddlePoint } from 'plateau/methods';

function check(holds: boolean, claim: string): void {
  if (!holds) throw new Error(`It is not true that ${claim}.`);
}

// TV moves each of two pixels towards the other by α.
const pair = { data: Float64Array.of(0, 1), width: 2, height: 1 };
const { u, converged } = await solve(pair, { alpha: 0.2, gap: 1e-12 });
check(converged && Math.abs(u[0] - 0.2) < 1e-5 && Math.abs(u[1] - 0.8) < 1e-5, 'solve finds the minimiser');

const result = await denoiseFile('library.png', 'library-out.png', { accuracy: 'standard' });
check(result.status === 'done', 'denoiseFile finishes');

check(typeof douglasRachford === 'function', 'plateau/methods loads');

// These would compile if the types had decayed to `any`.
// @ts-expect-error There is no such algorithm.
void (() => solve(pair, { alpha: 0.2, algorithm: 'newton' }));
// @ts-expect-error There is no such format.
void (() => denoiseFile('a.png', 'b.png', { format: 'pdf' }));
// @ts-expect-error A problem needs its operator and proxes.
void ({} satisfies SaddlePoint);
