/** A HEIF file, be it HEIC or AVIF, is a set of items: pictures, their tiles and alpha planes, and metadata. */
import { requireFewParts } from '../metadata/bounds.ts';
import { damaged } from '../photo-error.ts';
import { box, boxesIn, BoxReader, findBox, fullBox, type Box } from './boxes.ts';
import { readSpan, requireWithin, type ByteSource, type Span } from './byte-source.ts';
import { join, latin1, totalLength, u16, u32, u8 } from './bytes.ts';

export interface ItemProperty {
  type: string;
  body: Buffer;
  /** Whether a reader that does not know the property must refuse the item. */
  essential: boolean;
}

export interface Item {
  id: number;
  type: string;
  /** The media type of a `mime` item. */
  contentType?: string;
  /** Whether a `mime` item names a content encoding. */
  compressed?: boolean;
  /** Where its type stands in the file that it was read from. */
  typeAt?: number;
  hidden: boolean;
  properties: ItemProperty[];
  references: { type: string; to: number[] }[];
  read: () => Buffer;
}

export interface Heif {
  /** The body of the `ftyp` box. */
  fileType: Buffer;
  primary: Item;
  items: Item[];
}

export const XMP_CONTENT_TYPE = 'application/rdf+xml';

export const propertyOf = (item: Item, type: string): Buffer | undefined =>
  item.properties.find((property) => property.type === type)?.body;

/** The pictures that a grid or another derived picture is made of. */
export const sourcesOf = ({ references }: Item): number[] =>
  references.find(({ type }) => type === 'dimg')?.to ?? [];

export const refersTo = (item: Item, type: string, target: Item): boolean =>
  item.references.some((reference) => reference.type === type && reference.to.includes(target.id));

/** The name of what an auxiliary picture holds; empty for any other item. */
export const auxiliaryKind = (item: Item): string =>
  propertyOf(item, 'auxC')?.toString('latin1', 4, 256) ?? '';

export const alphaOf = ({ items, primary }: Heif): Item | undefined =>
  items.find((item) => refersTo(item, 'auxl', primary) && /:alpha|auxid:1/.test(auxiliaryKind(item)));

function readLocations(source: ByteSource, iloc: Box, idat: Box | undefined): Map<number, Span[]> {
  const reader = new BoxReader(source, iloc);
  const { version } = reader.versionAndFlags();
  const sizes = reader.unsigned(2);
  const [offsetSize, lengthSize, baseSize, indexSize] = [12, 8, 4, 0].map((shift) => (sizes >> shift) & 15);
  const idSize = version < 2 ? 2 : 4;
  const locations = new Map<number, Span[]>();
  for (let items = reader.unsigned(idSize); items > 0; items--) {
    const id = reader.unsigned(idSize);
    const inMetaBox = version > 0 && (reader.unsigned(2) & 15) === 1;
    const whole = inMetaBox && idat ? idat : { start: 0, end: source.size };
    reader.unsigned(2);
    const base = whole.start + reader.unsigned(baseSize);
    const count = reader.unsigned(2);
    if (count > 1 && lengthSize === 0) throw damaged('an item has no length');
    const extents = Array.from({ length: count }, () => {
      if (version > 0) reader.unsigned(indexSize);
      const start = base + reader.unsigned(offsetSize);
      const length = reader.unsigned(lengthSize) || whole.end - start;
      requireWithin(source, start, length);
      return { start, end: start + length };
    });
    // Extents that overlap could make a small file stand for an item of any size.
    requireWithin(
      source,
      0,
      extents.reduce((sum, { start, end }) => sum + end - start, 0),
    );
    locations.set(id, extents);
  }
  return locations;
}

function readItemList(source: ByteSource, iinf: Box, locations: Map<number, Span[]>): Map<number, Item> {
  const list = new BoxReader(source, iinf);
  list.unsigned(list.versionAndFlags().version === 0 ? 2 : 4);
  const items = new Map<number, Item>();
  for (const entry of boxesIn(source, list.rest)) {
    const reader = new BoxReader(source, entry);
    const { version, flags } = reader.versionAndFlags();
    const id = reader.unsigned(version < 3 ? 2 : 4);
    reader.unsigned(2);
    const typeAt = reader.at;
    const type = reader.text(4);
    const [contentType, encoding] = type === 'mime' ? reader.text().split('\0', 3).slice(1) : [];
    const read = () => Buffer.concat((locations.get(id) ?? []).map((extent) => readSpan(source, extent)));
    items.set(id, {
      id,
      type,
      typeAt,
      contentType,
      compressed: Boolean(encoding),
      hidden: (flags & 1) === 1,
      properties: [],
      references: [],
      read,
    });
  }
  return items;
}

