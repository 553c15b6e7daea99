/** What an export is about to write, in words. */
import type { ExportPlan } from '../../src-shared/batch.ts';
import { withJpegForHeic } from '../../src-shared/format-by-name.ts';
import { FORMATS } from '../../src-shared/formats.ts';
import { settleOutput } from '../../src-shared/output-format.ts';
import type { ExportSettings } from '../../src-shared/settings.ts';
import { estimateBytes } from '../../src-shared/size-estimate.ts';
import { depthName, fileSize, grouped, lastPartOf } from '../wording.ts';

export interface PlanWords {
  kind: 'done' | 'warning' | 'skipped' | 'failed';
  name: string;
  /** Such as "16-bit TIFF, about 84 MB". */
  facts?: string;
  remark?: string;
}

export function describePlan(plan: ExportPlan, chosen: ExportSettings): PlanWords {
  const { input, info, output, action, reason } = plan;
  const settings = withJpegForHeic(input, chosen);
  const name = lastPartOf(output ?? input);
  if (action === 'fail' || !info) return { kind: 'failed', name, remark: reason };
  if (action === 'skip')
    return { kind: 'skipped', name, remark: 'It exists already, so the photo is skipped.' };
  const { format, depth } = settleOutput(info, settings);
  const facts = `${depthName(depth)} ${FORMATS[format].name}, about ${fileSize(estimateBytes(info, settings))}`;
  const remark = [
    action === 'replace' ? 'It replaces the file of that name.' : reason,
    info.hasGainMap && format !== 'jpeg' && 'Only JPEG keeps its HDR gain map.',
  ]
    .filter(Boolean)
    .join(' ');
  return { kind: remark ? 'warning' : 'done', name, facts, remark };
}

/** A file that would be lost matters most. */
const BY_URGENCY: ExportPlan['action'][] = ['replace', 'fail', 'skip', 'create'];

/** Of the plans after the first, the one that most needs attention, unless it only repeats the first's news. */
export function describeMostUrgent(
  [first, ...rest]: ExportPlan[],
  settings: ExportSettings,
): PlanWords | undefined {
  return rest
    .filter((plan) => plan.action !== first.action || describePlan(first, settings).kind === 'done')
    .sort((a, b) => BY_URGENCY.indexOf(a.action) - BY_URGENCY.indexOf(b.action))
    .map((plan) => describePlan(plan, settings))
    .find(({ kind }) => kind !== 'done');
}

/** The photos that were not planned are taken to be like those that were. */
export function describeRest(plans: ExportPlan[], settings: ExportSettings, photos: number): string {
  const bytes = plans.reduce(
    (sum, { input, info, action }) =>
      sum + (info && action !== 'skip' ? estimateBytes(info, withJpegForHeic(input, settings)) : 0),
    0,
  );
  const size = bytes > 0 ? `, about ${fileSize((bytes * photos) / plans.length)} in all` : '';
  return `and ${grouped(photos - 1)} more${size}`;
}
