/** XMP as a list of properties to edit. Importing the XML parser takes time, so this is loaded only on need. */
import { extensionDigest } from '../containers/jpeg-segments.ts';
import {
  attributeOf,
  elementsIn,
  leastBytes,
  parseXml,
  textIn,
  writeXml,
  xmlText,
  type XmlAttribute,
  type XmlElement,
  type XmlName,
} from '../containers/xml.ts';
import { damaged } from '../photo-error.ts';

export const NAMESPACES = {
  xml: 'http://www.w3.org/XML/1998/namespace',
  x: 'adobe:ns:meta/',
  rdf: 'http://www.w3.org/1999/02/22-rdf-syntax-ns#',
  dc: 'http://purl.org/dc/elements/1.1/',
  photoshop: 'http://ns.adobe.com/photoshop/1.0/',
  Iptc4xmpCore: 'http://iptc.org/std/Iptc4xmpCore/1.0/xmlns/',
  xmp: 'http://ns.adobe.com/xap/1.0/',
  xmpNote: 'http://ns.adobe.com/xmp/note/',
  hdrgm: 'http://ns.adobe.com/hdr-gain-map/1.0/',
  Container: 'http://ns.google.com/photos/1.0/container/',
  Item: 'http://ns.google.com/photos/1.0/container/item/',
} as const;

export type Prefix = keyof typeof NAMESPACES;

/** RDF lets a simple value be either. */
export type Property = XmlElement | XmlAttribute;

const XMLNS = 'http://www.w3.org/2000/xmlns/';
const EXTENSION_LINK = 'HasExtendedXMP';
const MAX_PREFIX_LENGTH = 64;

const nameIn = (prefix: Prefix, local: string): XmlName => ({ uri: NAMESPACES[prefix], prefix, local });

export const attribute = (prefix: Prefix, local: string, value: string): XmlAttribute => ({
  ...nameIn(prefix, local),
  value: xmlText(value),
});

export const element = (prefix: Prefix, local: string, content: (Property | string)[]): XmlElement => ({
  ...nameIn(prefix, local),
  attributes: content.filter((part) => typeof part !== 'string' && 'value' in part),
  children: content
    .map((part) => (typeof part === 'string' ? xmlText(part) : part))
    .filter((part) => typeof part === 'string' || 'children' in part),
});

export const valueOf = (property: Property): string =>
  'value' in property ? property.value : textIn(property);

const isProperty = ({ uri }: XmlName): boolean =>
  uri !== '' && uri !== NAMESPACES.rdf && uri !== NAMESPACES.xml;

/** Takes the nodes that match out of an element, at any depth. */
function prune(parent: XmlElement, matches: (node: Property) => boolean): void {
  parent.attributes = parent.attributes.filter((node) => !matches(node));
  parent.children = parent.children.filter((node) => typeof node === 'string' || !matches(node));
  for (const child of elementsIn(parent)) prune(child, matches);
}

/** Gives each namespace one prefix, its own if that is free, so that properties can move between packets. */
class Prefixes {
  private readonly byUri = new Map<string, string>();
  private readonly taken = new Set(['xml', 'x', 'rdf']);

  readonly nameOf = ({ uri, prefix, local }: XmlName): string => {
    if (!uri) return local;
    if (uri === NAMESPACES.xml) return `xml:${local}`;
    if (uri === NAMESPACES.rdf) return `rdf:${local}`;
    let chosen = this.byUri.get(uri);
    if (!chosen) {
      chosen = prefix.slice(0, MAX_PREFIX_LENGTH);
      while (!chosen || this.taken.has(chosen)) chosen = `ns${++this.invented}`;
      this.byUri.set(uri, chosen);
      this.taken.add(chosen);
    }
    return `${chosen}:${local}`;
  };

  private invented = 0;

  declarations(): string {
    return [...this.byUri]
      .map(([value, local]) => writeXml({ uri: XMLNS, prefix: 'xmlns', local, value }))
      .join('');
  }
}

export class Xmp {
  private properties = new Map<string, Property>();
  /** A short number for each namespace, as the keys would otherwise repeat its long name. */
  private readonly namespaces = new Map<string, number>();
  private about = '';
  private toolkit: string | undefined;

