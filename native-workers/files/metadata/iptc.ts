import { isUtf8 } from 'node:buffer';

interface Dataset {
  record: number;
  number: number;
  value: Buffer;
  whole: Buffer;
}

const TAG_MARKER = 0x1c;
const APPLICATION_RECORD = 2;
/** Content location code and name, city, sub-location, state, country code and country; and the preview. */
const PLACE_DATASETS = [26, 27, 90, 92, 95, 100, 101, 200, 201, 202];

/** As far as they are whole. */
function* datasetsIn(block: Buffer): Generator<Dataset> {
  for (let at = 0; block[at] === TAG_MARKER && at + 5 <= block.length;) {
    const declared = block.readUInt16BE(at + 3);
    // With its top bit set, the length gives the size of the real length.
    const lengthSize = declared & 0x8000 ? declared & 0x7fff : 0;
    const start = at + 5 + lengthSize;
    if (declared === 0x8000 || lengthSize > 4 || start > block.length) return;
    const end = start + (lengthSize > 0 ? block.readUIntBE(at + 5, lengthSize) : declared);
    if (end > block.length) return;
    const [, record, number] = block.subarray(at, at + 3);
    yield { record, number, value: block.subarray(start, end), whole: block.subarray(at, end) };
    at = end;
  }
}

export function iptcWithoutPlaces(block: Buffer): Buffer | undefined {
  const kept = [...datasetsIn(block)].filter(
    ({ record, number }) => record !== APPLICATION_RECORD || !PLACE_DATASETS.includes(number),
  );
  return kept.length > 0 ? Buffer.concat(kept.map(({ whole }) => whole)) : undefined;
}

/** The application record's values, by dataset number, without the record's own version. */
export function iptcTexts(block: Buffer): Map<number, string[]> {
  const texts = new Map<number, string[]>();
  for (const { record, number, value } of datasetsIn(block)) {
    if (record !== APPLICATION_RECORD || number === 0) continue;
    // Writers often fail to declare UTF-8, and Latin-1 text is hardly ever valid as it.
    const text = value.toString(isUtf8(value) ? 'utf8' : 'latin1').trim();
    if (!text) continue;
    if (!texts.has(number)) texts.set(number, []);
    texts.get(number)?.push(text);
  }
  return texts;
}
