/** Resident memory of all the app's processes across one long batch. */
import { execFile } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { settled, startExport } from '../../test/e2e/support/window.ts';
import { paragraphs } from '../speed/section.ts';
import { noisyPhoto } from '../support/large-photo.ts';
import { duration, markdownTable } from '../support/markdown.ts';
import { median } from '../support/timing.ts';
import { folderOfCopies, type WindowBenchmark } from './session.ts';

const PHOTO = { width: 1500, height: 1000 };
const PARTS = 5;
const SAMPLE_EVERY_MS = 250;

/** In megabytes. */
interface Resident {
  engines: number;
  electron: number;
}

async function residentBelow(root: number): Promise<Resident> {
  const { stdout } = await promisify(execFile)('ps', ['-A', '-ww', '-o', 'pid=,ppid=,rss=,args=']);
  const rows = [...stdout.matchAll(/^\s*(\d+)\s+(\d+)\s+(\d+)\s+(.*)$/gm)];
  const family = new Set([root]);
  const resident = { engines: 0, electron: 0 };
  for (const member of family) {
    for (const [, pid, parent, kibibytes, command] of rows) {
      if (Number(parent) === member) family.add(Number(pid));
      if (Number(pid) !== member) continue;
      resident[command.includes('engine.js') ? 'engines' : 'electron'] += (Number(kibibytes) * 1024) / 1e6;
    }
  }
  return resident;
}

export const batchMemory: WindowBenchmark = async (app, folder, quick) => {
  const count = quick ? 50 : 500;
  await app.drop(folderOfCopies(await noisyPhoto(PHOTO), count, folder));
  await settled(app.page);
  const latest = await app.page.evaluateHandle(() => {
    const latest = { done: 0, over: false };
    window.plateau.on('queue', ({ summary }) =>
      Object.assign(latest, { done: summary.counts.done, over: summary.state === 'idle' }),
    );
    return latest;
  });
  await startExport(app.page, 'all');

  const each = count / PARTS;
  const parts = Array.from({ length: PARTS }, (): Resident[] => []);
  for (let at = await latest.jsonValue(); !at.over; at = await latest.jsonValue()) {
    parts[Math.floor(at.done / each)]?.push(await residentBelow(app.process.pid as number));
    await sleep(SAMPLE_EVERY_MS);
  }
  const { queue } = await app.ask('start');
  if (queue.counts.done !== count) throw new Error(`Only ${queue.counts.done} of ${count} were exported.`);

  const totals = parts.map((samples) => median(samples.map(({ engines, electron }) => engines + electron)));
  const megabytes = (value: number) => `${value.toFixed(0)} MB`;
  return paragraphs(
    markdownTable(
      ['Photos', 'Engines', 'Electron', 'Together'],
      parts.map((samples, part) => [
        `${part * each + 1} to ${(part + 1) * each}`,
        megabytes(median(samples.map(({ engines }) => engines))),
        megabytes(median(samples.map(({ electron }) => electron))),
        megabytes(totals[part]),
      ]),
    ),
    `The ${count} photos of ${PHOTO.width}×${PHOTO.height} took ${duration(queue.seconds)}.`,
  );
};
