/** What an export is about to write, in words. */
import type { ExportPlan } from '../../src-shared/batch.ts';
import { FORMATS } from '../../src-shared/formats.ts';
import { settleOutput } from '../../src-shared/output-format.ts';
import type { ExportSettings } from '../../src-shared/settings.ts';
import { estimateBytes } from '../../src-shared/size-estimate.ts';
import { depthName, fileSize, grouped, lastPartOf } from '../wording.ts';

interface PlanWords {
  kind: 'done' | 'warning' | 'skipped' | 'failed';
  name: string;
  /** Such as "16-bit TIFF, about 84 MB". */
  facts?: string;
  remark?: string;
}

export function tellPlan(plan: ExportPlan, settings: ExportSettings): PlanWords {
  const { input, info, output, action, reason } = plan;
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

/** The photos that were not planned are taken to be like those that were. */
export function tellRest(plans: ExportPlan[], settings: ExportSettings, photos: number): string {
  const bytes = plans.reduce(
    (sum, { info, action }) => sum + (info && action !== 'skip' ? estimateBytes(info, settings) : 0),
    0,
  );
  const size = bytes > 0 ? `, about ${fileSize((bytes * photos) / plans.length)} in all` : '';
  return `and ${grouped(photos - 1)} more${size}`;
}
