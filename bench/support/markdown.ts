import { readFile, writeFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';

export type Cell = string | number;

/** A table that also reads well on a terminal. Columns of figures are aligned right. */
export function markdownTable(header: readonly string[], rows: readonly (readonly Cell[])[]): string {
  const lines = [header, ...rows].map((row) => row.map(String));
  const widths = header.map((_, x) => Math.max(3, ...lines.map((line) => line[x].length)));
  const numeric = header.map((_, x) => x > 0 && lines.slice(1).every((line) => !/^\**\p{L}/u.test(line[x])));
  const padded = lines.map((line) =>
    line.map((cell, x) => (numeric[x] ? cell.padStart(widths[x]) : cell.padEnd(widths[x]))),
  );
  const rule = widths.map((width, x) => (numeric[x] ? ':' : '-').padStart(width, '-'));
  return [padded[0], rule, ...padded.slice(1)].map((line) => `| ${line.join(' | ')} |`).join('\n');
}

/** Three significant digits, which is as much as a timing holds. */
export const figure = (value: number): string =>
  Math.abs(value) >= 99.95 ? value.toFixed(0) : value.toPrecision(3);

export const duration = (seconds: number): string =>
  seconds < 0.9995 ? `${figure(seconds * 1000)} ms` : `${figure(seconds)} s`;

export const times = (ratio: number): string => `${figure(ratio)}×`;

export const percent = (share: number): string => `${(share * 100).toFixed(1)}%`;

export const docsPath = (name: string): string =>
  fileURLToPath(new URL(`../../docs/${name}`, import.meta.url));

/** Replaces what stands between `<!-- name -->` and `<!-- /name -->`. */
export function replaceSection(page: string, name: string, content: string): string {
  const opening = `<!-- ${name} -->`;
  const start = page.indexOf(opening);
  const end = page.indexOf(`<!-- /${name} -->`, start);
  if (start < 0 || end < 0) throw new Error(`The page needs the markers ${opening} and <!-- /${name} -->.`);
  return `${page.slice(0, start)}${opening}\n\n${content}\n\n${page.slice(end)}`;
}

/** Puts fresh figures into the marked sections of a page in docs/, such as `benchmarks.md`. */
export async function rewriteDocs(name: string, sections: Record<string, string>): Promise<void> {
  const filepath = docsPath(name);
  let page = await readFile(filepath, 'utf8');
  for (const [section, content] of Object.entries(sections)) page = replaceSection(page, section, content);
  await writeFile(filepath, await format(page, { ...(await resolveConfig(filepath)), filepath }));
}
