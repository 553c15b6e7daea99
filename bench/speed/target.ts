import { markdownTable, verdict } from '../support/markdown.ts';

export { paragraphs, photoSize, type Section as Target } from './section.ts';

export interface Goal {
  what: string;
  measured: number;
  bound: 'at least' | 'at most' | 'below';
  limit: number;
  show: (value: number) => string;
}

function isMet({ measured, bound, limit }: Goal): boolean {
  if (bound === 'below') return measured < limit;
  return bound === 'at least' ? measured >= limit : measured <= limit;
}

export const goalTable = (goals: Goal[]): string =>
  markdownTable(
    ['Goal', 'Measured', 'Target', 'Verdict'],
    goals.map((goal) => [
      goal.what,
      goal.show(goal.measured),
      `${goal.bound} ${goal.show(goal.limit)}`,
      verdict(isMet(goal)),
    ]),
  );