function attachReferences(source: ByteSource, iref: Box, items: Map<number, Item>): void {
  const list = new BoxReader(source, iref);
  const idSize = list.versionAndFlags().version === 0 ? 2 : 4;
  let count = 0;
  for (const entry of boxesIn(source, list.rest)) {
    const reader = new BoxReader(source, entry);
    const from = reader.unsigned(idSize);
    const to = Array.from({ length: reader.unsigned(2) }, () => reader.unsigned(idSize));
    requireFewParts((count += to.length));
    items.get(from)?.references.push({ type: entry.type, to });
  }
}

function attachProperties(source: ByteSource, iprp: Box, items: Map<number, Item>): void {
  const associations = [...boxesIn(source, iprp)];
  const ipco = associations.shift();
  if (ipco?.type !== 'ipco') throw damaged('its pictures have no properties');
  const pool = [...boxesIn(source, ipco)].map((found) => ({ ...found, body: readSpan(source, found) }));
  let links = 0;
  for (const ipma of associations.filter(({ type }) => type === 'ipma')) {
    const reader = new BoxReader(source, ipma);
    const { version, flags } = reader.versionAndFlags();
    const essentialBit = flags & 1 ? 0x8000 : 0x80;
    for (let entries = reader.unsigned(4); entries > 0; entries--) {
      const item = items.get(reader.unsigned(version === 0 ? 2 : 4));
      for (let count = reader.unsigned(1); count > 0; count--) {
        requireFewParts(++links);
        const link = reader.unsigned(flags & 1 ? 2 : 1);
        const found = pool[(link & ~essentialBit) - 1] as (typeof pool)[number] | undefined;
        if (found)
          item?.properties.push({ type: found.type, body: found.body, essential: link >= essentialBit });
      }
    }
  }
}

/** Undefined for a file with no still picture, such as a bare image sequence. */
export function readHeifItems(source: ByteSource): Heif | undefined {
  const meta = findBox(source, 'meta');
  if (!meta) return undefined;
  const optional = (type: string) => findBox(source, type, { start: meta.start + 4, end: meta.end });
  const required = (type: string) => {
    const found = optional(type);
    if (!found) throw damaged(`its ${type} box is missing`);
    return found;
  };
  const items = readItemList(
    source,
    required('iinf'),
    readLocations(source, required('iloc'), optional('idat')),
  );
  attachProperties(source, required('iprp'), items);
  const iref = optional('iref');
  if (iref) attachReferences(source, iref, items);
  const pitm = new BoxReader(source, required('pitm'));
  const primary = items.get(pitm.unsigned(pitm.versionAndFlags().version === 0 ? 2 : 4));
  if (!primary) throw damaged('its main picture is missing');
  const fileType = findBox(source, 'ftyp');
  return {
    fileType: fileType ? readSpan(source, fileType) : Buffer.alloc(0),
    primary,
    items: [...items.values()],
  };
}

/** For a few items, with at most 127 different properties. */
export function writeHeifItems({ fileType, primary, items }: Heif): Buffer[] {
  const contents = items.map((item) => item.read());
  const properties = [
    ...new Map(items.flatMap((item) => item.properties.map((found) => [found.body, found]))).values(),
  ];
  if (properties.length > 127) throw damaged('its pictures have too many properties');
  const linkTo = ({ body, essential }: ItemProperty) =>
    (properties.findIndex((found) => found.body === body) + 1) | (essential ? 0x80 : 0);
  const associations = items
    .filter((item) => item.properties.length > 0)
    .map(({ id, properties: own }) => join(u16(id), u8(own.length, ...own.map(linkTo))));
  const entries = items.map(({ id, type, contentType }) =>
    fullBox('infe', 2, u16(id, 0), latin1(`${type}\0${contentType ? `${contentType}\0` : ''}`)),
  );
  const references = items.flatMap(({ id, references: own }) =>
    own.map(({ type, to }) => box(type, u16(id, to.length, ...to))),
  );
  const head = (dataStart: number) => {
    const locations = items.map(({ id }, i) =>
      join(u16(id, 0, 1), u32(dataStart + totalLength(contents.slice(0, i)), contents[i].length)),
    );
    const meta = [
      fullBox('hdlr', 0, u32(0), latin1('pict'), Buffer.alloc(13)),
      fullBox('pitm', 0, u16(primary.id)),
      fullBox('iloc', 0, u16(0x4400, items.length), ...locations),
      fullBox('iinf', 0, u16(items.length), ...entries),
      ...(references.length > 0 ? [fullBox('iref', 0, ...references)] : []),
      box(
        'iprp',
        box('ipco', ...properties.map(({ type, body }) => box(type, body))),
        fullBox('ipma', 0, u32(associations.length), ...associations),
      ),
    ];
    const dataHead = join(u32(8 + totalLength(contents)), latin1('mdat'));
    return join(box('ftyp', fileType), fullBox('meta', 0, ...meta), dataHead);
  };
  return [head(head(0).length), ...contents];
}
