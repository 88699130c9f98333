import { withScratch } from '../compute/backend';
import { stripCorners } from '../earth/strip';
import { ecefToLonLat, lonLatToEcef, upAt } from '../earth/wgs84';
import type { FocusRunner } from '../focus/focuser';
import type { Weighting } from '../focus/options';
import { turnSample } from '../math/complex';
import { InputError } from '../math/errors';
import { linspace, maxOf, minOf, sum, tabulate, thinned } from '../math/scalar';
import { fitSurface, type PolynomialSurface } from '../math/surface';
import { addScaled, cross, distance, dot, reject, scale, subtract, unit, type Vec3 } from '../math/vec3';
import { positionAt, type Trajectory } from '../orbit/trajectory';
import { SPEED_OF_LIGHT, twoWayWavenumber } from '../radar/radar';
import { lineOfSight, middleOf, type Dwell } from '../radar/resolution';
import { bandOf } from '../recording/gate';
import { pulseBefore, type Recording } from '../recording/recording';
import { boxAreaOf, locateIn } from './box-area';
import type { Imager, Shot } from './imager';
import { inFrame, pointTargets } from './patches';
import type { Box } from './mosaic';
import { viewOf, type View } from './view';

/** One direction of a complex image. Wavenumbers are in cycles a metre. */
export interface PlaneAxis {
  readonly direction: Vec3;
  readonly pixels: number;
  /** The pixel at the plane's centre. */
  readonly middle: number;
  /** The middle of the spectrum at the centre, which is taken out of the pixels, and its width. */
  readonly wavenumber: number;
  readonly band: number;
  /** How far that middle moves, against metres from the centre along the rows and the columns. */
  readonly drift: PolynomialSurface;
}

/** A square grid on the level plane through a point. Rows run away from the radar, and row by column points up. */
export interface ImagePlane {
  readonly shot: number;
  readonly centre: Vec3;
  readonly spacing: number;
  /** What is asked of the focuser: 0 for all there is. */
  readonly resolution: number;
  readonly axes: readonly [row: PlaneAxis, column: PlaneAxis];
  /** When the middle of each place's aperture meets the ground. */
  readonly apertureTime: PolynomialSurface;
  readonly window: Weighting;
  readonly isPatternRemoved: boolean;
  readonly startUtc: string;
  readonly span: Dwell;
  readonly trajectory: Trajectory;
  /** The pulses and the frequencies that were sent, and those that are used. */
  readonly usedSpan: Dwell;
  readonly sentBand: readonly [number, number];
  readonly usedBand: readonly [number, number];
}

/** Some whole rows of a plane. */
export interface PlaneRows {
  readonly first: number;
  readonly count: number;
}

/** The share of the sampling rate that a spectrum may fill. */
const MOST_FILLED = 0.85;
/** Beyond this, patches are too few pixels for their spectra to run on from one to the next. */
const MOST_COARSENING = 8;
const MOST_PIXELS_A_SIDE = 32_768;

/** The middle of a view's spectrum at a point, and the two edges of the parallelogram that it fills. */
function spectrumOf(recording: Recording, { aperture, bandShare }: View, point: Vec3) {
  const { trajectory, carrierOf, bandwidthOf, pulseWidth } = recording;
  const delay = pulseWidth / 2 + distance(point, positionAt(trajectory, middleOf(aperture))) / SPEED_OF_LIGHT;
  const waveAt = (time: number, frequencyOf: (pulse: number) => number) =>
    scale(
      lineOfSight(trajectory, time + delay, point),
      (2 * frequencyOf(pulseBefore(recording, time))) / SPEED_OF_LIGHT,
    );
  return {
    time: middleOf(aperture) + delay,
    middle: waveAt(middleOf(aperture), carrierOf),
    edges: [
      waveAt(middleOf(aperture), (pulse) => bandShare * bandwidthOf(pulse)),
      subtract(waveAt(aperture.end, carrierOf), waveAt(aperture.start, carrierOf)),
    ],
  };
}

