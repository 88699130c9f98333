import { ecefToGeodetic, groundPoint } from '../../earth/wgs84';
import { windowAt } from '../../focus/weighting';
import { lerp } from '../../math/scalar';
import { distance, dot, subtract, type Vec3 } from '../../math/vec3';
import { velocityAt } from '../../orbit/trajectory';
import type { Acquisition } from '../../radar/acquisition';
import { ambiguityRatios, meanPattern, pathThroughBeam, type Aperture, type Passage } from '../../radar/ambiguity';
import { beamwidthsOf } from '../../radar/antenna';
import { beamAt, offsetInBeam, type BeamLaw } from '../../radar/beam';
import { noiseEquivalentSigmaZero } from '../../radar/noise';
import { groundAxes, groundRangeResolution, incidenceAngle, middleOf, type Dwell } from '../../radar/resolution';
import { recordedCut } from '../../radar/swath';
import type { Scenario } from '../../scenario/scenario';
import type { TargetPoint } from '../take';
import type { ImageRatios } from '../timing/prf-bounds';
import type { Arc } from './dwells';
import { prfAt } from './motion';

/** The budgets at one point of the target. Noise and ambiguities are power ratios. */
export interface PointBudget {
  readonly point: TargetPoint;
  readonly time: number;
  /** From the point to the track of the beam's centre on the ground. */
  readonly offset: number;
  readonly incidence: number;
  readonly groundRangeResolution: number;
  readonly swathWidth: number;
  /** As the processor in use leaves it over the point's dwell, and as data sheets give it, at the peak gain. */
  readonly nesz: number;
  readonly peakGainNesz: number;
  readonly azimuthAmbiguity: number;
  readonly rangeAmbiguity: number;
}

export const apertureOf = ({ imaging: { window, compensatePattern } }: Pick<Scenario, 'imaging'>): Aperture => ({
  windowAt: (moment) => windowAt(window, moment),
  compensatePattern,
});

export function passageOf(
  { trajectory, radar }: Arc,
  law: BeamLaw,
  dwell: Dwell,
  target: Vec3,
  aperture: Aperture,
): Passage {
  const widths = beamwidthsOf(radar);
  const beamIn = (moment: number) => beamAt(trajectory, law, lerp(dwell.start, dwell.end, 0.5 + moment));
  return {
    target,
    beam: beamIn(0),
    velocity: velocityAt(trajectory, middleOf(dwell)),
    path: pathThroughBeam((moment) => offsetInBeam(beamIn(moment), widths, target), aperture),
  };
}

/** NESZ in a passage at a PRF, for the pattern that the processor sees. */
function neszIn({ trajectory, radar }: Arc, { target, beam, velocity }: Passage, time: number) {
  const slantRange = distance(target, beam.position);
  const incidence = incidenceAngle(beam.position, target);
  const crossSpeed = dot(velocity, groundAxes(trajectory, time, target).isoRange);
  return (prf: number, pattern: number) =>
    noiseEquivalentSigmaZero(radar, { slantRange, incidence, crossSpeed, prf, pattern });
}

export function imageRatiosAt(arc: Arc, law: BeamLaw, dwell: Dwell, target: Vec3, aperture: Aperture): ImageRatios {
  const passage = passageOf(arc, law, dwell, target, aperture);
  const atOneHertz = neszIn(arc, passage, middleOf(dwell))(1, meanPattern(passage.path));
  return { ...ambiguityRatios(arc.radar, passage), nesz: (prf) => atOneHertz / prf };
}

export function budgetAt(acquisition: Acquisition, point: TargetPoint, dwell: Dwell, aperture: Aperture): PointBudget {
  const { trajectory, radar, design } = acquisition;
  const { position } = point;
  const time = middleOf(dwell);
  const passage = passageOf(acquisition, design, dwell, position, aperture);
  const { beam, path } = passage;
  const { height } = ecefToGeodetic(position);
  const prf = prfAt(acquisition, time);
  const incidence = incidenceAngle(beam.position, position);
  const ambiguity = ambiguityRatios(radar, passage);
  const cut = recordedCut(acquisition, time, height);
  const neszAt = neszIn(acquisition, passage, time);
  return {
    point,
    time,
    offset: Math.abs(dot(subtract(position, groundPoint(beam.position, beam.boresight, height)), cut.across)),
    incidence,
    groundRangeResolution: groundRangeResolution(trajectory, time, position, radar.bandwidthHz),
    swathWidth: cut.width,
    nesz: neszAt(prf, meanPattern(path)),
    peakGainNesz: neszAt(prf, 1),
    azimuthAmbiguity: ambiguity.azimuth(prf),
    rangeAmbiguity: ambiguity.range(prf),
  };
}
