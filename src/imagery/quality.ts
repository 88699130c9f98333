import { utcToSeconds } from '../earth/time';
import { upAt } from '../earth/wgs84';
import { radarFrame, toGround } from '../recording/frame';
import { pulsesWithin } from '../recording/gate';
import type { Reflector } from '../radar/scatterer';
import { CHIP_SIZE, measureResponse, UPSAMPLING, type Cut } from '../focus/response';
import { BROADENING } from '../focus/weighting';
import { decibels, tabulate, thinned } from '../math/scalar';
import { addScaled, cross, dot, norm, scale, subtract, unit, type Vec3 } from '../math/vec3';
import type { Recording } from '../recording/recording';
import { bestDwell } from '../radar/dwell';
import { HALF_POWER_WIDTH, SPEED_OF_LIGHT } from '../radar/radar';
import { groundAxes, lineOfSight, middleOf, type Dwell } from '../radar/resolution';
import { Imager, type Shot } from './imager';
import type { FocusRunner } from '../focus/focuser';
import { patchAround } from './patches';

const SAMPLES_PER_WIDTH = 3;
const PHASES_TOLD = 200;

export interface AxisQuality {
  readonly predictedM: number;
  readonly irwM: number;
  readonly pslrDb: number;
  readonly islrDb: number;
}

export interface ReflectorQuality {
  readonly name: string;
  /** Which acquisition of the plan imaged it. */
  readonly acquisition: number;
  readonly positionErrorM: number;
  /** The peak against the cross-section. It falls with defocus, and far down if the response has left the chip. */
  readonly peakDb: number;
  readonly azimuth: AxisQuality;
  readonly range: AxisQuality;
  readonly wellFocused: boolean;
  /** Complex and square: axis 0 along the iso-range line, axis 1 along the iso-Doppler line, the true place in the middle. */
  readonly chip: Float32Array;
  readonly spacingM: readonly [number, number];
  /** The cuts through the peak: power against the peak's, from the chip's edge at steps of `cutStepM`. */
  readonly cuts: readonly [Float64Array, Float64Array];
  readonly cutStepM: readonly [number, number];
  /** Where autofocus is on. */
  readonly autofocus?: AutofocusResult;
}

export interface AutofocusResult {
  /** The same response without it. */
  readonly before: Omit<ReflectorQuality, 'autofocus'>;
  /** The error that was found and taken out, at some of the dwell's pulses: seconds from the start, and radians. */
  readonly times: readonly number[];
  readonly phases: readonly number[];
}

/** The directions and widths of an unweighted response, from the wavenumbers that the dwell covers. */
function predictResponse(recording: Recording, dwell: Dwell, target: Vec3): { axes: Vec3[]; widths: number[] } {
  const { trajectory } = recording;
  const [first, end] = pulsesWithin(recording, dwell);
  const wave = (time: number, pulse: number) =>
    scale(lineOfSight(trajectory, time, target), recording.carrierOf(pulse));
  const sweep = subtract(wave(dwell.end, end - 1), wave(dwell.start, first));
  const sight = lineOfSight(trajectory, middleOf(dwell), target);
  const { isoRange, isoDoppler } = groundAxes(trajectory, middleOf(dwell), target);
  // A carrier that changes from pulse to pulse turns the lines of equal Doppler.
  const turned = unit(cross(upAt(target), sweep));
  const across =
    recording.carrierOf(first) !== recording.carrierOf(end - 1)
      ? scale(turned, Math.sign(dot(turned, sight)))
      : isoDoppler;
  const spans = [Math.abs(dot(sweep, isoRange)), recording.bandwidthOf((first + end) >> 1) * dot(sight, across)];
  return { axes: [isoRange, across], widths: spans.map((span) => (HALF_POWER_WIDTH * SPEED_OF_LIGHT) / (2 * span)) };
}

/** The shot that lights a point for longest, completely if any does. */
export function bestView(imager: Imager, position: Vec3): { shot: Shot; dwell: Dwell } | undefined {
  const views = imager.shots
    .filter((shot) => shot.swath.stepsNear(position, 0).length > 0)
    .flatMap((shot) => shot.dwellsOf(position).map((dwell) => ({ shot, dwell })))
    .filter(({ shot, dwell }) => pulsesWithin(shot.recording, dwell).reduce((first, end) => end - first) > 1);
  const best = bestDwell(views.map((view) => view.dwell));
  return views.find((view) => view.dwell === best);
}

