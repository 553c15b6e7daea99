/** Repeats the numerical experiments of Bredies and Sun, and rewrites docs/paper.md and its plots. */
import { mkdir, writeFile } from 'node:fs/promises';
import { Command } from 'commander';
import { type Curve, type Plot, plotSvg } from './paper/plot.ts';
import { HUBER, HUBER_GAPS, TV_GAPS, TV_MILD, TV_STRONG } from './paper/published.ts';
import { type AlgorithmRow, paperTable, type Experiment, reproduce } from './paper/reproduce.ts';
import { fullHdImage, manImage, PAPER_HUBER } from './support/experiments.ts';
import { skipWithoutShared } from './support/images.ts';
import { describeMachine } from './support/machine.ts';
import { docsPath, rewriteDocs } from './support/markdown.ts';
import { median } from './support/timing.ts';

const { quick = false } = new Command('npm run bench -- paper')
  .description("Repeats the paper's experiments, and rewrites docs/paper.md and its plots")
  .option('--quick', 'try it on small crops, and write nothing')
  .parse()
  .opts<{ quick?: boolean }>();

skipWithoutShared();
const sections: Record<string, string> = { machine: describeMachine() };
console.log(sections.machine);

async function tabulate(section: string, title: string, experiment: Experiment): Promise<AlgorithmRow[]> {
  console.log(`\n### ${title}\n`);
  const rows = await reproduce(experiment);
  sections[section] = paperTable(experiment.gaps, rows);
  console.log(sections[section]);
  return rows;
}

const image = await fullHdImage(quick);
const tv = (alpha: number) => ({ image, problem: { model: 'tv', alpha } as const, gaps: TV_GAPS });
const [strongTitle, huberTitle] = ['TV, α = 0.5', 'Huber-TV, α = 1, λ = 0.05'];
await tabulate('tv-mild', 'TV, α = 0.2', { ...tv(0.2), published: TV_MILD });
const strong = await tabulate('tv-strong', strongTitle, { ...tv(0.5), published: TV_STRONG });
const huber = await tabulate('huber', huberTitle, {
  image: await manImage(quick),
  problem: PAPER_HUBER,
  gaps: HUBER_GAPS,
  published: HUBER,
});

const byIteration = (rows: AlgorithmRow[]): Curve[] =>
  rows.map(({ name, byIteration }) => ({
    name,
    points: byIteration.map(({ iteration, gap }) => ({ x: iteration, gap })),
  }));

const plots: Record<string, Plot> = {
  'tv-by-iteration': {
    title: strongTitle,
    xLabel: 'Iteration',
    xScale: 'logarithmic',
    lowestGap: Math.min(...TV_GAPS),
    curves: byIteration(strong),
  },
  'tv-by-time': {
    title: strongTitle,
    xLabel: 'Seconds',
    xScale: 'linear',
    // FDR's whole run would squeeze the rest into a corner.
    xLimit: 2 * median(strong.map(({ cells }) => cells[cells.length - 1].seconds)),
    lowestGap: Math.min(...TV_GAPS),
    curves: strong.map(({ name, byTime }) => ({
      name,
      points: byTime.map(({ seconds, gap }) => ({ x: seconds, gap })),
    })),
  },
  'huber-by-iteration': {
    title: huberTitle,
    xLabel: 'Iteration',
    xScale: 'linear',
    lowestGap: Math.min(...HUBER_GAPS),
    curves: byIteration(huber),
  },
};

if (!quick) {
  await mkdir(docsPath('plots'), { recursive: true });
  for (const [name, plot] of Object.entries(plots))
    await writeFile(docsPath(`plots/${name}.svg`), plotSvg(plot));
  await rewriteDocs('paper.md', sections);
}
