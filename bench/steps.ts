/** Sets automatic steps against a grid search. It counts iterations, so load on the machine changes nothing. */
import { Command } from 'commander';
import { ALGORITHM_NAMES, algorithmRefusal } from '../src-shared/refusals.ts';
import type { Algorithm } from '../src-shared/settings.ts';
import { againstGrid } from './steps/grid-search.ts';
import type { Trial } from './steps/iterations.ts';
import { colourPhotos, croppedLayers, greyPhotos } from './steps/trials.ts';
import { STANDARD_GAP } from './support/experiments.ts';
import { skipWithoutShared } from './support/images.ts';
import { markdownTable, rewriteDocs } from './support/markdown.ts';

const { quick = false, write = false } = new Command('npm run bench -- steps')
  .description('Compares the iterations of automatic steps with the best of a grid search')
  .option('--quick', 'try it on one photograph')
  .option('--write', 'put the tables into docs/methods.md')
  .parse()
  .opts<{ quick?: boolean; write?: boolean }>();

skipWithoutShared();
const greys = (await greyPhotos()).slice(0, quick ? 1 : undefined);
const colours = (await colourPhotos()).slice(0, quick ? 1 : undefined);
const sections: Record<string, string> = {};

async function ratiosOf(trials: Trial[], algorithm: Algorithm | 'auto'): Promise<number[]> {
  const ratios = [];
  for (const trial of trials) ratios.push(await againstGrid(trial, algorithm));
  return ratios;
}

const mean = (ratios: number[]): string => (ratios.reduce((a, b) => a + b) / ratios.length).toFixed(2);
const meanAndWorst = (ratios: number[]): string => `${mean(ratios)} / ${Math.max(...ratios).toFixed(2)}`;
const models = (...lambdas: number[]): Record<string, number> =>
  Object.fromEntries(lambdas.map((lambda) => [lambda > 0 ? `λ = ${lambda}` : 'TV', lambda]));

/** One row for each subject and one column for each model. */
async function tabulate<Subject, Model>(
  section: string,
  subjects: Record<string, Subject>,
  columns: Record<string, Model>,
  measure: (subject: Subject, model: Model) => Promise<number[]>,
): Promise<void> {
  const [rows, all]: [string[][], number[]] = [[], []];
  for (const [name, subject] of Object.entries(subjects)) {
    const row = [name];
    for (const model of Object.values(columns)) {
      const ratios = await measure(subject, model);
      row.push(ratios.length > 0 ? meanAndWorst(ratios) : '–');
      all.push(...ratios);
    }
    rows.push(row);
  }
  const summary = `Over all ${all.length}: ${meanAndWorst(all)}.`;
  sections[section] = `${markdownTable(['', ...Object.keys(columns)], rows)}\n\n${summary}`;
  console.log(
    `\n### ${section}: automatic iterations over the grid's best, mean / worst\n\n${sections[section]}`,
  );
}

const greyTrials = (alpha: number, lambda: number, photos = greys): Trial[] =>
  photos.map((image) => ({ problem: { ...image, alpha, lambda }, gap: 1e-6 }));

const alphas = Object.fromEntries([0.005, 0.02, 0.08, 0.3, 1].map((alpha) => [`α = ${alpha}`, alpha]));
await tabulate('strengths', alphas, models(0, 0.001, 0.03, 1), (alpha, lambda) =>
  ratiosOf(greyTrials(alpha, lambda), 'auto'),
);

await tabulate(
  'photographs',
  { Luma: 0, Chroma: 1 },
  { TV: 'tv', Huber: 'huber' } as const,
  async (layer, model) => {
    const layers = await Promise.all(colours.map((photo) => croppedLayers(photo, { model })));
    return ratiosOf(
      layers.map((both) => ({ problem: both[layer], gap: STANDARD_GAP })),
      'auto',
    );
  },
);

const tuned: Algorithm[] = ['dr', 'pdr', 'adr', 'padr', 'adr-sc', 'padr-sc', 'alg2', 'alg3'];
const algorithms = Object.fromEntries(tuned.map((algorithm) => [ALGORITHM_NAMES[algorithm], algorithm]));
await tabulate('algorithms', algorithms, models(0, 0.05), async (algorithm, lambda) => {
  if (algorithmRefusal(algorithm, lambda > 0 ? 'huber' : 'tv')) return [];
  const trials = [0.025, 0.2].flatMap((alpha) => greyTrials(alpha, lambda, greys.slice(0, 2)));
  return ratiosOf(trials, algorithm);
});

if (write) await rewriteDocs('methods.md', sections);
