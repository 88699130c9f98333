import { clockText } from '../earth/sun';
import { secondsToUtc } from '../earth/time';
import { groundPoint } from '../earth/wgs84';
import { piecewiseAt } from '../math/polynomial';
import { degrees, maxOf, minOf } from '../math/scalar';
import { passes } from '../planning/evaluation/checks';
import { keepsBudgets, worstBudgetsOf } from '../planning/evaluation/evaluate';
import type { ErrorTolerance } from '../planning/evaluation/tolerance';
import {
  deliveryOf,
  finishOf,
  hiddenShareOf,
  isFlyable,
  shortfallOf,
  verdictOf,
  worstResolutionOf,
  type Plan,
  type PlannedAcquisition,
} from '../planning/plan';
import type { PrfSegment, Problem } from '../planning/take';
import { bandwidthOf, carrierOf, pulsesInFlight, type Acquisition, type Margins } from '../radar/acquisition';
import { beamwidthsOf } from '../radar/antenna';
import { quaternionOf, type Quaternion } from '../radar/attitude';
import { angleAt, beamAt, bodyAt, scanAt, type BeamLaw } from '../radar/beam';
import { wavelengthOf } from '../radar/radar';
import { incidenceAngle } from '../radar/resolution';

const BEAM_RATE = 1000;

/** Enough digits that the body's acceleration can be had from second differences. */
export function beamTable({ trajectory, duration }: Acquisition, law: BeamLaw): string {
  const rows = [
    'time_s,x_m,y_m,z_m,boresight_x,boresight_y,boresight_z,axis_x,axis_y,axis_z,roll_deg,scan_deg,elevation_scan_deg,qx,qy,qz,qw',
  ];
  let attitude: Quaternion | undefined;
  for (let row = 0; row <= duration * BEAM_RATE + 1e-6; row++) {
    const time = row / BEAM_RATE;
    const { position, boresight, azimuthAxis } = beamAt(trajectory, law, time);
    const angles = [piecewiseAt(law.roll, time), scanAt(law, time), angleAt(law.elevationScan, time)].map(degrees);
    attitude = quaternionOf(bodyAt(trajectory, law, time), attitude);
    const fine = [...boresight, ...azimuthAxis, ...angles].map((value) => value.toFixed(13));
    rows.push(
      [
        time.toFixed(3),
        ...position.map((value) => value.toFixed(7)),
        ...fine,
        ...attitude.map((part) => part.toFixed(15)),
      ].join(','),
    );
  }
  return `${rows.join('\n')}\n`;
}

