import { encode } from 'fast-png';
import { ecefToLonLat } from '../../earth/wgs84';
import { Chart } from '../../ground/chart';
import type { GroundMap } from '../../ground/mapped/map';
import { watersWithin } from '../../ground/water';
import { SimulatedImager } from '../../imagery/simulated';
import { simulationJobOf } from '../../imagery/job';
import { measureQuality } from '../../imagery/measure-quality';
import { rasterOver } from '../../imagery/mosaic';
import type { ReflectorQuality } from '../../imagery/quality';
import { METRES_PER_DEGREE } from '../../imagery/pixel-grid';
import { renderRaster } from '../../imagery/raster';
import { ResilientDevice } from '../../imagery/resilient-device';
import { bytesToBase64 } from '../../math/base64';
import { isInputError } from '../../math/errors';
import { clamp, decibels, radians, thinned } from '../../math/scalar';
import type { Vec3 } from '../../math/vec3';
import type { Plan, PlannedAcquisition } from '../../planning/plan';
import type { Scenario } from '../../scenario/scenario';

const PIXELS = 200;
/** Each way in a pixel, to calm the speckle. */
const LOOKS = 3;
/** Metres. A finer picture would show less than a few fields. */
const LEAST_SPACING = 10;
const MOST_REFLECTORS = 9;
/** Decibels from black to white, with the median pixel halfway. */
const GREY_SPAN_DB = 22;

/** A square of simulated image, north up. */
export interface Picture {
  readonly acquisition: number;
  readonly dataUrl: string;
  readonly widthM: number;
  readonly isMapped: boolean;
}

interface Subject {
  readonly acquisition: number;
  readonly place: Vec3;
}

export interface ReportImagery {
  readonly picture?: Picture;
  readonly quality: readonly ReflectorQuality[];
  /** Why the plan could not be imaged. */
  readonly refusal?: string;
}

/** Grey by decibels, and white where the beam does not reach. */
function pngOf(powers: Float32Array, width: number, height: number): string {
  const levels = powers.map(decibels);
  const sorted = levels.filter(Number.isFinite).sort();
  const median = sorted[sorted.length >> 1];
  const data = Uint8Array.from(levels, (level) =>
    Number.isNaN(level) ? 255 : 255 * clamp(0.5 + (level - median) / GREY_SPAN_DB, 0, 1) ** 1.2,
  );
  return `data:image/png;base64,${bytesToBase64(encode({ width, height, data, channels: 1 }))}`;
}

/** Places that an acquisition images, the middle one first. */
function placesImagedBy({ points, evaluation: { flown, motion } }: PlannedAcquisition): Vec3[] {
  const imaged = points.filter((_, i) => flown.dwells[i]?.covered).map(({ position }) => position);
  return [imaged[imaged.length >> 1] ?? motion[motion.length >> 1].centre, ...thinned(imaged, 7).slice(1, -1)];
}

async function isOpenSea(place: Vec3): Promise<boolean> {
  const chart = new Chart([place]);
  const [u, v] = chart.fromEcef(place);
  const { sea } = await watersWithin(chart, { u, v, radius: (LEAST_SPACING * PIXELS) / 4 });
  return sea.inside && sea.outline.length === 0;
}

/** Open sea makes a picture of nothing, so the first place with some land is taken. */
async function subjectOf({ acquisitions }: Plan, chosen: readonly number[]): Promise<Subject> {
  const subjects = chosen.flatMap((acquisition) =>
    placesImagedBy(acquisitions[acquisition]).map((place) => ({ acquisition, place })),
  );
  for (const subject of subjects) if (!(await isOpenSea(subject.place))) return subject;
  return subjects[0];
}

async function pictureOf(
  scenario: Scenario,
  plan: Plan,
  { acquisition, place }: Subject,
  map?: GroundMap,
): Promise<Picture> {
  const planned = plan.acquisitions[acquisition];
  const { flown, budgets } = planned.evaluation;
  const [lon, lat] = ecefToLonLat(place);
  const cell = Math.max(flown.meanResolution || 1, budgets[budgets.length >> 1]?.groundRangeResolution ?? 0);
  const spacing = Math.max(LEAST_SPACING, (LOOKS + 0.5) * cell);
  const half = (spacing * PIXELS) / 2 / METRES_PER_DEGREE;
  const halfLon = half / Math.cos(radians(lat));
  const raster = rasterOver([lon - halfLon, lat - half, lon + halfLon, lat + half], spacing);
  const imager = await SimulatedImager.open(
    simulationJobOf(
      { ...scenario, imaging: { ...scenario.imaging, looks: LOOKS } },
      { acquisitions: [planned], design: planned.design ?? plan.design },
    ),
    map,
  );
  const device = new ResilientDevice();
  await device.choose('wasm');
  try {
    const powers = await device.run((work) => renderRaster(imager, work, raster));
    const isMapped = Boolean(imager.scene.mapUse()?.mapped);
    return { acquisition, isMapped, dataUrl: pngOf(powers, raster.width, raster.height), widthM: spacing * PIXELS };
  } finally {
    await device.close();
  }
}

/** A picture from one of some acquisitions, and the reflectors of them all. */
export async function imageryOf(
  scenario: Scenario,
  plan: Plan,
  chosen: readonly number[],
  map?: GroundMap,
): Promise<ReportImagery> {
  if (chosen.length === 0) return { quality: [] };
  const acquisitions = plan.acquisitions.filter((_, i) => chosen.includes(i));
  try {
    const quality = await measureQuality(
      scenario,
      { ...plan, acquisitions },
      { backend: 'wasm', most: MOST_REFLECTORS },
    );
    return { quality, picture: await pictureOf(scenario, plan, await subjectOf(plan, chosen), map) };
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { quality: [], refusal: error.message };
  }
}
