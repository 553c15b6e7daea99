/** Gets a sensor's samples out of LibRaw, as little processed as it will give them. */
import { intersect, wholeOf, type Region } from '../../../../src-shared/region.ts';
import { hasWhiteBalance, visibleArea, whiteBalance } from './camera.ts';
import type { RawInfo, LibRaw, LibRawFile, LibRawImage } from './libraw.ts';
import { byPhase, cutOut, GREEN, patternSide, PERIOD, phaseOf, type Sensor } from './sensor.ts';

const PROBE_SIDE = 32 * PERIOD;
const UNKNOWN = -1;

type Frame = NonNullable<ReturnType<LibRawFile['rawImageData']>>;

/**
 * The wrapper tells neither the black levels nor an X-Trans pattern. But processed with nothing switched
 * on, each sample comes back in its colour's channel, less its black level, and so both can be read off.
 * Undefined if LibRaw does more than that to this camera's samples.
 */
function readPatterns(probe: LibRawImage, frame: Frame, { x: left, y: top }: Region) {
  const colours = new Uint8Array(PERIOD * PERIOD);
  const black = new Float32Array(PERIOD * PERIOD).fill(UNKNOWN);
  for (let y = 0, at = 0; y < probe.height; y++) {
    for (let x = 0; x < probe.width; x++) {
      const sample = frame.data[(top + y) * frame.raw_width + left + x];
      const phase = phaseOf({ channels: 1 }, x, y);
      for (let channel = 0; channel < probe.colors; channel++, at++) {
        // Below black, processing has clipped; and it fills in the zeros by which some cameras mark dead cells.
        if (probe.data[at] === 0 || sample === 0) continue;
        const [level, colour] = [sample - probe.data[at], probe.colors === 1 ? GREEN : channel];
        if (level < 0) return undefined;
        if (black[phase] !== UNKNOWN && (black[phase] !== level || colours[phase] !== colour))
          return undefined;
        black[phase] = level;
        colours[phase] = colour;
      }
    }
  }
  return { colours, black };
}

function probeMosaic(opened: LibRawFile, info: RawInfo, part: Region): Sensor | undefined {
  const probe = opened.imageData();
  const frame = opened.rawImageData();
  // Fujifilm's Super CCD comes back turned by 45°.
  if (!frame || probe.width !== part.width || probe.height !== part.height) return undefined;
  const area = visibleArea(info);
  const patterns = readPatterns(probe, frame, { ...part, x: area.x + part.x, y: area.y + part.y });
  if (!patterns) return undefined;
  return {
    ...patterns,
    data: cutOut(frame.data, frame.raw_width, area),
    width: area.width,
    height: area.height,
    channels: 1,
    // Processing has taken the lowest black level off the maximum too.
    range:
      opened.metadata(true).color_data.maximum + Math.min(...patterns.black) - Math.max(...patterns.black),
    balance: whiteBalance(info),
  };
}

/** The mosaic, where it is one of square cells in a pattern that `demosaic` knows. */
export function unpackMosaic(libRaw: LibRaw, file: Uint8Array, info: RawInfo): Sensor | undefined {
  if (info.colors !== (info.filters === 0 ? 1 : 3) || info.pixel_aspect !== 1) return undefined;
  const whole = wholeOf(visibleArea(info));
  // A crop must start on LibRaw's own periods of 6 and 16.
  const [x, y] = [whole.width, whole.height].map(
    (side) => 48 * Math.floor(Math.max(0, side - PROBE_SIDE) / 96),
  );
  const centre = intersect({ x, y, width: PROBE_SIDE, height: PROBE_SIDE }, whole);
  for (const part of [centre, whole]) {
    const options = {
      noAutoScale: true,
      noInterpolation: true,
      cropbox: [part.x, part.y, part.width, part.height],
    };
    const sensor = libRaw(file, options, (opened) => probeMosaic(opened, info, part));
    if (!sensor?.black.includes(UNKNOWN)) return sensor && patternSide(sensor) ? sensor : undefined;
  }
  return undefined;
}

/** The samples of a DNG that has no mosaic, with their black level still in them. */
export const unpackLinear = (libRaw: LibRaw, file: Uint8Array): Uint16Array =>
  libRaw(
    file,
    { noAutoScale: true, userBlack: 0, userCblack: [0, 0, 0, 0] },
    (opened) => opened.imageData().data,
  );

/**
 * For every other sensor: LibRaw clips at black, balances, and interpolates. Four colours it converts to
 * linear sRGB.
 */
export function unpackProcessed(libRaw: LibRaw, file: Uint8Array, info: RawInfo): Sensor {
  const options = {
    outputColor: info.colors === 4 ? 1 : 0,
    // LibRaw would otherwise balance by the scene's mean colour.
    useCameraWb: hasWhiteBalance(info),
  };
  const { data, width, height, colors } = libRaw(file, options, (opened) => opened.imageData());
  return {
    data,
    width,
    height,
    channels: colors,
    colours: Uint8Array.from(byPhase(colors, (_x, _y, channel) => (colors === 1 ? GREEN : channel))),
    black: new Float32Array(PERIOD * PERIOD * colors),
    range: 65535,
    balance: [1, 1, 1],
  };
}
