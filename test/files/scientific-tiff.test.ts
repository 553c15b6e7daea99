import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { latin1, u8 } from '../../native-workers/files/containers/bytes.ts';
import { bytesField, longs, shorts, TYPE } from '../../native-workers/files/containers/tiff-fields.ts';
import { wrapInTiff } from '../../native-workers/files/containers/tiff-image.ts';
import { TAG } from '../../native-workers/files/containers/tiff-tags.ts';
import { noisyScene, rmsDistance } from '../support/noisy-scene.ts';
import { hasShared, sharedPath } from '../support/shared.ts';
import { hasExiftool, tagsLike, useExiftool } from './support/exiftool.ts';
import { exported, firstDirectory, HEIGHT, ramps, saved, text, WIDTH } from './support/fixtures.ts';
import { hasTifffile, openedByTifffile } from './support/tifffile.ts';

const exiftool = useExiftool();

const tiffWith = (raster, ...fields) => saved(wrapInTiff(raster, new Map(fields)), 'photo.tif');
const tagsOf = ({ path }) => firstDirectory(readFileSync(path));
const textOf = (result, tag) => tagsOf(result).get(tag)?.read().toString().replace(/\0$/, '');
const SIGNED = [TAG.sampleFormat, shorts(2)];

/** One channel of a noisy scene and of its truth, as `Type`, through `scale`. */
function measured(Type, scale) {
  const [width, height] = [96, 64];
  const { noisy, clean } = noisyScene(width, height);
  const [data, truth] = [noisy, clean].map((rgb) =>
    Type.from({ length: width * height }, (_, i) => scale(rgb[3 * i])),
  );
  return { data, truth, raster: { data, width, height, space: 'grey', hasAlpha: false } };
}

describe('the tags of instruments and maps', () => {
  const KEPT = [
    [33550, bytesField(12, Buffer.alloc(24, 0x40), true)],
    [50844, bytesField(12, Buffer.alloc(92 * 8, 0x3f), true)],
    [34682, text('[Beam]\r\nHV=5000\r\n')],
    [34118, text('0\r\nAP_WD\r\nWD = 8.5 mm\r\n')],
    [50838, longs(12, 2)],
    [50839, bytesField(TYPE.byte, latin1('JIJIofni\x01\0\0\0a\0'))],
    [TAG.gdalNoData, text('0')],
    [65000, text('unheard of')],
  ];
  const item = (name, role = '') => `<Item name="${name}" sample="0"${role && ` role="${role}"`}>2</Item>`;
  const gdal = (...items) => `<GDALMetadata>${items.join('')}</GDALMetadata>`;
  const GDAL = [
    TAG.gdalMetadata,
    text(gdal(item('SENSOR'), item('SCALE', 'scale'), item('STATISTICS_STDDEV'))),
  ];

  test('stay byte for byte, apart from statistics', async () => {
    const input = tiffWith(ramps('grey', 16), ...KEPT, GDAL);
    const result = await exported(input);
    for (const [tag] of KEPT)
      expect(tagsOf(result).get(tag)?.read(), `${tag}`).toEqual(tagsOf({ path: input }).get(tag).read());
    expect(textOf(result, TAG.gdalMetadata)).toBe(gdal(item('SENSOR'), item('SCALE', 'scale')));
    expect(result.warnings).toEqual([]);
  });

  test('lose what another depth makes untrue, with a warning', async () => {
    const result = await exported(tiffWith(ramps('grey', 8), ...KEPT, GDAL, [281, shorts(255)]), {
      depth: 16,
    });
    expect([TAG.gdalNoData, 281, 34682].map((tag) => tagsOf(result).has(tag))).toEqual([false, false, true]);
    expect(textOf(result, TAG.gdalMetadata)).toBe(gdal(item('SENSOR')));
    expect(result.warnings).toEqual([expect.stringContaining('calibration or no-data value was dropped')]);
  });

  test('lose the place with the location, and the unknown with a warning', async () => {
    const result = await exported(tiffWith(ramps('grey', 16), ...KEPT), { metadata: 'no-location' });
    expect(KEPT.map(([tag]) => tag).filter((tag) => !tagsOf(result).has(tag))).toEqual([33550, 50844, 65000]);
    expect(result.warnings).toEqual(['These tags were dropped, as they may hold the location: 65000.']);
  });

  test('are named in a warning if they point into the original', async () => {
    const result = await exported(tiffWith(ramps(), [34412, bytesField(TYPE.byte, Buffer.alloc(64))]));
    expect(tagsOf(result).has(34412)).toBe(false);
    expect(result.warnings).toEqual([expect.stringContaining("Zeiss's LSM")]);
  });
});

