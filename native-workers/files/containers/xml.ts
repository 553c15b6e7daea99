/** XML as a plain tree, within limits. No entity is expanded, and comments and instructions are left out. */
import { SaxesParser } from 'saxes';
import { TooLarge } from '../metadata/bounds.ts';
import { damaged, Refusal } from '../photo-error.ts';

export interface XmlName {
  uri: string;
  prefix: string;
  local: string;
}

export interface XmlAttribute extends XmlName {
  value: string;
}

export interface XmlElement extends XmlName {
  /** With the declarations of namespaces. */
  attributes: XmlAttribute[];
  children: (XmlElement | string)[];
}

type XmlNode = XmlElement | XmlAttribute | string;

const MAX_NODES = 120_000;
const MAX_DEPTH = 100;
const MAX_URI_LENGTH = 256;
/** The parser or the writer joins strings at each of these characters, and every join costs memory. */
const MARKUP = new Set(Buffer.from('<>&"\r\n\t-]?'));
const MAX_MARKUP = 1_000_000;
const ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};

const tooComplex = () =>
  new TooLarge(`it is over the limit of ${MAX_NODES.toLocaleString('en')} values or ${MAX_DEPTH} levels`);

/** XML cannot hold control characters other than white space. */
export const xmlText = (text: string): string => text.replace(/[^\t\n\r -\ufffd]+/g, '');

export const elementsIn = ({ children }: XmlElement): XmlElement[] =>
  children.filter((child) => typeof child !== 'string');

export const attributeOf = ({ attributes }: XmlElement, local: string): XmlAttribute | undefined =>
  attributes.find((attribute) => attribute.local === local);

export const textIn = ({ children }: XmlElement): string =>
  children.filter((child) => typeof child === 'string').join('');

/** The first element of UTF-8 text, whatever surrounds it. Throws a `Refusal`. */
export function parseXml(bytes: Buffer): XmlElement {
  let markup = 0;
  for (let i = 0; i < bytes.length; i++) {
    if ((bytes[i] < 32 || MARKUP.has(bytes[i])) && ++markup > MAX_MARKUP) throw tooComplex();
  }
  const top: XmlElement = { uri: '', prefix: '', local: '', attributes: [], children: [] };
  const open = [top];
  let nodes = 0;
  const count = () => {
    if (++nodes > MAX_NODES || open.length > MAX_DEPTH) throw tooComplex();
  };
  const addText = (text: string) => {
    const { children } = open[open.length - 1];
    const last = children.at(-1);
    if (typeof last === 'string') children[children.length - 1] = last + text;
    else children.push(text);
  };

  const parser = new SaxesParser({ xmlns: true, position: false });
  parser.on('attribute', ({ name, value }) => {
    if (name.startsWith('xmlns') && value.length > MAX_URI_LENGTH) throw damaged('a namespace is too long');
    count();
  });
  parser.on('opentag', ({ uri, prefix, local, attributes }) => {
    count();
    const element = { uri, prefix, local, attributes: Object.values(attributes), children: [] };
    open[open.length - 1].children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  const text = xmlText(bytes.toString());
  try {
    parser.write(text.slice(text.search(/<(?![?!])/))).close();
  } catch (error) {
    if (error instanceof Refusal) throw error;
    // The parser closes every open element before it reports a wrong end tag.
    if (open.length > 1 || /close tag/.test(String(error))) throw damaged('its XML is malformed', error);
  }
  const root = elementsIn(top).at(0);
  if (!root) throw damaged('its XML is empty');
  return root;
}

const escaped = (text: string, special: string): string =>
  Array.from(special).reduce(
    (done, character) => (done.includes(character) ? done.replaceAll(character, ESCAPES[character]) : done),
    text,
  );

const ownName = ({ prefix, local }: XmlName): string => (prefix ? `${prefix}:${local}` : local);

/** An attribute comes with the space before it. */
export function writeXml(root: XmlNode, nameOf = ownName): string {
  const parts: string[] = [];
  const write = (node: XmlNode): unknown => {
    if (typeof node === 'string') return parts.push(escaped(node, '&<>\r'));
    const name = nameOf(node);
    if ('value' in node) return parts.push(' ', name, '="', escaped(node.value, '&<>"\t\n\r'), '"');
    parts.push('<', name);
    node.attributes.forEach(write);
    if (node.children.length === 0) return parts.push('/>');
    parts.push('>');
    node.children.forEach(write);
    return parts.push('</', name, '>');
  };
  write(root);
  return parts.join('');
}

/** Written out, a node has at least this many bytes. */
export function leastBytes(node: XmlNode): number {
  if (typeof node === 'string') return node.length;
  if ('value' in node) return node.local.length + node.value.length + 4;
  return [...node.attributes, ...node.children].reduce(
    (sum, part) => sum + leastBytes(part),
    node.local.length + 3,
  );
}