const coherentRules = (shot: Shot) => ({ ...shot.rules, isCoherent: true });

/** The plane that holds a box, at the finest resolution that its pixels can sample. */
export function planeOver(imager: Imager, box: Box, spacing: number, only?: number): ImagePlane {
  const { area, shot, lit } = boxAreaOf(imager, box, only);
  const { recording, swath } = shot;
  const [lon, lat] = ecefToLonLat(area.centre);
  const centre = lonLatToEcef([lon, lat, imager.surface.heightAt(lon, lat)]);
  const viewAt = (point: Vec3, resolution: number) =>
    viewOf(swath, point, locateIn(swath, point).step, resolution, coherentRules(shot));
  const row = unit(reject(spectrumOf(recording, viewAt(centre, 0), centre).middle, upAt(centre)));
  const directions = [row, cross(upAt(centre), row)];

  const probes = thinned(lit, 9).map(({ point }) => point);
  const isSampled = (resolution: number) =>
    probes.every((point) => {
      const { edges } = spectrumOf(recording, viewAt(point, resolution), point);
      return directions.every(
        (direction) => spacing * sum(edges.map((edge) => Math.abs(dot(edge, direction)))) <= MOST_FILLED,
      );
    });
  let resolution = 0;
  while (!isSampled(resolution)) {
    resolution = Math.max(swath.resolution, 1.02 * resolution);
    if (resolution > MOST_COARSENING * swath.resolution) {
      const most = Number((0.6 * MOST_COARSENING * swath.resolution).toPrecision(2));
      throw new InputError(
        `Complex pixels must be near the resolution of ${swath.resolution.toPrecision(2)} m. Give a spacing of at most ${most} m, or take a GeoTIFF.`,
      );
    }
  }

  const halves = directions.map((direction) =>
    Math.ceil(maxOf(stripCorners(area).map((corner) => Math.abs(dot(subtract(corner, centre), direction)))) / spacing),
  );
  if (2 * maxOf(halves) > MOST_PIXELS_A_SIDE) {
    throw new InputError(
      `That is over ${MOST_PIXELS_A_SIDE} complex pixels along a side. Give a smaller box, or a larger spacing.`,
    );
  }
  const [offsetsX, offsetsY] = halves.map((half) => linspace(-half * spacing, half * spacing, 9));
  const places = offsetsX.flatMap((x) =>
    offsetsY.map((y) => {
      const point = addScaled(addScaled(centre, directions[0], x), directions[1], y);
      const view = viewAt(point, resolution);
      return { x, y, view, ...spectrumOf(recording, view, point) };
    }),
  );
  const fit = (valueOf: (place: (typeof places)[number]) => number) =>
    fitSurface(
      places.map((place) => ({ x: place.x, y: place.y, value: valueOf(place) })),
      3,
      [0, 0],
    );
  const atCentre = places[places.length >> 1];
  const axisOf = (axis: number): PlaneAxis => ({
    direction: directions[axis],
    pixels: 2 * halves[axis] + 1,
    middle: halves[axis],
    wavenumber: dot(atCentre.middle, directions[axis]),
    band: Math.abs(dot(atCentre.edges[axis], directions[axis])),
    drift: fit(({ middle }) => dot(subtract(middle, atCentre.middle), directions[axis])),
  });
  const { startUtc, span, trajectory } = recording;
  const usedSpan = {
    start: minOf(places.map(({ view }) => view.aperture.start)),
    end: maxOf(places.map(({ view }) => view.aperture.end)),
  };
  const endsOf = (aperture: Dwell, bandShare: number) => {
    const { carrier, span: width } = bandOf(recording, { aperture, bandShare });
    return [carrier - width / 2, carrier + width / 2] as const;
  };
  return {
    shot: imager.shots.indexOf(shot),
    centre,
    spacing,
    resolution,
    axes: [axisOf(0), axisOf(1)],
    apertureTime: fit(({ time }) => time),
    window: imager.options.window,
    isPatternRemoved: imager.options.compensatePattern && recording.beam !== undefined,
    startUtc,
    span,
    trajectory,
    usedSpan,
    sentBand: endsOf(span, 1),
    usedBand: endsOf(usedSpan, atCentre.view.bandShare),
  };
}

