import { degrees, radians } from '../../../math/scalar';
import { findRoot } from '../../../math/solve';
import { dot, unit } from '../../../math/vec3';
import { positionAt, velocityAt } from '../../../orbit/trajectory';
import { azimuthResolution, incidenceAngle, lineOfSight } from '../../../radar/resolution';
import type { Scenario } from '../../../scenario/scenario';
import type { ModeOf } from '../../../scenario/sections/mode';
import { steersToZeroDoppler } from '../along-track';
import { timingStep, type BaselineDesign } from '../baselines/design';
import { figure, type Designed, type DesignStep } from '../design';
import { flightOver } from '../flight';
import { arcAbout } from '../pass';
import { timeFlight } from '../pulses';
import { apertureTime, footprintFigures, passFigures, siteOf, staringWarnings } from '../site';
import { lawAimedAt } from '../steering';
import { reflectorGrid, targetPoints } from '../strip';

/** A beam that stares at the scene's centre, about the moment of the squint asked for, until the dwell gives the resolution. */
export function designSpotlight(
  scenario: Scenario,
  { prfHz, squintDeg }: ModeOf<'spotlight'>,
): Designed<BaselineDesign> {
  const site = siteOf(scenario, 'flight');
  const { strip, wavelength } = site;
  const { resolutionM } = scenario.target;
  const squint = radians(squintDeg);
  const lead = (Math.tan(Math.abs(squint)) * site.slantRange) / site.groundSpeed;
  // Squint lengthens the range and turns the iso-range line from the flight, and both lengthen the dwell.
  const longest = (2 * apertureTime(site, resolutionM)) / Math.cos(squint) ** 3;
  const halfSpan = 1.1 * lead + longest / 2 + 2;
  const trajectory = arcAbout(site.crossing, halfSpan);
  const squintAtTime = (time: number) =>
    Math.asin(dot(lineOfSight(trajectory, time, strip.centre), unit(velocityAt(trajectory, time))));
  const middle = findRoot((time) => squintAtTime(time) - squint, -halfSpan, halfSpan, 1e-6);
  const dwellOf = (seconds: number) => ({ start: middle - seconds / 2, end: middle + seconds / 2 });
  const sharpness = (seconds: number) =>
    resolutionM / azimuthResolution(trajectory, dwellOf(seconds), strip.centre, wavelength);
  const seconds = findRoot((each) => sharpness(each) - 1, longest / 8, longest, 1e-6);

  const law = lawAimedAt(
    trajectory,
    { zeroDoppler: steersToZeroDoppler(site) },
    () => strip.centre,
    seconds / 2 + 1,
    middle,
  );
  const { flight } = flightOver(site, trajectory, law, dwellOf(seconds));
  const { prf, pulses, segments, warnings } = timeFlight(site, flight, prfHz);
  const take = { acquisition: { ...flight, pulses }, points: targetPoints(site.routes, () => resolutionM), segments };
  const steps: DesignStep[] = [
    {
      title: 'The pass',
      reason: 'At the closest approach. The beam stares at the scene’s centre, so the footprint is the largest scene.',
      figures: [...passFigures(site), ...footprintFigures(site)],
    },
    {
      title: 'The dwell',
      reason: 'It lasts until the line of sight has turned far enough for the resolution.',
      figures: [
        figure('Squint', squintDeg, '°'),
        figure('Before the closest approach', -middle, 's'),
        figure('Incidence', degrees(incidenceAngle(positionAt(trajectory, middle), strip.centre)), '°'),
      ],
    },
    timingStep(take, prf),
  ];
  return {
    take,
    warnings: [...staringWarnings(site), ...warnings],
    design: { type: 'spotlight', strip, reflectors: reflectorGrid(strip, 3, site.terrain), steps },
  };
}
