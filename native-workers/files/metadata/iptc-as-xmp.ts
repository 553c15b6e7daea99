import { iptcTexts } from './iptc.ts';
import { attribute, element, type Prefix, type Property, type Xmp } from './xmp.ts';

type List = 'Alt' | 'Bag' | 'Seq';

/** By dataset number, as the IPTC Photo Metadata Standard pairs them. */
const IPTC_AS_XMP: Partial<Record<number, [Prefix, string, List?]>> = {
  4: ['Iptc4xmpCore', 'IntellectualGenre'],
  5: ['dc', 'title', 'Alt'],
  10: ['photoshop', 'Urgency'],
  12: ['Iptc4xmpCore', 'SubjectCode', 'Bag'],
  15: ['photoshop', 'Category'],
  20: ['photoshop', 'SupplementalCategories', 'Bag'],
  25: ['dc', 'subject', 'Bag'],
  40: ['photoshop', 'Instructions'],
  55: ['photoshop', 'DateCreated'],
  62: ['xmp', 'CreateDate'],
  65: ['xmp', 'CreatorTool'],
  80: ['dc', 'creator', 'Seq'],
  85: ['photoshop', 'AuthorsPosition'],
  90: ['photoshop', 'City'],
  92: ['Iptc4xmpCore', 'Location'],
  95: ['photoshop', 'State'],
  100: ['Iptc4xmpCore', 'CountryCode'],
  101: ['photoshop', 'Country'],
  103: ['photoshop', 'TransmissionReference'],
  105: ['photoshop', 'Headline'],
  110: ['photoshop', 'Credit'],
  115: ['photoshop', 'Source'],
  116: ['dc', 'rights', 'Alt'],
  120: ['dc', 'description', 'Alt'],
  122: ['photoshop', 'CaptionWriter'],
};
const TIME_OF_DATE = new Map([
  [55, 60],
  [62, 63],
]);

/** Only a bag or a sequence takes more than the first value. */
function propertyOf(prefix: Prefix, name: string, values: string[], list: List | undefined): Property {
  if (!list) return element(prefix, name, [values[0]]);
  const items =
    list === 'Alt' ? [[attribute('xml', 'lang', 'x-default'), values[0]]] : values.map((value) => [value]);
  return element(prefix, name, [
    element(
      'rdf',
      list,
      items.map((content) => element('rdf', 'li', content)),
    ),
  ]);
}

/** Adds the IPTC fields that the XMP lacks, and returns the numbers of those that XMP has no name for. */
export function addIptc(xmp: Xmp, iptc: Buffer): number[] {
  const texts = iptcTexts(iptc);
  for (const [dateSet, timeSet] of TIME_OF_DATE) {
    const date = texts.get(dateSet)?.[0].replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
    const time = texts
      .get(timeSet)?.[0]
      .replace(/^(\d\d)(\d\d)/, 'T$1:$2:')
      .replace(/([+-]\d\d)(\d\d)$/, '$1:$2');
    if (!date) continue;
    texts.set(dateSet, [date + (time ?? '')]).delete(timeSet);
  }
  for (const [number, values] of texts) {
    const [prefix, name, list] = IPTC_AS_XMP[number] ?? [];
    if (prefix && name && !xmp.get(prefix, name)) xmp.set(propertyOf(prefix, name, values, list));
  }
  return [...texts.keys()].filter((number) => !IPTC_AS_XMP[number]);
}
