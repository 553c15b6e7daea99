import { solve } from '../../native-workers/solver/solve.ts';
import { fullHdImage } from '../support/experiments.ts';
import { duration, markdownTable, times } from '../support/markdown.ts';
import { hasPeers, PEERS_MISSING } from '../support/python.ts';
import { interleavedMedians, median, seconds } from '../support/timing.ts';
import { energy } from './energy.ts';
import { scikitImage } from './peers.ts';
import { paragraphs, type Section } from './section.ts';

const ALPHA = 0.2;
const CHAMBOLLE_ITERATIONS = 200;
/** Bregman's energy stops falling before this, well above the minimum. */
const BREGMAN_ITERATIONS = 50;

/** How much sooner `solve`, at its defaults, reaches the energy that scikit-image ends at. */
export const againstScikitImage: Section = async ({ quick, rounds }) => {
  if (!hasPeers()) return PEERS_MISSING;
  const image = await fullHdImage(quick);
  const solveTo = (gap: number) => solve(image, { model: 'tv', alpha: ALPHA, gap });
  const minimum = energy(image, ALPHA, (await solveTo(1e-7)).u);
  const excess = ({ u }: { u: Float32Array | Float64Array }) => energy(image, ALPHA, u) - minimum;

  const runChambolle = () => scikitImage('chambolle', image, ALPHA, CHAMBOLLE_ITERATIONS);
  const chambolle = await runChambolle();
  const bregman = await scikitImage('bregman', image, ALPHA, BREGMAN_ITERATIONS);

  // The gap bounds the excess energy, so asking for the peer's excess is certain to match it.
  const gap = excess(chambolle);
  const ours = await solveTo(gap);
  if (excess(ours) > gap)
    throw new Error(`A gap of ${gap} left the energy ${excess(ours)} above the minimum.`);

  const time = await interleavedMedians(Math.min(rounds, 3), {
    chambolle: async () => (await runChambolle()).seconds,
    ours: async () => {
      const runs = [];
      for (let run = 0; run < rounds; run++) runs.push(await seconds(() => solveTo(gap)));
      return median(runs);
    },
  });

  const peer = `scikit-image ${chambolle.version}`;
  return paragraphs(
    markdownTable(
      ['Solver', 'Iterations', 'Energy above the minimum, per pixel', 'Time'],
      [
        [`${peer}, Chambolle`, CHAMBOLLE_ITERATIONS, gap.toExponential(2), duration(time.chambolle)],
        [
          `${peer}, split Bregman`,
          BREGMAN_ITERATIONS,
          excess(bregman).toExponential(2),
          duration(bregman.seconds),
        ],
        ['Plateau', ours.iterations, excess(ours).toExponential(2), duration(time.ours)],
      ],
    ),
    `Plateau reaches Chambolle's energy ${times(time.chambolle / time.ours)} sooner.`,
  );
};
