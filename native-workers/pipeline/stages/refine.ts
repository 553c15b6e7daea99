/**
 * The solve's result tells, patch by patch and frequency by frequency, how much of the photo is signal. This filters
 * the photo by that, at three sizes. It gives back the texture that TV flattens, and takes out its specks and blotches.
 */
import { between, coarseness } from '../../../src-shared/noise.ts';
import { grow, type Region } from '../../../src-shared/region.ts';
import { refines } from '../../../src-shared/settings.ts';
import { somePlanes, type Planes } from '../planes.ts';
import { COARSE_REACH, doubled, halfSize, halved, plainAddCoarse, plainReduce } from '../refine/pyramid.ts';
import { variancesOf } from '../refine/spectrum.ts';
import { plainWiener, wienerReach, type Grouping, type PlaneNoise, type Wiener } from '../refine/wiener.ts';
import { compiled, type Stage, type StageContext, type StageRun } from '../stage.ts';

/** At full, half and quarter size. */
const GROUPINGS: Grouping[] = [
  { size: 8, step: 4, radius: 8 },
  { size: 8, step: 6, radius: 8 },
  { size: 16, step: 4, radius: 4 },
];

/** As `Wiener` describes them. Variances are shares of the luma noise's. */
const FILTER = {
  flatVariance: 0.11,
  inDetail: { white: 0.8, coarse: 4.2, halfAt: { white: 0.05, coarse: 0.03 } },
  leastEnergy: 7,
  meanFactor: { white: 0.4, coarse: 0.9 },
};

/** Most of chroma is noise or else stands well above it, as a small coloured thing does. So its gain is steep. */
const CHROMA_STEEPNESS = { white: 0.8, coarse: 0.5 };

/** Cameras and JPEG leave chroma next to nothing in its finest octave. From this coarseness on, the smaller sizes do all the work. */
const COARSE_CHROMA = 0.3;

/** What one scale filters. */
type Inputs = Pick<Wiener, 'planes' | 'guide' | 'localStrength'>;

/** In pixels of that scale. */
function reachFrom(scale: number): number {
  const own = wienerReach(GROUPINGS[scale]);
  if (scale === GROUPINGS.length - 1) return own;
  return Math.max(own, 2 * reachFrom(scale + 1)) + 2 * COARSE_REACH + 1;
}

function noisesAt(scale: number, { settings, profile, basis, layers }: StageContext): PlaneNoise[] {
  const [luma, chroma] = [variancesOf(profile, 'luma', scale), variancesOf(profile, 'chroma', scale)];
  const skipsChroma = scale === 0 && coarseness(profile.chroma) > COARSE_CHROMA;
  return layers.flatMap(({ part, firstPlane, channels }) => {
    const times = settings.strength * (part === 'luma' ? settings.luminance : settings.colour);
    return Array.from({ length: part === 'chroma' && skipsChroma ? 0 : channels }, (_, channel) => {
      const plane = firstPlane + channel;
      const share =
        settings.colourMode === 'luma-chroma' ? Number(part === 'luma') : basis.luma.direction[plane] ** 2;
      const variances = luma.map(
        (variance, at) => times ** 2 * (share * variance + (1 - share) * chroma[at]),
      );
      const steepness = part === 'chroma' ? between(CHROMA_STEEPNESS, coarseness(profile.luma)) : 0;
      return { plane, variances, steepness, byBrightness: profile[part].byBrightness };
    });
  });
}

export function refine(context: StageContext): Stage | undefined {
  const { settings, profile, basis, layers } = context;
  if (!refines(settings) || layers.length === 0) return undefined;
  const wiener = compiled('wiener', plainWiener);
  const reduce = compiled('reduce', plainReduce);
  const addCoarse = compiled('addCoarse', plainAddCoarse);
  const filters = GROUPINGS.map((grouping, scale) => {
    const variance = (settings.strength * profile.luma.level) ** 2 / 4 ** scale;
    const [inDetail, halfAt, meanFactor] = [FILTER.inDetail, FILTER.inDetail.halfAt, FILTER.meanFactor].map(
      (range) => between(range, coarseness(profile.luma)),
    );
    return {
      ...FILTER,
      meanFactor,
      grouping,
      luma: basis.luma,
      noises: noisesAt(scale, context),
      flatVariance: FILTER.flatVariance * variance,
      inDetail: { most: inDetail - 1, halfAt: halfAt * variance },
    };
  });

  /** The result is valid within `area`. */
  async function filtered(scale: number, inputs: Inputs, area: Region, run: StageRun): Promise<Planes> {
    const { scratch, threads, signal } = run;
    const { guide, localStrength } = inputs;
    const half = halfSize(guide.photo);
    const halfArea = grow(halved(area), COARSE_REACH, half);
    const smaller = async (name: string, planes: Planes, region: Region): Promise<Planes> => {
      const reduced = scratch.planes(`half ${name} ${scale}`, planes.count, region, half);
      await reduce({ planes, reduced }, region, threads);
      return reduced;
    };

    let coarse: Planes | undefined;
    if (scale + 1 < GROUPINGS.length) {
      const region = grow(halfArea, reachFrom(scale + 1), half);
      const halves = {
        planes: await smaller('planes', inputs.planes, region),
        guide: await smaller('guide', guide, region),
        localStrength: localStrength && (await smaller('strength', localStrength, region)),
      };
      coarse = await filtered(scale + 1, halves, halfArea, run);
    }

    signal?.throwIfAborted();
    const fine = scratch.planes(`refined ${scale}`, guide.count, guide.region, guide.photo);
    const lowPass = basis.rows.map((_, plane) =>
      Number(filters[scale].noises.some((noise) => noise.plane === plane)),
    );
    lowPass.forEach((isFiltered, plane) => {
      if (!isFiltered) somePlanes(fine, plane).data.set(somePlanes(guide, plane).data);
    });
    const wanted = coarse ? doubled(halfArea, guide.photo) : area;
    await wiener({ ...filters[scale], ...inputs, filtered: fine, signal }, wanted, threads);
    if (coarse)
      await addCoarse(
        { fine, reduced: await smaller('result', fine, halfArea), coarse, lowPass },
        area,
        threads,
      );
    run.onProgress({ fraction: 1 / 2 ** scale });
    return fine;
  }

  return {
    name: 'refine',
    reach: reachFrom(0),
    // The result, and four sets of planes at each smaller size.
    bytesPerPixel: 4 * basis.rows.length * (1 + 4 / 3),
    isSlow: true,
    async run(tile, run) {
      const { planes, result: guide, localStrength } = tile;
      tile.result = await filtered(0, { planes, guide, localStrength }, run.area, run);
    },
  };
}