describe('signed samples', () => {
  const { data, truth, raster } = measured(Int16Array, (level) => 100 * (level - 128));
  const input = () => tiffWith({ ...raster, data: new Uint16Array(data.buffer) }, SIGNED);

  test.each(['all', 'none'])(
    'are denoised across zero and stay signed, with metadata %s',
    async (metadata) => {
      const result = await exported(input(), { strength: 1, metadata });
      expect(result.metadata.samples.signed).toBe(true);
      const values = Int16Array.from(result.raster.data, (value) => value - 32768);
      expect(rmsDistance(values, truth)).toBeLessThan(0.6 * rmsDistance(data, truth));
      expect(result.warnings).toEqual([]);
    },
  );

  test('are offset in another format, with a warning', async () => {
    const result = await exported(input(), { format: 'png' });
    expect(result.raster.data).toEqual(Uint16Array.from(data, (value) => value + 32768));
    expect(result.warnings).toEqual([expect.stringContaining('made unsigned')]);
  });
});

describe('samples that are no measurement', () => {
  const isHole = (i) => i % 96 >= 40 && i % 96 < 50 && i > 96 * 20 && i < 96 * 30;
  const outside = (data) => data.filter((_, i) => !isHole(i));

  test('stay NaN or infinite, and do not spread', async () => {
    const { data, truth, raster } = measured(Float32Array, (level) => level / 255);
    const holed = data.map((value, i) => (isHole(i) ? [NaN, Infinity, -Infinity][i % 3] : value));
    const input = tiffWith({ ...raster, data: holed });
    const result = (await exported(input, { strength: 1 })).raster.data;
    expect(result.filter((_, i) => isHole(i))).toEqual(holed.filter((_, i) => isHole(i)));
    expect(rmsDistance(outside(result), outside(truth))).toBeLessThan(0.6 * rmsDistance(data, truth));
    expect((await exported(input, { format: 'png' })).warnings).toContainEqual(
      expect.stringContaining('NaN'),
    );
  });

  test.each([
    ['floats', Float32Array, '-3.4028234663852886e+38', (level) => level / 255],
    ['integers', Uint16Array, '0', (level) => 1000 + 200 * level],
    ['integers, amid the range', Uint8Array, '128', (level) => level],
  ])("stay at GDAL's no-data value in %s, and no others take it", async (_, Type, noData, scale) => {
    const { data, truth, raster } = measured(Type, scale);
    const holed = data.map((value, i) => (isHole(i) ? Number(noData) : value));
    const result = await exported(tiffWith({ ...raster, data: holed }, [TAG.gdalNoData, text(noData)]), {
      strength: 1,
    });
    expect(result.metadata.samples.noData.places).toEqual(
      Uint8Array.from(holed, (value) => value === Number(noData)),
    );
    expect(rmsDistance(outside(result.raster.data), outside(truth))).toBeLessThan(
      0.6 * rmsDistance(data, truth),
    );
  });
});