export function pulseTable(acquisition: Acquisition): string {
  const { pulses, radar } = acquisition;
  const width = radar.pulseWidthS.toExponential();
  const rows = Array.from(
    pulses.times,
    (time, i) =>
      `${time.toFixed(12)},${width},${carrierOf(acquisition, i)},${bandwidthOf(acquisition, i)},${pulses.recorded[i]},${pulses.windowStarts[i].toFixed(10)},${pulses.windowLengths[i].toFixed(10)}\n`,
  );
  return `time_s,width_s,carrier_hz,bandwidth_hz,recorded,window_start_s,window_length_s\n${rows.join('')}`;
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

/** At the beam's centre, at mid-time. */
export function middleIncidence({ trajectory, design, duration, groundHeight }: Acquisition): number {
  const { position, boresight } = beamAt(trajectory, design, duration / 2);
  return incidenceAngle(position, groundPoint(position, boresight, piecewiseAt(groundHeight, duration / 2)));
}

const utcOf = (seconds?: number) =>
  seconds !== undefined && Number.isFinite(seconds) ? secondsToUtc(seconds) : undefined;

const describeMargins = ({ pointingError, timingError, heightError }: Margins) => ({
  pointingErrorDeg: Number(degrees(pointingError).toPrecision(12)),
  timingErrorS: timingError,
  heightErrorM: heightError,
});

function describeRepeat({ of, daysApart, places }: NonNullable<PlannedAcquisition['repeat']>) {
  return {
    of,
    daysApart,
    perpendicularBaselineM: maxOf(places.map((place) => place.perpendicularBaseline)),
    criticalBaselineM: minOf(places.map((place) => place.criticalBaseline)),
    leastDopplerOverlap: minOf(places.map((place) => place.dopplerOverlap)),
    along: places.map(({ point, perpendicularBaseline, criticalBaseline, dopplerOverlap }) => ({
      alongM: point.along,
      perpendicularBaselineM: perpendicularBaseline,
      criticalBaselineM: criticalBaseline,
      dopplerOverlap,
    })),
  };
}

function describeAcquisition(planned: PlannedAcquisition, index: number) {
  const { acquisition, evaluation, segments, repeat, deliveredAt } = planned;
  const widths = beamwidthsOf(acquisition.radar);
  const { neszDb, peakGainNeszDb, ...worst } = worstBudgetsOf(evaluation);
  return {
    satellite: acquisition.satellite,
    platform: acquisition.platform,
    startUtc: acquisition.startUtc,
    durationS: acquisition.duration,
    flyable: evaluation.flyable,
    withinBudgets: keepsBudgets(evaluation),
    wavelengthM: wavelengthOf(acquisition.radar),
    azimuthBeamwidthRad: widths.azimuth,
    elevationBeamwidthRad: widths.elevation,
    incidenceDeg: degrees(middleIncidence(acquisition)),
    shadowShare: hiddenShareOf(planned, 'shadow'),
    layoverShare: hiddenShareOf(planned, 'layover'),
    worstResolutionM: evaluation.flown.worst?.resolution,
    askedResolutionM: evaluation.flown.worst?.asked,
    meanResolutionM: evaluation.design.meanResolution,
    resolutionFluctuation: evaluation.design.fluctuation,
    flownResolutionFluctuation: evaluation.flown.fluctuation,
    greatestOffsetM: maxOf([0, ...evaluation.budgets.map((budget) => budget.offset)]),
    worstNeszDb: neszDb,
    worstPeakGainNeszDb: peakGainNeszDb,
    ...worst,
    polarisation: acquisition.radar.polarisation,
    margins: describeMargins(acquisition.requested),
    dataLoss: evaluation.dataLoss,
    dataVolumeBytes: Math.round(evaluation.dataVolume),
    prfSegments: Math.max(1, segments.length),
    pulsesInFlight: pulsesInFlight(acquisition, acquisition.duration / 2),
    receiveWindow: acquisition.pulses.isWindowed ? 'requested ground' : 'footprint',
    nadir: acquisition.radar.nadir,
    nadirOverlap: evaluation.nadirOverlap,
    deliveredUtc: utcOf(deliveredAt),
    repeat: repeat && describeRepeat(repeat),
    checks: evaluation.checks.map((check) => {
      const { label, kind, value, sense, bound, unit } = check;
      return { label, kind, value, sense, bound, unit, passes: passes(check) };
    }),
    ...tableNames(index),
  };
}

const describeProblem = ({ cause, fix, remedies }: Problem) => ({ cause, fix, remedies });

/** The contents of `plan.json`. */
export const describePlan = (plan: Plan) => ({
  verdict: verdictOf(plan).text,
  coverage: plan.coverage,
  relaxedCoverage: plan.relaxedCoverage,
  designCoverage: plan.designCoverage,
  worstResolutionM: worstResolutionOf(plan)?.resolution,
  flyable: isFlyable(plan),
  margins: describeMargins(plan.margins),
  acquisitions: plan.acquisitions.map(describeAcquisition),
  finishUtc: utcOf(finishOf(plan)),
  deliveredUtc: utcOf(deliveryOf(plan)),
  requests: plan.requests.map(
    ({
      name,
      shape,
      priority,
      coverage,
      relaxedCoverage,
      designCoverage,
      acquisitions,
      problems,
      heights,
      deliveredAt,
    }) => ({
      name,
      shape,
      priority,
      coverage,
      relaxedCoverage,
      designCoverage,
      heights: heights && { source: heights.source, errorM: heights.error },
      deliveredUtc: utcOf(deliveredAt),
      acquisitions,
      why: problems[0]?.cause,
      problems: problems.map(describeProblem),
    }),
  ),
  schedule: plan.merit && { ...plan.merit, shortfall: shortfallOf(plan.merit) },
  stretches: plan.shares.map(({ request, line, from, to, acquisition, problem }) => ({
    request,
    line,
    fromM: from,
    toM: to,
    acquisition,
    why: problem?.cause,
  })),
  opportunities: plan.opportunities.map(
    ({ request, satellite, time, localTime, isDaylight, ascending, side, incidence, share, tightestLimit }) => ({
      request,
      satellite,
      utc: secondsToUtc(Math.round(time)),
      localTime: clockText(localTime),
      daylight: isDaylight,
      ascending,
      side,
      incidenceDeg: incidence.map(degrees),
      estimatedShare: share,
      tightestLimit,
    }),
  ),
  satellites: plan.satellites.map(({ problem, ...use }) => ({ ...use, why: problem?.cause })),
  problems: plan.problems.map(describeProblem),
  warnings: plan.warnings.map(describeProblem),
});

/** The `survives` of `plan.json`. */
export const describeTolerance = ({ pointing, timing }: ErrorTolerance) => ({
  pointingErrorDeg: degrees(pointing.survived),
  timingErrorS: timing.survived,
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
