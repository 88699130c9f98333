import { polynomialAt } from '../../../math/polynomial';
import { clamp, linspace, maxOf, tabulate } from '../../../math/scalar';
import type { Vec3 } from '../../../math/vec3';
import type { Acquisition } from '../../../radar/acquisition';
import { azimuthResolution } from '../../../radar/resolution';
import type { Scenario } from '../../../scenario/scenario';
import { LONGEST_SUBAPERTURE, SHORTEST_SUBAPERTURE, type ModeOf } from '../../../scenario/sections/mode';
import type { Problem } from '../../take';
import { figure, spoken, warnIf, type DesignBase, type Designed, type DesignStep } from '../design';
import { flightOver } from '../flight';
import { arcAbout } from '../pass';
import { steadyPulses, timeSteadily } from '../pulses';
import { curvedModel, historyAtRange, straightModel, type OrbitModel } from '../../../focus/streaming/model';
import { closestApproach, fitSceneModel, PHASE_LIMIT, phaseErrors } from '../../../radar/range-model';
import { apertureTime, footprintFigures, passFigures, siteOf, staringWarnings, type Site } from '../site';
import { lawAimedAt } from '../steering';
import { reflectorGrid, targetPoints } from '../strip';

export interface StreamingDesign extends DesignBase {
  readonly type: 'streaming-spotlight';
  readonly algorithm: 'streaming';
  readonly prf: number;
  readonly subaperturePulses: number;
  readonly subapertures: number;
  readonly model: OrbitModel;
  /** At the centre, after each subaperture. */
  readonly resolutions: readonly number[];
  /** The largest phase error over the reflectors, at even steps through the acquisition. */
  readonly modelErrors: { readonly times: number[]; readonly curved: number[]; readonly hyperbolic: number[] };
}

function worstErrors(
  { trajectory }: Acquisition,
  model: OrbitModel,
  targets: Vec3[],
  times: number[],
  wavelength: number,
) {
  const reading = (time: number) => polynomialAt(model.clock, time - model.centre.time);
  const errors = targets.map((target) => {
    const { time: closest, range } = closestApproach(trajectory, target, model.centre.time);
    const history = historyAtRange(model, range - model.centre.range);
    const modelled = (time: number) => range + polynomialAt(history, reading(time) - reading(closest));
    return phaseErrors(trajectory, target, times, modelled, wavelength);
  });
  return times.map((_, i) => maxOf(errors.map((error) => Math.abs(error[i]))));
}

/** The Doppler bands, in hertz, that one subaperture must hold besides its own sweep. */
function bandsOf(site: Site, aperture: number) {
  const { radar } = site.scenario;
  const sceneBand = (2 * site.flightSpeed * site.strip.length) / (site.wavelength * site.slantRange);
  const sweepRate = (2 * site.flightSpeed * site.groundSpeed) / (site.wavelength * site.slantRange);
  // Doppler scales with frequency, so the outermost subaperture's band leans across the chirp.
  const lean = (sweepRate * aperture * radar.bandwidthHz) / (2 * radar.carrierHz);
  return { sceneBand, sweepRate, lean };
}

function stepsOf(
  site: Site,
  design: Omit<StreamingDesign, 'steps'>,
  curved: OrbitModel,
  longest: number,
): DesignStep[] {
  const { prf, subaperturePulses, subapertures, resolutions, modelErrors } = design;
  const { sceneBand, sweepRate, lean } = bandsOf(site, (subapertures * subaperturePulses) / prf);
  return [
    {
      title: 'The pass',
      reason: 'The beam stares at the scene’s centre, so the footprint is the largest scene.',
      figures: [...passFigures(site), ...footprintFigures(site)],
    },
    {
      title: 'Subaperture length',
      reason: 'The Doppler centroid may sweep only through what the scene leaves of the PRF. A power of two is taken.',
      figures: [
        figure('PRF', prf, 'Hz'),
        figure('Doppler band of the scene', sceneBand, 'Hz'),
        figure('Lean across the chirp', lean, 'Hz'),
        figure('Centroid sweep', sweepRate, 'Hz/s'),
        figure('Most pulses', Math.max(0, Math.floor(longest))),
        figure('Pulses', subaperturePulses),
        figure('Recording time', subaperturePulses / prf, 's'),
      ],
    },
    {
      title: 'Number of subapertures',
      reason: 'Each one added narrows the response, until it meets the resolution asked for.',
      figures: [
        figure('Subapertures', subapertures),
        figure('Resolution after one', resolutions[0], 'm'),
        figure('Resolution after all', resolutions[subapertures - 1], 'm'),
      ],
    },
    {
      title: 'Range model',
      reason: 'An accelerating straight flight, with two residual terms, is fitted to the true orbit over the scene.',
      figures: [
        figure('Equivalent speed', curved.speed[0], 'm/s'),
        figure('Its change with range', 1000 * curved.speed[1], 'm/s per km'),
        figure('Equivalent acceleration', 2 * curved.speed[0] * curved.clock[2], 'm/s²'),
        figure('Cubic residual', 1000 * curved.cubic, 'mm/s³'),
        figure('Quartic residual', 1000 * curved.quartic, 'mm/s⁴'),
        figure('Largest phase error', maxOf(modelErrors.curved), 'rad'),
        figure('With a plain hyperbola', maxOf(modelErrors.hyperbolic), 'rad'),
      ],
    },
  ];
}

