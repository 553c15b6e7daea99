/** Tells a file's format from its content. */
import { FORMATS, INPUT_FORMATS, type InputFormat } from '../../src-shared/formats.ts';
import { peek, type ByteSource } from './containers/byte-source.ts';
import { DESCRIPTORS } from './formats/registry.ts';
import { Refusal, unsupported } from './photo-error.ts';

const HEAD_BYTES = 256;

const KNOWN_BUT_UNREAD: [RegExp, string][] = [
  [/^8BPS/, 'Photoshop documents'],
  [/^(\xffO\xffQ|.{4}jP {2})/s, 'JPEG 2000'],
  [/^v\/1/, 'OpenEXR'],
  [/^FOVb/, "Sigma's X3F camera RAW"],
  [/^%PDF/, 'PDF'],
  [/<svg/, 'SVG drawings'],
];

export function identify(source: ByteSource, path: string): InputFormat {
  const head = peek(source, 0, HEAD_BYTES).toString('latin1');
  const inOrder = Object.keys(DESCRIPTORS) as InputFormat[];
  const format = inOrder.find((name) => DESCRIPTORS[name].recognises({ head, source, path }));
  if (format) return format;
  const known = KNOWN_BUT_UNREAD.find(([signature]) => signature.test(head));
  if (known) throw unsupported(known[1]);
  const names = INPUT_FORMATS.map((name) => FORMATS[name].name);
  throw new Refusal(
    `The file is not an image that Plateau reads. Choose a ${names.slice(0, -1).join(', ')} or ${names[names.length - 1]} file.`,
  );
}
