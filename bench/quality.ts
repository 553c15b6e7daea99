/** Measures the default result against the truth, beside peers at their best settings. */
import { Command } from 'commander';
import { bestSettings, meanOf } from './quality/best-settings.ts';
import { type Contender, PYTHON_PEERS, rawTherapee, withPlateau } from './quality/contenders.ts';
import { psnr, ssim } from './quality/metrics.ts';
import { SETS } from './quality/sets.ts';
import { skipWithoutShared } from './support/images.ts';
import { markdownTable, rewriteDocs } from './support/markdown.ts';
import { hasPeers, PEERS_MISSING } from './support/python.ts';
import { RAWTHERAPEE_MISSING, rawTherapeeVersion } from './support/rawtherapee.ts';

/** A peer is slow, so the search for its best settings sees this many photos of a set. */
const SEARCHED = 3;

const { peers, write = false } = new Command('npm run bench -- quality')
  .description('Measures PSNR and SSIM at the default settings')
  .option('--no-peers', 'leave out the other denoisers, which take most of the time')
  .option('--write', 'put the table into docs/quality.md')
  .parse()
  .opts<{ peers: boolean; write?: boolean }>();

skipWithoutShared();
const rivals: Record<string, Contender> = {};
if (peers) {
  if (rawTherapeeVersion()) rivals.RawTherapee = rawTherapee;
  else console.log(RAWTHERAPEE_MISSING);
  if (hasPeers()) Object.assign(rivals, PYTHON_PEERS);
  else console.log(PEERS_MISSING);
}

const rows = [];
for (const set of Object.values(SETS)) {
  const trials = await set.load();
  const scored = (results: Uint8Array[]) => {
    const decibels = meanOf(psnr, results, trials);
    const text = `${decibels.toFixed(2)} / ${meanOf(ssim, results, trials).toFixed(3)}`;
    return { decibels, text: Number.isFinite(decibels) ? text : '–' };
  };
  const input = scored(trials.map(({ noisy }) => noisy.data));
  const atBest = async (contender: Contender) => {
    // Nothing beats leaving a clean photo alone.
    if (input.decibels === Infinity) return input;
    const noise = 255 * 10 ** (-input.decibels / 20);
    const searched = await set.load(Math.ceil(trials.length / SEARCHED));
    return scored(await contender.run(trials, await bestSettings(contender, searched, noise)));
  };
  const row = [
    input,
    scored(await withPlateau(trials)),
    scored(await withPlateau(trials, { refine: 'off' })),
  ];
  for (const rival of Object.values(rivals)) row.push(await atBest(rival));
  rows.push([`${set.title} (${trials.length})`, ...row.map(({ text }) => text)]);
  console.error(`Measured ${set.title}.`);
}

const table = markdownTable(['Set', 'Input', 'Plateau', 'Refine off', ...Object.keys(rivals)], rows);
console.log(table);
if (write) await rewriteDocs('quality.md', { quality: table });