function warningsOf(
  site: Site,
  mode: ModeOf<'streaming-spotlight'>,
  design: StreamingDesign,
  longest: number,
): Problem[] {
  const error = maxOf(design.modelErrors[mode.rangeModel]);
  return [
    staringWarnings(site),
    warnIf(
      design.subaperturePulses > longest,
      `Subapertures of ${design.subaperturePulses} pulses hold more Doppler than the PRF, so the scene’s ends would alias if it were focused in one piece.`,
      longest < SHORTEST_SUBAPERTURE
        ? 'Shorten the line, or raise the PRF.'
        : `Use at most ${Math.floor(longest)} pulses.`,
    ),
    warnIf(
      error > PHASE_LIMIT,
      `The ${mode.rangeModel} range model misses the true orbit by ${spoken(error)} rad, beyond the limit of π/4, so the image defocuses.`,
      mode.rangeModel === 'hyperbolic'
        ? 'Use the curved-orbit model.'
        : 'Ask for a coarser resolution or a smaller, flatter scene, or focus by backprojection.',
    ),
  ].flat();
}

/** A staring spotlight, cut into subapertures that are focused as they are recorded. */
export function designStreaming(scenario: Scenario, mode: ModeOf<'streaming-spotlight'>): Designed<StreamingDesign> {
  const site = siteOf(scenario, 'flight');
  const { strip, wavelength } = site;
  const aperture = apertureTime(site, scenario.target.resolutionM);
  const halfSpan = 0.6 * aperture + LONGEST_SUBAPERTURE / Math.max(scenario.radar.minPrfHz, 500) + 2;
  const trajectory = arcAbout(site.crossing, halfSpan);
  const law = lawAimedAt(trajectory, { zeroDoppler: true }, () => strip.centre, halfSpan);
  const flightOf = (time: number) => flightOver(site, trajectory, law, { start: -time / 2, end: time / 2 });

  const { prf, warnings } = timeSteadily(site, flightOf(1.1 * aperture).flight, mode.prfHz);
  const { sceneBand, sweepRate, lean } = bandsOf(site, aperture);
  const longest = ((prf - sceneBand - lean) * prf) / sweepRate;
  // A scene that leaves no room is warned of, and is still focused a window at a time.
  const room = longest < SHORTEST_SUBAPERTURE ? (prf * prf) / (4 * sweepRate) : longest;
  const fitting = clamp(Math.min(room, (aperture * prf) / 4), SHORTEST_SUBAPERTURE, LONGEST_SUBAPERTURE);
  const subaperturePulses = mode.subaperturePulses || 2 ** Math.floor(Math.log2(fitting));
  const subapertures = Math.ceil((aperture * prf) / subaperturePulses);
  const cut = flightOf((subapertures * subaperturePulses) / prf);
  // Half an interval short, so that rounding cannot add a pulse.
  const flight = { ...cut.flight, duration: (subapertures * subaperturePulses - 0.5) / prf };
  const { pulses, segments } = steadyPulses(flight, prf);
  const acquisition = { ...flight, pulses };

  const curved = curvedModel(fitSceneModel(flight.trajectory, strip, flight.duration, cut.crossingTime));
  const reflectors = reflectorGrid(strip, 3, site.terrain);
  const times = linspace(0, flight.duration, 61);
  const errorsOf = (model: OrbitModel) =>
    worstErrors(
      acquisition,
      model,
      reflectors.map(({ position }) => position),
      times,
      wavelength,
    );
  const derived = {
    type: 'streaming-spotlight',
    algorithm: 'streaming',
    strip,
    reflectors,
    prf,
    subaperturePulses,
    subapertures,
    model: curved,
    processing: { subaperturePulses, without: mode.rangeModel === 'curved' ? [] : (['curved-orbit'] as const) },
    resolutions: tabulate(subapertures, (i) =>
      azimuthResolution(
        flight.trajectory,
        { start: 0, end: ((i + 1) * subaperturePulses) / prf },
        strip.centre,
        wavelength,
      ),
    ),
    modelErrors: { times, curved: errorsOf(curved), hyperbolic: errorsOf(straightModel(curved)) },
  } as const;
  const design = { ...derived, steps: stepsOf(site, derived, curved, longest) };
  return {
    take: { acquisition, points: targetPoints(site.routes, () => scenario.target.resolutionM), segments },
    design,
    warnings: [...warnings, ...warningsOf(site, mode, design, longest)],
  };
}