type ViewOfPoint = NonNullable<ReturnType<typeof bestView>>;

/** Where a focuser puts a point that moves: on the still ground that has its range and its Doppler in mid-dwell. */
function apparentPlace({ shot: { recording }, dwell }: ViewOfPoint, { position, motion }: Reflector): Vec3 {
  if (!motion) return position;
  const time = middleOf(dwell);
  const elapsed = motion.epoch === undefined ? 0 : utcToSeconds(recording.startUtc) - motion.epoch + time;
  const frame = radarFrame(recording.trajectory, time, addScaled(position, motion.velocity, elapsed));
  return toGround(frame, -dot(motion.velocity, subtract(frame.centre, frame.position)) / frame.speed, 0);
}

/** Focuses the ground round a reflector, or where its motion carries it, and measures its response. Nothing if the beam never lights it. */
export async function measureReflector(
  imager: Imager,
  runner: FocusRunner,
  reflector: Reflector,
): Promise<ReflectorQuality | undefined> {
  const lit = bestView(imager, reflector.position);
  const place = lit ? apparentPlace(lit, reflector) : reflector.position;
  const view = reflector.motion ? bestView(imager, place) : lit;
  if (!view) return undefined;
  const quality = await measureAt(imager, runner, view, reflector, place);
  const { shots, focuser, options, surface } = imager;
  if (!options.autofocus) return quality;
  const plain = new Imager(shots, focuser, { ...options, autofocus: false }, surface);
  const { recording, autofocus } = view.shot;
  const [first, end] = pulsesWithin(recording, view.dwell);
  const pulses = thinned(
    tabulate(end - first, (i) => first + i),
    PHASES_TOLD,
  );
  return {
    ...quality,
    autofocus: {
      before: await measureAt(plain, runner, view, reflector, place),
      times: pulses.map((pulse) => recording.times[pulse]),
      phases: pulses.map((pulse) => autofocus.phases[pulse]),
    },
  };
}

async function measureAt(
  imager: Imager,
  runner: FocusRunner,
  { shot, dwell }: ViewOfPoint,
  { name, rcs, position: truth }: Reflector,
  position: Vec3,
): Promise<ReflectorQuality> {
  const { mostBand } = shot.rules;
  const { axes, widths } = predictResponse(shot.recording, dwell, position);
  const predicted = [widths[0], widths[1] / mostBand].map((width) => width * BROADENING[imager.options.window]);
  const spacingM = [predicted[0] / SAMPLES_PER_WIDTH, predicted[1] / SAMPLES_PER_WIDTH] as const;
  const placeAt = (from: Vec3, a: number, b: number) =>
    addScaled(addScaled(from, axes[0], a * spacingM[0]), axes[1], b * spacingM[1]);
  const points = new Float64Array(3 * CHIP_SIZE ** 2);
  for (let i = 0; i < CHIP_SIZE ** 2; i++) {
    points.set(placeAt(position, Math.floor(i / CHIP_SIZE) - CHIP_SIZE / 2, (i % CHIP_SIZE) - CHIP_SIZE / 2), 3 * i);
  }
  const chip = Float32Array.from(
    await imager.focusPatch(runner, shot, patchAround(shot.recording, dwell, position, points, mostBand), points),
  );

  const cuts = measureResponse(chip, CHIP_SIZE);
  const qualityOf = ({ width, pslrDb, islrDb }: Cut, axis: number) => ({
    predictedM: predicted[axis],
    irwM: width * spacingM[axis],
    pslrDb,
    islrDb,
  });
  const [azimuth, range] = cuts.map(qualityOf);
  const isSharp = (axis: AxisQuality) =>
    Math.abs(axis.irwM / axis.predictedM - 1) <= 0.03 && axis.pslrDb <= -13 && axis.islrDb <= -9.7;
  return {
    name,
    acquisition: imager.shots.indexOf(shot),
    positionErrorM: norm(placeAt(subtract(position, truth), cuts[0].peak, cuts[1].peak)),
    peakDb: decibels(cuts[1].power / rcs),
    azimuth,
    range,
    wellFocused:
      position === truth &&
      isSharp(azimuth) &&
      isSharp(range) &&
      Math.hypot(cuts[0].peak, cuts[1].peak) <= SAMPLES_PER_WIDTH / 10,
    chip,
    spacingM,
    cuts: [cuts[0].profile, cuts[1].profile],
    cutStepM: [spacingM[0] / UPSAMPLING, spacingM[1] / UPSAMPLING],
  };
}
