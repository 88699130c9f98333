import type { HostSheet } from '../compute/spectral/sheet';
import { stripGrid, type Strip } from '../earth/strip';
import type { FocusRunner } from '../focus/focuser';
import { sceneFocusers } from '../focus/focusers';
import { isProcessorName, type OptionalStep } from '../focus/options';
import { formedScene } from '../focus/whole-scene/focuser';
import { Imager, Shot } from '../imagery/imager';
import { asImaged, idealised, type SimulationJob } from '../imagery/job';
import { measureReflector, type ReflectorQuality } from '../imagery/quality';
import { axisOf, type StageView } from '../imagery/stage-view';
import { InputError } from '../math/errors';
import { clamp } from '../math/scalar';
import type { Acquisition } from '../radar/acquisition';
import { beamwidthsOf } from '../radar/antenna';
import { roundTripTime } from '../radar/radar';
import { exactRecording } from '../simulation/exact-recording';

export interface WholeSceneRequest {
  readonly without: readonly OptionalStep[];
  /** Of raw complex64 samples. A larger scene is scaled down to this. */
  readonly mostBytes: number;
}

export interface WholeSceneStudy {
  readonly pulses: number;
  readonly samples: number;
  readonly bandwidth: number;
  /** Of the plan's band, and of its scene's width. */
  readonly bandShare: number;
  readonly widthShare: number;
  /** From raw samples to the image. The simulator's time is left out. */
  readonly seconds: number;
  /** The centre, then the four corners; none for a point that is never lit. */
  readonly points: readonly { readonly name: string; readonly quality?: ReflectorQuality }[];
  readonly picture: StageView;
}

const NAMES = ['Start left', 'Left', 'End left', 'Start', 'Centre', 'End', 'Start right', 'Right', 'End right'];
const MEASURED = [4, 0, 2, 6, 8];
/** A chirp of a smaller product of time and band no longer compresses cleanly. */
const LEAST_CHIRP = 100;
/** A band must be this many times what the beam's curve of wavenumbers adds to it. */
const LEAST_BAND_OVER_CURVE = 6;
/** Samples for each hertz, with room for that curve. */
const SAMPLING_RATIO = 1.25;
const PICTURE_SIDE = 160;

/** The same pulses and beam under a narrower band. What the papers do along azimuth is then as needed as before. */
function withBand(acquisition: Acquisition, share: number): Acquisition {
  const { radar, pulses } = acquisition;
  const bandwidthHz = share * radar.bandwidthHz;
  const pulseWidthS = Math.max(LEAST_CHIRP / bandwidthHz, share * radar.pulseWidthS);
  return {
    ...acquisition,
    radar: { ...radar, bandwidthHz, pulseWidthS },
    pulses: { ...pulses, bandwidths: pulses.bandwidths?.map((bandwidth) => share * bandwidth) },
  };
}

/** Narrows the band and shortens the pulse first, and then narrows the scene. */
function scaledDown(acquisition: Acquisition, strip: Strip, mostBytes: number) {
  const { radar, pulses } = acquisition;
  const curve = (radar.carrierHz * beamwidthsOf(radar).azimuth ** 2) / 8;
  const leastShare = Math.min(1, (LEAST_BAND_OVER_CURVE * curve) / radar.bandwidthHz);
  const samplesOf = (bandShare: number, widthShare: number) => {
    const { bandwidthHz, pulseWidthS } = withBand(acquisition, bandShare).radar;
    return SAMPLING_RATIO * bandwidthHz * (pulseWidthS + roundTripTime(0.7 * widthShare * strip.width));
  };
  const fits = (bandShare: number, widthShare: number) =>
    8 * pulses.times.length * samplesOf(bandShare, widthShare) <= mostBytes;
  let bandShare = 1;
  let widthShare = 1;
  while (!fits(bandShare, widthShare) && 0.95 * bandShare > leastShare && samplesOf(bandShare, 1) > 4 * LEAST_CHIRP)
    bandShare *= 0.95;
  while (!fits(bandShare, widthShare) && widthShare > 0.05) widthShare *= 0.95;
  if (fits(bandShare, widthShare)) return { bandShare, widthShare };
  throw new InputError(
    `Its ${pulses.times.length} pulses are too many to scale down to this size. Choose a larger one, or shorten the line.`,
  );
}

/** The brightest sample in each bin, so that no point falls between them. */
function pictureOf(sheet: HostSheet): StageView {
  const { rows, columns } = sheet;
  const [lines, length] = [rows, columns].map((count) => Math.min(PICTURE_SIDE, count));
  const values = new Float32Array(lines * length);
  sheet.forEachPower((row, column, power) => {
    const bin = Math.floor((row * lines) / rows) * length + Math.floor((column * length) / columns);
    if (power > values[bin]) values[bin] = power;
  });
  return {
    title: 'The whole image',
    note: 'Nine points, in the processor’s own coordinates. Each dot is the brightest of many samples. A point that is defocused or aliased is fainter, and may have ghosts.',
    quantity: 'power',
    values,
    across: axisOf('Azimuth (samples)', lines, -rows / 2, rows / 2),
    along: axisOf('Range (samples)', length, -columns / 2, columns / 2),
  };
}

/** Whole chirps of three by three points from the exact simulator, focused in one piece by the mode's own processor. */
export async function studyWholeScene(
  job: SimulationJob,
  runner: FocusRunner,
  { without, mostBytes }: WholeSceneRequest,
): Promise<WholeSceneStudy> {
  const { design, scenario } = job;
  if (!design?.algorithm || !isProcessorName(design.algorithm)) {
    throw new InputError(
      'Only the four papers’ modes have a whole-scene processor. Choose one of them, on a single strip.',
    );
  }
  const focuser = sceneFocusers[design.algorithm];
  const planned = asImaged(job.acquisitions[0], idealised(scenario).imaging);
  // A bare line has no corners, so it is given a little width.
  const strip = {
    ...design.strip,
    width: clamp(design.strip.length / 10, design.strip.width, Math.max(design.strip.width, 2000)),
  };
  const { bandShare, widthShare } = scaledDown(planned, strip, mostBytes);
  const acquisition = bandShare < 1 ? withBand(planned, bandShare) : planned;
  const area = { ...strip, width: widthShare * strip.width };
  const reflectors = stripGrid(area, 3).map((position, i) => ({ name: NAMES[i], position, rcs: 1 }));

  let simulating = 0;
  const exact = exactRecording(acquisition, reflectors, area, SAMPLING_RATIO, (seconds) => (simulating += seconds));
  const options = { window: 'none', compensatePattern: true, looks: 1, ...design.processing, without } as const;
  const shot = new Shot(exact, focuser, options);
  const imager = new Imager([shot], focuser, options, { isLevel: true, heightAt: () => area.height });
  const start = performance.now();
  const points = [];
  for (const index of MEASURED)
    points.push({ name: NAMES[index], quality: await measureReflector(imager, runner, reflectors[index]) });
  const seconds = (performance.now() - start) / 1000 - simulating;
  const scene = await formedScene(shot.memory);
  if (!scene) throw new InputError('The beam lights none of the scene’s points. Narrow the corridor.');
  return {
    pulses: exact.times.length,
    samples: exact.chirps.samples,
    bandwidth: acquisition.radar.bandwidthHz,
    bandShare,
    widthShare,
    seconds,
    points,
    picture: pictureOf(scene.sheet),
  };
}
