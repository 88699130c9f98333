import { secondsToUtc, utcToSeconds } from '../../earth/time';
import { tabulate } from '../../math/scalar';
import { positionAt, velocityAt } from '../../orbit/trajectory';
import type { Acquisition } from '../../radar/acquisition';
import { quaternionOf, type Quaternion } from '../../radar/attitude';
import { bodyAt } from '../../radar/beam';

/** Seconds of orbit before and after the acquisition, so that a reader can interpolate up to its ends. */
const ORBIT_MARGIN = 5;
const ATTITUDE_STEP = 0.1;

const epochAt = ({ startUtc }: Acquisition, time: number) => secondsToUtc(utcToSeconds(startUtc) + time).slice(0, -1);

/** A message in keyword-value notation, which holds printable ASCII only. */
function message(
  kind: string,
  acquisition: Acquisition,
  created: number,
  comment: string,
  frames: readonly string[],
  rest: readonly string[],
  times: readonly number[],
): string[] {
  const name =
    acquisition.satellite
      .normalize('NFKD')
      .replace(/[^ -~]/g, '')
      .trim() || 'UNKNOWN';
  return [
    kind,
    `CREATION_DATE = ${secondsToUtc(created).slice(0, 19)}`,
    'ORIGINATOR = MEANDER',
    '',
    'META_START',
    `COMMENT ${comment}`,
    `OBJECT_NAME = ${name}`,
    'OBJECT_ID = UNKNOWN',
    'CENTER_NAME = EARTH',
    ...frames,
    'TIME_SYSTEM = UTC',
    `START_TIME = ${epochAt(acquisition, times[0])}`,
    `STOP_TIME = ${epochAt(acquisition, times[times.length - 1])}`,
    ...rest,
    'META_STOP',
    '',
  ];
}

/** An Orbit Ephemeris Message (CCSDS 502.0), in kilometres and kilometres a second. */
export function writeOem(acquisition: Acquisition, created: number): string {
  const { trajectory, duration } = acquisition;
  const times = tabulate(Math.ceil(duration) + 2 * ORBIT_MARGIN + 1, (i) => i - ORBIT_MARGIN);
  const comment = 'Earth-fixed as planned, without polar motion and with UT1 taken as UTC.';
  const header = message(
    'CCSDS_OEM_VERS = 2.0',
    acquisition,
    created,
    comment,
    ['REF_FRAME = ITRF2000'],
    ['INTERPOLATION = LAGRANGE', 'INTERPOLATION_DEGREE = 7'],
    times,
  );
  const states = times.map((time) =>
    [
      epochAt(acquisition, time),
      ...[...positionAt(trajectory, time), ...velocityAt(trajectory, time)].map((value) => (value / 1000).toFixed(9)),
    ].join(' '),
  );
  return `${[...header, ...states].join('\n')}\n`;
}

/** An Attitude Ephemeris Message (CCSDS 504.0) of the platform. The scans are electronic, so they are no part of it. */
export function writeAem(acquisition: Acquisition, created: number): string {
  const { trajectory, flown, duration } = acquisition;
  const times = [...tabulate(Math.ceil(duration / ATTITUDE_STEP - 0.01), (i) => i * ATTITUDE_STEP), duration];
  const frames = ['REF_FRAME_A = ITRF2000', 'REF_FRAME_B = SC_BODY_1', 'ATTITUDE_DIR = A2B'];
  const comment = 'Body X lies along the antenna, Z is normal to its face, and Y completes the set.';
  const header = message(
    'CCSDS_AEM_VERS = 1.0',
    acquisition,
    created,
    comment,
    frames,
    ['ATTITUDE_TYPE = QUATERNION', 'QUATERNION_TYPE = LAST'],
    times,
  );
  let previous: Quaternion | undefined;
  const rows = times.map((time) => {
    previous = quaternionOf(bodyAt(trajectory, flown, time), previous);
    return [epochAt(acquisition, time), ...previous.map((part) => part.toFixed(12))].join(' ');
  });
  return `${[...header, 'DATA_START', ...rows, 'DATA_STOP'].join('\n')}\n`;
}
