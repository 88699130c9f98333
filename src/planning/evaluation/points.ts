import { ecefToGeodetic, groundPoint } from '../../earth/wgs84';
import { lerp, tabulate } from '../../math/scalar';
import { dot, norm, subtract, type Vec3 } from '../../math/vec3';
import { velocityAt } from '../../orbit/trajectory';
import type { Acquisition } from '../../radar/acquisition';
import { ambiguityRatios, meanPattern, type Passage } from '../../radar/ambiguity';
import { beamwidthsOf } from '../../radar/antenna';
import { beamAt, offsetInBeam, type BeamLaw } from '../../radar/beam';
import { noiseEquivalentSigmaZero } from '../../radar/noise';
import { groundAxes, groundRangeResolution, incidenceAngle, middleOf, type Dwell } from '../../radar/resolution';
import { recordedCut } from '../../radar/swath';
import type { TargetPoint } from '../take';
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
  /** With the antenna pattern as the point meets it over its dwell, and as data sheets give it, at the peak gain. */
  readonly nesz: number;
  readonly peakGainNesz: number;
  readonly azimuthAmbiguity: number;
  readonly rangeAmbiguity: number;
}

const PATH_STEPS = 9;

export function passageOf({ trajectory, radar }: Arc, law: BeamLaw, dwell: Dwell, target: Vec3): Passage {
  const widths = beamwidthsOf(radar);
  const beams = tabulate(PATH_STEPS, (i) =>
    beamAt(trajectory, law, lerp(dwell.start, dwell.end, (i + 0.5) / PATH_STEPS)),
  );
  return {
    target,
    beam: beams[PATH_STEPS >> 1],
    velocity: velocityAt(trajectory, middleOf(dwell)),
    path: beams.map((beam) => offsetInBeam(beam, widths, target)),
  };
}

export function budgetAt(acquisition: Acquisition, point: TargetPoint, dwell: Dwell): PointBudget {
  const { trajectory, radar, design } = acquisition;
  const { position } = point;
  const time = middleOf(dwell);
  const passage = passageOf(acquisition, design, dwell, position);
  const { beam, velocity, path } = passage;
  const { height } = ecefToGeodetic(position);
  const prf = prfAt(acquisition, time);
  const sight = subtract(position, beam.position);
  const incidence = incidenceAngle(beam.position, position);
  const ambiguity = ambiguityRatios(radar, passage);
  const cut = recordedCut(acquisition, time, height);
  const crossSpeed = dot(velocity, groundAxes(trajectory, time, position).isoRange);
  const neszWith = (pattern: number) =>
    noiseEquivalentSigmaZero(radar, { slantRange: norm(sight), incidence, crossSpeed, prf, pattern });
  return {
    point,
    time,
    offset: Math.abs(dot(subtract(position, groundPoint(beam.position, beam.boresight, height)), cut.across)),
    incidence,
    groundRangeResolution: groundRangeResolution(trajectory, time, position, radar.bandwidthHz),
    swathWidth: cut.width,
    nesz: neszWith(meanPattern(path)),
    peakGainNesz: neszWith(1),
    azimuthAmbiguity: ambiguity.azimuth(prf),
    rangeAmbiguity: ambiguity.range(prf),
  };
}
