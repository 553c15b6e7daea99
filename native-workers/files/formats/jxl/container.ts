/** A JPEG XL file is a bare codestream, or boxes that hold one, whole or in parts, beside metadata. */
import { boxesIn, type Box } from '../../containers/boxes.ts';
import type { ByteSource, Span } from '../../containers/byte-source.ts';

const PART_NUMBER_BYTES = 4;

export function readContainer(source: ByteSource): { codestream: Span[]; boxes: Box[] } {
  const whole = { start: 0, end: source.size };
  if (source.read(0, 1)[0] === 0xff) return { codestream: [whole], boxes: [] };
  const boxes = [...boxesIn(source, whole)];
  const codestream = boxes
    .filter(({ type }) => type === 'jxlc' || type === 'jxlp')
    .map(({ type, start, end }) => ({
      start: Math.min(end, start + (type === 'jxlp' ? PART_NUMBER_BYTES : 0)),
      end,
    }));
  return { codestream, boxes };
}
