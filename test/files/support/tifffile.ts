/** Python's tifffile, which scientists open TIFFs with. It shares no code with ours. */
import { execFileSync } from 'node:child_process';
import { isInstalled } from './installed.ts';

/** Debian's packages are seen only by Debian's own Python. */
const PYTHON = '/usr/bin/python3';

export const hasTifffile = isInstalled(PYTHON, '-c', 'import tifffile');

const SCRIPT = `
import json, logging, sys, tifffile
logging.basicConfig(stream=sys.stdout)
for path in sys.argv[1:]:
    with tifffile.TiffFile(path) as tiff:
        array = tiff.asarray()
        print(json.dumps({'shape': array.shape, 'type': array.dtype.name, 'kind': tiff.series[0].kind.lower()}))
`;

/** Throws on any complaint, since a line of the log is no JSON. */
export const openedByTifffile = (...paths: string[]): unknown[] =>
  execFileSync(PYTHON, ['-c', SCRIPT, ...paths])
    .toString()
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