describe('one plane of a stack', () => {
  const ome = (pixels, root = '') =>
    `<?xml version="1.0"?><OME xmlns="http://www.openmicroscopy.org/Schemas/OME/2016-06"${root}><Image ID="Image:0">` +
    `<Pixels ID="Pixels:0" DimensionOrder="XYCZT" Type="uint16" SizeX="${WIDTH}" SizeY="${HEIGHT}" SizeC="2" SizeZ="3" ` +
    `SizeT="1" PhysicalSizeX="0.2"><Channel ID="Channel:0:0" Name="DAPI"/><Channel ID="Channel:0:1" Name="GFP"/>` +
    `${pixels}</Pixels></Image></OME>`;
  const STACKS = [
    [
      'imagej',
      'ImageJ=1.54f\nimages=6\nchannels=2\nslices=3\nhyperstack=true\nunit=um\n',
      /^ImageJ=1.54f\nimages=1\nunit=um\n$/,
    ],
    [
      'ome',
      ome('<TiffData PlaneCount="6"/>'),
      /PhysicalSizeX="0.2" SizeZ="1" SizeC="1" SizeT="1".*DAPI(?!.*GFP)/,
    ],
    [
      'shaped',
      `{"shape": [6, ${HEIGHT}, ${WIDTH}], "axes": "ZYX", "truncated": true, "own": 1}`,
      /"axes":"YX","own":1/,
    ],
  ];
  const described = (description) => tiffWith(ramps('grey', 16), [TAG.description, text(description)]);

  test.each(STACKS)(
    'has an %s description of one image, and a warning that counts the rest',
    async (kind, given, expected) => {
      const result = await exported(described(given));
      expect(textOf(result, TAG.description)).toMatch(expected);
      expect(result.warnings).toEqual(["Only the first of the file's 6 planes was kept; 5 were dropped."]);
      const shallow = await exported(result.path, { depth: 8 });
      expect(shallow.warnings).toEqual(['The depth was reduced from 16 to 8 bits.']);
      if (!hasTifffile) return;
      expect(openedByTifffile(result.path, shallow.path)).toEqual(
        ['uint16', 'uint8'].map((type) => ({ shape: [HEIGHT, WIDTH], type, kind })),
      );
    },
  );

  test('keeps its own channel, where the set is spread over files', async () => {
    const file = (channel) =>
      `<TiffData FirstC="${channel}"><UUID FileName="${channel}.tif">urn:uuid:${channel}</UUID></TiffData>`;
    const result = await exported(described(ome(file(0) + file(1), ' UUID="urn:uuid:1"')));
    expect(textOf(result, TAG.description)).toContain('GFP');
    expect(textOf(result, TAG.description)).not.toMatch(/DAPI|UUID/);
    expect(result.warnings).toEqual([]);
  });
});

test.each([
  ['grey', false],
  ['grey', true],
  ['rgb', false],
] as const)('half floats in %s keep their values, with alpha %s', async (space, hasAlpha) => {
  const [halves, values] = [
    [0xbc00, 0x3400, 0x4200, 0x3c00],
    [-1, 0.25, 3, 1],
  ];
  const raster = ramps(space, 16, hasAlpha);
  raster.data.forEach((_, i) => (raster.data[i] = halves[i % 4]));
  const result = await exported(tiffWith(raster, [TAG.sampleFormat, shorts(3)]));
  expect(result.raster).toMatchObject({ space, hasAlpha });
  expect(result.raster.data).toEqual(Float32Array.from(raster.data, (_, i) => values[i % 4]));
});

test('a YCbCr TIFF gains no channel', async () => {
  const grey = { ...ramps(), data: ramps().data.fill(128) };
  const result = await exported(tiffWith(grey, [TAG.photometric, shorts(6)], [530, shorts(1, 1)]));
  expect(tagsOf(result).get(TAG.samplesPerPixel).read()).toEqual(u8(3, 0));
  expect(result.raster).toEqual(grey);
});

describe.skipIf(!hasTifffile || !hasExiftool)('tifffile and ExifTool have no complaint of', () => {
  async function opened(inputs) {
    const paths = [];
    for (const input of inputs) paths.push((await exported(input, { format: 'tiff' })).path);
    for (const path of paths) expect(tagsLike(await exiftool.read(path), /Warning|Error/)).toEqual({});
    return openedByTifffile(...paths).map(({ shape, type }) => `${shape.join('×')} ${type}`);
  }

  test('any kind of samples', async () => {
    const kinds = [ramps('rgb', 8, true), ramps('cmyk', 16), ramps('lab', 8), ramps('rgb', 32)];
    expect(
      await opened([...kinds.map((raster) => tiffWith(raster)), tiffWith(ramps('grey', 16), SIGNED)]),
    ).toEqual(['24×40×4 uint8', '24×40×4 uint16', '24×40×3 uint8', '24×40×3 float32', '24×40 int16']);
  });

  test.skipIf(!hasShared)("the results of tifffile's own files", async () => {
    const names = ['stack', 's.ome', 'one-directory-stack', 'i16', 'nan'];
    expect(await opened(names.map((name) => sharedPath('cases', 'files', `${name}.tif`)))).toEqual([
      ...Array(3).fill('128×128 uint16'),
      '128×128 int16',
      '96×96×3 float32',
    ]);
  });
});