  /** Throws a `Refusal` for a packet that is not well-formed RDF, or is past the limits. */
  static parse(packet: Buffer): Xmp {
    const root = parseXml(packet);
    prune(root, ({ uri }) => uri === XMLNS);
    const rdf = [root, ...elementsIn(root)].find(
      ({ uri, local }) => uri === NAMESPACES.rdf && local === 'RDF',
    );
    if (!rdf) throw damaged('its XMP has no RDF');
    const xmp = new Xmp();
    xmp.toolkit = attributeOf(root, 'xmptk')?.value;
    for (const description of elementsIn(rdf)) {
      xmp.about ||= attributeOf(description, 'about')?.value ?? '';
      for (const node of [...description.attributes, ...elementsIn(description)])
        if (isProperty(node)) xmp.set(node);
    }
    return xmp;
  }

  private keyOf({ uri, local }: XmlName): string {
    if (!this.namespaces.has(uri)) this.namespaces.set(uri, this.namespaces.size);
    return `${this.namespaces.get(uri)}:${local}`;
  }

  fitsIn(limit: number): boolean {
    const least = this.all().reduce((sum, property) => sum + leastBytes(property), 0);
    return limit === Infinity || (least <= limit && this.packet().length <= limit);
  }

  /** Those at the top level. */
  all(): Property[] {
    return [...this.properties.values()];
  }

  get(prefix: Prefix, local: string): Property | undefined {
    return this.properties.get(this.keyOf(nameIn(prefix, local)));
  }

  /** In place of any property of the same name. */
  set(property: Property): void {
    this.properties.set(this.keyOf(property), property);
  }

  /** Removes the properties that match, and the fields of structures at any depth. */
  remove(matches: (property: Property) => boolean): void {
    for (const [key, property] of this.properties) {
      if (matches(property)) this.properties.delete(key);
      else if ('children' in property) prune(property, (node) => isProperty(node) && matches(node));
    }
  }

  /** Takes in the extension that a JPEG split off, or just forgets it if it is lost. */
  absorb(extension: Xmp | undefined): void {
    this.properties.delete(this.keyOf(nameIn('xmpNote', EXTENSION_LINK)));
    for (const property of extension?.all() ?? []) {
      if (!this.properties.has(this.keyOf(property))) this.set(property);
    }
  }

  /** Moves properties out until the packet fits in `limit` bytes, and returns them. Small, usual ones stay. */
  splitOff(limit: number): Buffer {
    const usual: string[] = Object.values(NAMESPACES);
    const ranked = this.all()
      .map((property) => {
        const size = leastBytes(property);
        return {
          property,
          size,
          rank: usual.includes(property.uri) && size < limit / 4 ? size : limit + size,
        };
      })
      .sort((a, b) => a.rank - b.rank);
    let room = limit;
    let staying = ranked.filter(({ size }) => (room -= size) >= 0).length;
    const part = (from: number, to?: number) => ranked.slice(from, to).map(({ property }) => property);
    const link = (bytes: Buffer) => attribute('xmpNote', EXTENSION_LINK, extensionDigest(bytes));
    // The sizes left out prefixes, their declarations and end tags.
    while (staying > 0 && this.packet([...part(0, staying), link(Buffer.alloc(0))]).length > limit)
      staying = Math.floor(0.9 * staying);
    const extension = Buffer.from(this.document(part(staying)));
    this.properties = new Map(
      [...part(0, staying), link(extension)].map((found) => [this.keyOf(found), found]),
    );
    return extension;
  }

  private document(properties: Property[]): string {
    const prefixes = new Prefixes();
    const description = element('rdf', 'Description', [attribute('rdf', 'about', this.about), ...properties]);
    const body = writeXml(description, prefixes.nameOf).slice('<rdf:Description'.length);
    const toolkit = this.toolkit ? writeXml(attribute('x', 'xmptk', this.toolkit)) : '';
    return (
      `<x:xmpmeta xmlns:x="${NAMESPACES.x}"${toolkit}><rdf:RDF xmlns:rdf="${NAMESPACES.rdf}">` +
      `<rdf:Description${prefixes.declarations()}${body}</rdf:RDF></x:xmpmeta>`
    );
  }

  packet(properties = this.all()): Buffer {
    const begin = '<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>';
    return Buffer.from(`${begin}\n${this.document(properties)}\n<?xpacket end="w"?>`);
  }
}
