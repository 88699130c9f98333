import { OPTIONAL_STEPS } from '../../../focus/options';
import { polynomialAt } from '../../../math/polynomial';
import { degrees, linspace, maxOf } from '../../../math/scalar';
import type { Vec3 } from '../../../math/vec3';
import type { Trajectory } from '../../../orbit/trajectory';
import type { Acquisition } from '../../../radar/acquisition';
import { headingFromRest } from '../../../radar/attitude';
import { SPEED_OF_LIGHT } from '../../../radar/radar';
import type { Scenario } from '../../../scenario/scenario';
import type { ModeOf } from '../../../scenario/sections/mode';
import { flySteadySweep, footprintStep } from '../baselines/design';
import {
  figure,
  spoken,
  spokenKm,
  warnIf,
  type DesignBase,
  type Designed,
  type DesignStep,
  type NamedPlace,
} from '../design';
import { widestDopplerBand } from '../flight';
import { arcAbout, LONGEST_HALF_SPAN } from '../pass';
import {
  closestApproach,
  evenRateClock,
  fitSceneModel,
  historyInScene,
  PHASE_LIMIT,
  phaseErrors,
  type SceneRangeModel,
} from '../../../radar/range-model';
import { apertureTime, siteOf, stripmapResolution, type Site } from '../site';
import { reflectorGrid } from '../strip';
import { placeOnStrip, type Strip } from '../../../earth/strip';

export interface ErrorCurve {
  /** Metres, of scene size or of resolution. */
  readonly at: readonly number[];
  readonly radians: readonly number[];
}

export interface MeoDesign extends DesignBase {
  readonly type: 'meo';
  readonly algorithm: 'two-step';
  readonly model: SceneRangeModel;
  readonly resolution: number;
  /** Seconds, at the centre. */
  readonly aperture: number;
  readonly modelError: number;
  readonly errorBySize: ErrorCurve;
  readonly errorByResolution: ErrorCurve;
}

const CURVE_POINTS = 13;
/** Pulses, after decimation. */
const LONGEST_APERTURE = 65_000;

/** The largest phase error of a model over the targets' apertures. */
function worstError(
  site: Site,
  trajectory: Trajectory,
  model: SceneRangeModel,
  targets: readonly Vec3[],
  aperture: number,
) {
  const errors = targets.flatMap((target) => {
    const { time: closest, range } = closestApproach(trajectory, target, model.centre.time);
    const history = historyInScene(model, range - model.centre.range, closest - model.centre.time);
    const times = linspace(closest - aperture / 2, closest + aperture / 2, 5);
    return phaseErrors(
      trajectory,
      target,
      times,
      (time) => range + polynomialAt(history, time - closest),
      site.wavelength,
    );
  });
  return maxOf(errors.map(Math.abs));
}

/** How the model's error grows with a square scene's side, and as the resolution gets finer, as far as one arc reaches. */
function errorCurves(site: Site, resolution: number) {
  const errorFor = (strip: Strip, wanted: number) => {
    const aperture = apertureTime(site, wanted);
    const trajectory = arcAbout(
      site.crossing,
      Math.min(LONGEST_HALF_SPAN, (strip.length / site.groundSpeed + aperture) / 2),
    );
    const targets = reflectorGrid(strip, 3).map(({ position }) => position);
    return worstError(site, trajectory, fitSceneModel(trajectory, strip, aperture, 0), targets, aperture);
  };
  const geometric = (from: number, to: number) => linspace(Math.log(from), Math.log(to), CURVE_POINTS).map(Math.exp);
  const side = Math.max(site.strip.length, site.strip.width, 2000);
  const spareTime = 2 * LONGEST_HALF_SPAN - site.strip.length / site.groundSpeed - apertureTime(site, resolution);
  // A scene that reached under the satellite would have no one range for each place.
  const widest = Math.min(
    10 * side,
    site.slantRange * Math.sin(site.crossing.incidence),
    side + spareTime * site.groundSpeed,
  );
  const sizes = geometric(side / 4, Math.max(widest, side));
  const finest = Math.max(resolution / 16, apertureTime(site, 1) / (apertureTime(site, resolution) + spareTime));
  const resolutions = geometric(finest, 2 * resolution);
  return {
    errorBySize: {
      at: sizes,
      radians: sizes.map((size) => errorFor({ ...site.strip, length: size, width: size }, resolution)),
    },
    errorByResolution: { at: resolutions, radians: resolutions.map((wanted) => errorFor(site.strip, wanted)) },
  };
}

/** The widest scene over which chirp scaling may take the range FM rate as fixed [Liu-MEO, eq. 19]. */
function widestForChirpScaling({ scenario, crossing }: Site, { k2 }: SceneRangeModel, dopplerBand: number): number {
  const { carrierHz, bandwidthHz } = scenario.radar;
  const change = SPEED_OF_LIGHT * (dopplerBand * bandwidthHz) ** 2 * Math.abs(k2[1]) * Math.sin(crossing.incidence);
  return (16 * carrierHz ** 3 * k2[0] ** 2) / change;
}