const pointOnPlane = ({ centre, spacing, axes: [rows, columns] }: ImagePlane, row: number, column: number): Vec3 =>
  addScaled(
    addScaled(centre, rows.direction, (row - rows.middle) * spacing),
    columns.direction,
    (column - columns.middle) * spacing,
  );

/** The corner pixels: first row and column, then along that row, and on round. */
export function planeCorners(plane: ImagePlane): Vec3[] {
  const [lastRow, lastColumn] = plane.axes.map(({ pixels }) => pixels - 1);
  return [
    [0, 0],
    [0, lastColumn],
    [lastRow, lastColumn],
    [lastRow, 0],
  ].map(([row, column]) => pointOnPlane(plane, row, column));
}

/** Runs of about a million pixels, but never so few rows that patches would be mostly margin. */
export function planeRuns({ axes: [rows, columns] }: ImagePlane): PlaneRows[] {
  const count = Math.max(64, Math.floor(2 ** 20 / columns.pixels));
  return tabulate(Math.ceil(rows.pixels / count), (run) => ({
    first: run * count,
    count: Math.min(count, rows.pixels - run * count),
  }));
}

/** Complex pixels whose power is sigma zero, with the centre's wavenumber taken out. Zero where the beam does not reach. */
export async function renderPlane(
  imager: Imager,
  runner: FocusRunner,
  plane: ImagePlane,
  { first, count }: PlaneRows,
): Promise<Float32Array> {
  const shot = imager.shots[plane.shot];
  const { swath } = shot;
  const [rows, columns] = plane.axes;
  const pixels: number[] = [];
  const points = new Float64Array(3 * count * columns.pixels);
  const steps = new Float32Array(count * columns.pixels);
  for (let row = 0; row < count; row++) {
    let guess = locateIn(swath, pointOnPlane(plane, first + row, 0)).step;
    for (let column = 0; column < columns.pixels; column++) {
      const point = pointOnPlane(plane, first + row, column);
      swath.locate(...point, guess);
      guess = swath.step;
      if (!(swath.radius < 1)) continue;
      points.set(point, 3 * pixels.length);
      steps[pixels.length] = swath.step;
      pixels.push(row * columns.pixels + column);
    }
  }
  const image = new Float32Array(2 * count * columns.pixels);
  if (pixels.length === 0) return image;
  const targets = pointTargets(points, steps.subarray(0, pixels.length));
  return withScratch(runner.backend, async (backend) => {
    const focused = await imager.focusTargets(
      { ...runner, backend },
      shot,
      targets,
      plane.resolution,
      coherentRules(shot),
    );
    const samples = await backend.read(focused.samples);
    let next = 0;
    for (const { patch, members } of focused.parts) {
      // Each patch is at its own baseband. With the carrier put back, their phases run on from one to the next.
      const wavenumber = twoWayWavenumber(bandOf(shot.recording, patch).carrier);
      const radar = inFrame(patch.frame, points, members);
      members.forEach((member, i) => {
        const pixel = pixels[member];
        const cycles =
          rows.wavenumber * (first + Math.floor(pixel / columns.pixels) - rows.middle) +
          columns.wavenumber * ((pixel % columns.pixels) - columns.middle);
        image[2 * pixel] = samples[next++];
        image[2 * pixel + 1] = samples[next++];
        turnSample(image, pixel, wavenumber * radar[2 * i + 1] - 2 * Math.PI * plane.spacing * cycles);
      });
    }
    return image;
  });
}
