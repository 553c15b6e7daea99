/**
 * The mark by which a file is known as a result of Plateau: one XMP property. It is put in and found as
 * text, so that the rest of the packet stays byte for byte and no XML parser is loaded.
 */
import { join, latin1 } from '../containers/bytes.ts';

export interface Mark {
  /** Tells which original the result was made from: at most 128 letters, digits, `.`, `-` and `_`. May be empty. */
  source: string;
}

const NAMESPACE = 'urn:plateau:result:1';
const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
const SOURCE = '[\\w.-]{0,128}';

/** Editors that rewrite a packet keep its prefixes, but may turn an attribute into an element. */
const PROPERTY = new RegExp(
  `\\splateau:DenoisedFrom=["'](${SOURCE})["']|<plateau:DenoisedFrom(?: [^<>/]{0,99})?(?:/>|>(${SOURCE})</plateau:DenoisedFrom>)`,
  'g',
);

/** It declares all that it uses, so it is valid whatever prefixes the packet has. */
const description = (about: string, source: string): string =>
  `<rdf:Description xmlns:rdf="${RDF}" rdf:about="${about}" xmlns:plateau="${NAMESPACE}" plateau:DenoisedFrom="${source}"/>`;

const OWN_DESCRIPTION = new RegExp(description('[^"]{0,200}', SOURCE), 'g');

/** The most that marking adds to a packet. */
export const MARK_BYTES = description('-'.repeat(200), '-'.repeat(128)).length;

const EMPTY_PACKET = latin1(
  '<?xpacket begin="\xef\xbb\xbf" id="W5M0MpCehiHzreSzNTczkc9d"?>\n' +
    `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="${RDF}"></rdf:RDF></x:xmpmeta>\n<?xpacket end="w"?>`,
);

export function markIn(packet: Buffer | undefined): Mark | undefined {
  if (!packet?.includes(NAMESPACE)) return undefined;
  const found = packet.toString('latin1').matchAll(PROPERTY).next().value;
  return found && { source: found.at(1) ?? found.at(2) ?? '' };
}

/** In place of any earlier mark. A packet so damaged that it has no end comes back as it is. */
export function withMark(given: Buffer | undefined, { source }: Mark): Buffer {
  if (!new RegExp(`^${SOURCE}$`).test(source)) throw new RangeError(`A mark cannot hold "${source}".`);
  const packet = given?.includes('<') ? given : EMPTY_PACKET;
  const text = packet
    .toString('latin1')
    .replace(OWN_DESCRIPTION, '')
    .replace(PROPERTY, '')
    .replace(/<(\w{1,32}:RDF)\b([^<>]*)\/>/, '<$1$2></$1>');
  const end = text.search(/<\/\w{1,32}:RDF\s*>/);
  if (end < 0) return packet;
  // XMP requires all of a packet's descriptions to be about the same thing.
  const about = /\s(?:rdf:)?about=["']([^"'<]{0,200})["']/.exec(text)?.[1] ?? '';
  return join(latin1(text.slice(0, end)), latin1(description(about, source)), latin1(text.slice(end)));
}