/** The centre, the middles of the edges and the corners. */
function namedReflectors({ strip, terrain }: Site): NamedPlace[] {
  const rows = strip.width < 600 ? [0] : [0, -1, 1];
  return rows.flatMap((row) =>
    [0, -1, 1].map((column) => {
      const words = [['Start', '', 'End'][column + 1], ['left', '', 'right'][row + 1]].filter(Boolean);
      const name = words.length === 0 ? 'Centre' : `${words.join(' ')} ${words.length === 2 ? 'corner' : 'edge'}`;
      return {
        name: name[0].toUpperCase() + name.slice(1),
        position: placeOnStrip(strip, (column * strip.length) / 2, (row * strip.width) / 2, terrain),
      };
    }),
  );
}

function stepsOf(
  site: Site,
  acquisition: Acquisition,
  design: Omit<MeoDesign, 'steps'>,
  prf: number,
  widest: number,
): DesignStep[] {
  const { model, resolution, aperture, modelError } = design;
  const { yaw, pitch } = headingFromRest(acquisition.trajectory, acquisition.design, model.centre.time, false);
  const r = (site.strip.width * Math.sin(site.crossing.incidence)) / 2;
  const t = site.strip.length / site.groundSpeed / 2;
  const phase = (k2: number) => Math.abs((Math.PI * k2 * aperture ** 2) / site.wavelength);
  const clock = evenRateClock(model);
  return [
    footprintStep(site),
    {
      title: 'Zero-Doppler steering',
      reason: 'From so high the ground turns at much of the satellite’s own speed, so the yaw is large.',
      figures: [
        figure('Yaw', degrees(yaw), '°'),
        figure('Pitch', degrees(pitch), '°'),
        figure('Footprint speed', site.groundSpeed, 'm/s'),
        figure('Aperture time', aperture, 's'),
        figure('Azimuth resolution', resolution, 'm'),
        figure('Doppler band', widestDopplerBand(acquisition), 'Hz'),
        figure('PRF', prf, 'Hz'),
      ],
    },
    {
      title: 'Fourth-order range model',
      reason: 'One model for the whole scene, whose coefficients vary with range and with time of closest approach.',
      figures: [
        figure('Second order', model.k2[0], 'm/s²'),
        figure('Third order', 1e6 * model.k3[0], 'µm/s³'),
        figure('Fourth order', 1e9 * model.k4, 'nm/s⁴'),
        figure('Largest phase error', modelError, 'rad'),
        figure('Widest scene for chirp scaling', widest / 1000, 'km'),
      ],
    },
    {
      title: 'Resampling in time',
      reason: 'A stretched clock gives every target on the middle range the same FM rate.',
      figures: [
        figure('Phase it removes at the scene’s ends', phase(model.k2[2] * t) + phase(model.k2[5] * t * t), 'rad'),
        figure('Largest shift of the clock', 1000 * (Math.abs(clock[2]) * t ** 2 + Math.abs(clock[3]) * t ** 3), 'ms'),
      ],
    },
    {
      title: 'Resampling in Doppler',
      reason:
        'What is left grows with range and azimuth together. A stretched Doppler axis removes it, range by range.',
      figures: [
        figure(
          'Phase it removes at the corners',
          phase((model.k2[4] - (model.k2[1] * model.k2[2]) / model.k2[0]) * r * t),
          'rad',
        ),
      ],
    },
  ];
}

/** Stripmap from a high orbit, with the model of [Liu-MEO]. */
export function designMeo(scenario: Scenario, mode: ModeOf<'meo'>): Designed<MeoDesign> {
  const site = siteOf(scenario, 'flight');
  const { take, prf, crossingTime, warnings } = flySteadySweep(site, mode.prfHz);
  const { acquisition } = take;
  const resolution = stripmapResolution(site);
  const aperture = apertureTime(site, resolution);
  const model = fitSceneModel(acquisition.trajectory, site.strip, aperture, crossingTime);
  const reflectors = namedReflectors(site);
  const judged = [...reflectors, ...take.points].map(({ position }) => position);
  const modelError = worstError(site, acquisition.trajectory, model, judged, aperture);
  const widest = widestForChirpScaling(site, model, widestDopplerBand(acquisition));
  const isDone = {
    'time-resampling': mode.timeResampling,
    'doppler-resampling': mode.dopplerResampling,
    'chirp-scaling': true,
  };
  const derived = {
    type: 'meo',
    algorithm: 'two-step',
    strip: site.strip,
    reflectors,
    model,
    processing: { without: OPTIONAL_STEPS['two-step'].filter((step) => !isDone[step]) },
    resolution,
    aperture,
    modelError,
    ...errorCurves(site, resolution),
  } as const;
  const limits = [
    warnIf(
      modelError > PHASE_LIMIT,
      `The scene-wide range model misses the true orbit by ${spoken(modelError)} rad, beyond the limit of π/4, so parts of the image defocus.`,
      'Use a smaller or flatter scene or a longer antenna, or focus by backprojection.',
    ),
    warnIf(
      aperture * Math.min(prf, 2.5 * widestDopplerBand(acquisition)) > LONGEST_APERTURE,
      `An aperture of ${spoken(aperture)} s may be more than this processor can hold at full resolution.`,
      'Lengthen the antenna, or choose subaperture backprojection for the image.',
    ),
    warnIf(
      site.strip.width > widest,
      `Chirp scaling holds for ${spokenKm(widest)} across the track here, and the scene is ${spokenKm(site.strip.width)} wide.`,
      'Narrow the corridor, or use less bandwidth.',
    ),
  ].flat();
  return {
    take,
    design: { ...derived, steps: stepsOf(site, acquisition, derived, prf, widest) },
    warnings: [...warnings, ...limits],
  };
}
