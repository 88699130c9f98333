import { degrees } from '../../../math/scalar';
import type { Vec3 } from '../../../math/vec3';
import { pulsesInFlight } from '../../../radar/acquisition';
import type { Scenario } from '../../../scenario/scenario';
import type { ModeOf } from '../../../scenario/sections/mode';
import type { Take } from '../../take';
import {
  broadsideSweep,
  distanceAlong,
  flySweep,
  footprintSpeedAt,
  scanRateFor,
  steersToZeroDoppler,
  withScanRate,
} from '../along-track';
import { figure, spoken, warnIf, type DesignBase, type Designed, type DesignStep } from '../design';
import { widestDopplerBand } from '../flight';
import { footprintFigures, passFigures, siteOf, stripmapResolution, type Site } from '../site';
import { resolutionInSweep } from '../steering';
import { reflectorGrid } from '../strip';

export interface BaselineDesign extends DesignBase {
  readonly type: 'stripmap' | 'sliding-spotlight' | 'spotlight';
  readonly algorithm?: undefined;
}

export const footprintStep = (site: Site): DesignStep => ({
  title: 'Pass and footprint',
  reason: steersToZeroDoppler(site)
    ? 'The platform yaws and pitches so that the unscanned beam has no Doppler, and holds one roll angle.'
    : 'The platform holds one roll angle. It cannot yaw, so the Earth’s turning leaves the beam some Doppler.',
  figures: [
    ...passFigures(site),
    ...footprintFigures(site),
    figure('Strip along the track', site.strip.length / 1000, 'km'),
    figure('Strip across the track', site.strip.width / 1000, 'km'),
  ],
});

export const timingStep = ({ acquisition, segments }: Take, prf: number): DesignStep => ({
  title: 'Timing',
  reason:
    segments.length > 0
      ? 'One PRF samples the beam’s Doppler band and keeps the echo clear.'
      : 'The PRF follows the range, which holds the echo midway between two transmissions.',
  figures: [
    figure('Doppler band of the beam', widestDopplerBand(acquisition), 'Hz'),
    figure('PRF', prf, 'Hz'),
    figure('Pulses in flight', pulsesInFlight(acquisition, acquisition.duration / 2)),
    figure('Duration', acquisition.duration, 's'),
  ],
});

/** Flies a constant scan rate: none for stripmap, or the one that gives the strip's centre `resolution`. */
export function flySteadySweep(site: Site, prfHz: number, resolution?: number) {
  let rate = resolution ? scanRateFor(site, resolution) : 0;
  const broadside = broadsideSweep(site, footprintSpeedAt(site, rate));
  const reached = () => resolutionInSweep(withScanRate(broadside, rate), site.strip.centre, site.wavelength);
  for (let round = 0; resolution && round < 3 && Number.isFinite(reached()); round++) {
    rate += ((resolution / reached() - 1) * footprintSpeedAt(site, rate)) / site.slantRange;
  }
  const flown = flySweep(site, withScanRate(broadside, rate), {
    prfHz,
    resolutionAt: () => site.scenario.target.resolutionM,
    timeOf: (position: Vec3) => distanceAlong(site, position) / footprintSpeedAt(site, rate),
  });
  const asked = site.scenario.target.resolutionM;
  const coarse = warnIf(
    !resolution && stripmapResolution(site) > 1.1 * asked,
    `Without scanning, this antenna resolves ${spoken(stripmapResolution(site))} m, not the ${spoken(asked)} m asked for.`,
    'Shorten the antenna, ask for less, or use a spotlight mode.',
  );
  return { ...flown, rate, warnings: [...flown.warnings, ...coarse] };
}

/** Stripmap and sliding spotlight: the plain modes that the others are measured against. */
export function designBaseline(
  scenario: Scenario,
  { type, prfHz }: ModeOf<'stripmap' | 'sliding-spotlight'>,
): Designed<BaselineDesign> {
  const site = siteOf(scenario, 'flight');
  const slides = type === 'sliding-spotlight';
  const { take, prf, rate, warnings } = flySteadySweep(site, prfHz, slides ? scenario.target.resolutionM : undefined);
  const slidingFactor = footprintSpeedAt(site, rate) / site.groundSpeed;
  const steering: DesignStep = {
    title: 'Steering',
    reason: slides
      ? 'Scanning backwards at a steady rate slows the footprint, and the resolution improves in proportion.'
      : 'The beam is not scanned, so the antenna’s length alone sets the resolution.',
    figures: [
      figure('Stripmap resolution', stripmapResolution(site), 'm'),
      figure('Sliding factor', slidingFactor),
      figure('Scan rate', degrees(rate), '°/s'),
      figure('Footprint speed', footprintSpeedAt(site, rate), 'm/s'),
    ],
  };
  const reflectors = reflectorGrid(site.strip, 3, site.terrain);
  return {
    take,
    warnings,
    design: { type, strip: site.strip, reflectors, steps: [footprintStep(site), steering, timingStep(take, prf)] },
  };
}
