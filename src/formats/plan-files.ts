import { secondsToUtc } from '../earth/time';
import { piecewiseAt } from '../math/polynomial';
import { decibels, degrees, maxOf } from '../math/scalar';
import { passes } from '../planning/evaluation/checks';
import { isFlyable, type Plan, type PlannedAcquisition } from '../planning/plan';
import type { PrfSegment, Problem } from '../planning/take';
import { bandwidthOf, carrierOf, type Acquisition } from '../radar/acquisition';
import { beamwidthsOf } from '../radar/antenna';
import { beamAt, scanAt, type BeamLaw } from '../radar/beam';
import { wavelengthOf } from '../radar/radar';

const BEAM_RATE = 1000;

/** Enough digits that the roll's acceleration can be had from second differences. */
export function beamTable({ trajectory, duration }: Acquisition, law: BeamLaw): string {
  const rows = ['time_s,x_m,y_m,z_m,boresight_x,boresight_y,boresight_z,axis_x,axis_y,axis_z,roll_deg,scan_deg'];
  for (let row = 0; row <= duration * BEAM_RATE + 1e-6; row++) {
    const time = row / BEAM_RATE;
    const { position, boresight, azimuthAxis } = beamAt(trajectory, law, time);
    const angles = [piecewiseAt(law.roll, time), scanAt(law, time)].map(degrees);
    const fine = [...boresight, ...azimuthAxis, ...angles].map((value) => value.toFixed(13));
    rows.push([time.toFixed(3), ...position.map((value) => value.toFixed(7)), ...fine].join(','));
  }
  return `${rows.join('\n')}\n`;
}

export function pulseTable(acquisition: Acquisition): string {
  const { pulses, radar } = acquisition;
  const width = radar.pulseWidthS.toExponential();
  const rows = Array.from(
    pulses.times,
    (time, i) =>
      `${time.toFixed(12)},${width},${carrierOf(acquisition, i)},${bandwidthOf(acquisition, i)},${pulses.recorded[i]}\n`,
  );
  return `time_s,width_s,carrier_hz,bandwidth_hz,recorded\n${rows.join('')}`;
}

export function segmentTable({ flown }: Acquisition, segments: readonly PrfSegment[]): string {
  const scanDeg = (time: number) => degrees(piecewiseAt(flown.scan, time)).toFixed(6);
  const rows = segments.map(
    ({ start, end, prf }) => `${start.toFixed(6)},${end.toFixed(6)},${prf},${scanDeg(start)},${scanDeg(end)}\n`,
  );
  return `start_s,end_s,prf_hz,scan_start_deg,scan_end_deg\n${rows.join('')}`;
}

const tableNames = (index: number) => ({
  beamTable: `acquisition-${index + 1}-beam.csv`,
  flownBeamTable: `acquisition-${index + 1}-flown-beam.csv`,
  pulseTable: `acquisition-${index + 1}-pulses.csv`,
  segmentTable: `acquisition-${index + 1}-prf-segments.csv`,
});

function describeAcquisition({ acquisition, evaluation, segments }: PlannedAcquisition, index: number) {
  const widths = beamwidthsOf(acquisition.radar);
  return {
    satellite: acquisition.satellite,
    startUtc: acquisition.startUtc,
    durationS: acquisition.duration,
    flyable: evaluation.flyable,
    wavelengthM: wavelengthOf(acquisition.radar),
    azimuthBeamwidthRad: widths.azimuth,
    elevationBeamwidthRad: widths.elevation,
    meanResolutionM: evaluation.design.meanResolution,
    resolutionFluctuation: evaluation.design.fluctuation,
    flownResolutionFluctuation: evaluation.flown.fluctuation,
    greatestOffsetM: maxOf([0, ...evaluation.budgets.map((budget) => budget.offset)]),
    worstPeakGainNeszDb: decibels(maxOf(evaluation.budgets.map((budget) => budget.peakGainNesz))),
    dataLoss: evaluation.dataLoss,
    dataVolumeBytes: Math.round(evaluation.dataVolume),
    prfSegments: Math.max(1, segments.length),
    checks: evaluation.checks.map((check) => {
      const { label, kind, value, sense, bound, unit } = check;
      return { label, kind, value, sense, bound, unit, passes: passes(check) };
    }),
    ...tableNames(index),
  };
}

const describeProblem = ({ cause, fix }: Problem) => ({ cause, fix });

/** The contents of `plan.json`. */
export const describePlan = (plan: Plan) => ({
  coverage: plan.coverage,
  flyable: isFlyable(plan),
  acquisitions: plan.acquisitions.map(describeAcquisition),
  stretches: plan.shares.map(({ line, from, to, acquisition, problem }) => ({
    line,
    fromM: from,
    toM: to,
    acquisition,
    why: problem?.cause,
  })),
  opportunities: plan.opportunities.map(({ satellite, time, ascending, side, incidence, share, tightestLimit }) => ({
    satellite,
    utc: secondsToUtc(Math.round(time)),
    ascending,
    side,
    incidenceDeg: incidence.map(degrees),
    estimatedShare: share,
    tightestLimit,
  })),
  problems: plan.problems.map(describeProblem),
  warnings: plan.warnings.map(describeProblem),
});

/** The text is made when asked for, since a campaign's tables run to hundreds of megabytes. */
export interface TextFile {
  readonly name: string;
  readonly text: () => string;
}

/** The tables that `plan.json` names. */
export const planTables = (plan: Plan): TextFile[] =>
  plan.acquisitions.flatMap(({ acquisition, segments }, index) => {
    const names = tableNames(index);
    return [
      { name: names.beamTable, text: () => beamTable(acquisition, acquisition.design) },
      { name: names.flownBeamTable, text: () => beamTable(acquisition, acquisition.flown) },
      { name: names.pulseTable, text: () => pulseTable(acquisition) },
      { name: names.segmentTable, text: () => segmentTable(acquisition, segments) },
    ];
  });

/** `plan.json`, with any further fields, after its tables. */
export const planFiles = (plan: Plan, more: object = {}): TextFile[] => [
  ...planTables(plan),
  { name: 'plan.json', text: () => `${JSON.stringify({ ...describePlan(plan), ...more }, undefined, 2)}\n` },
];
