import { interpolate, lastAtOrBefore, tabulate } from '../math/scalar';
import { blindTime, echoEdges, type Delays, type Edges } from '../planning/timing/delays';
import { listenTo } from '../planning/timing/pulse-train';
import { pulseAt, type Acquisition, type PulseTrain } from '../radar/acquisition';
import { SPEED_OF_LIGHT, type Radar } from '../radar/radar';

export interface TimeSpan {
  readonly from: number;
  readonly to: number;
}

/** One pulse and all that comes back of it. Times are seconds after the followed pulse begins to leave. */
export interface Journey {
  readonly transmission: TimeSpan;
  /** From all of the footprint, and from the part of it that the radar must hear. */
  readonly footprintEcho: TimeSpan;
  readonly echo: TimeSpan;
  readonly nadirReturn: TimeSpan;
  readonly window: TimeSpan;
  readonly isRecorded: boolean;
}

export type Fate = 'clear' | 'under a tolerated nadir return' | 'transmission' | 'nadir return' | 'switch';

/** The pulses that are under way while one of them, the followed one, goes to the ground and back. */
export interface Traffic {
  readonly journeys: readonly Journey[];
  readonly followed: Journey;
  /** Whether the followed pulse's echo is heard, or what it is lost to. */
  readonly fate: Fate;
  /** How many more pulses leave before that echo begins to arrive. */
  readonly inFlight: number;
  readonly interval: number;
  readonly guard: number;
  /** Metres straight down, and to the middle of the ground that is listened for. */
  readonly altitude: number;
  readonly range: number;
}

/** Pulses kept beyond one round trip either side of the followed one. */
const SPARE = 6;

const rangeOf = (delay: number) => (delay * SPEED_OF_LIGHT) / 2;

/** The train that one PRF would make round a time, listened to as a planned one is. */
function constantTrain(radar: Radar, delays: Delays, time: number, roundTrip: number, prf: number): PulseTrain {
  const reach = Math.ceil(2 * roundTrip * prf) + SPARE;
  const times = tabulate(2 * reach + 1, (i) => time + (i - reach) / prf).filter((sent) => sent >= 0);
  return listenTo(radar, delays, Float64Array.from(times));
}

function journeyOf(radar: Radar, delays: Delays, train: PulseTrain, pulse: number, origin: number): Journey {
  const { times, windowStarts, windowLengths, recorded } = train;
  const sent = times[pulse];
  const start = sent - origin;
  const delayOf = (samples: readonly number[]) => interpolate(delays.times, samples, sent);
  const arrivalOf = ({ near, far }: Edges) => ({
    from: start + delayOf(near),
    to: start + delayOf(far) + radar.pulseWidthS,
  });
  const interval = pulse + 1 < times.length ? times[pulse + 1] - sent : sent - times[pulse - 1];
  const nearestSample = lastAtOrBefore(delays.times, sent + delays.times[1] / 2);
  return {
    transmission: { from: start, to: start + radar.pulseWidthS },
    footprintEcho: arrivalOf(delays.footprint),
    echo: arrivalOf(echoEdges(radar, delays, nearestSample, 1 / interval)),
    nadirReturn: arrivalOf({ near: delays.nadir, far: delays.nadir }),
    window: { from: start + windowStarts[pulse], to: start + windowStarts[pulse] + windowLengths[pulse] },
    isRecorded: recorded[pulse] === 1,
  };
}

function fateOf(radar: Radar, { echo, isRecorded }: Journey, journeys: readonly Journey[]): Fate {
  const meets = (kind: 'transmission' | 'nadirReturn') =>
    journeys.some(({ [kind]: { from, to } }) => from - radar.guardS < echo.to && to + radar.guardS > echo.from);
  if (isRecorded)
    return radar.nadir === 'tolerate' && meets('nadirReturn') ? 'under a tolerated nadir return' : 'clear';
  if (meets('transmission')) return 'transmission';
  return radar.nadir === 'avoid' && meets('nadirReturn') ? 'nadir return' : 'switch';
}

/** Follows the plan's own pulse at a time, or the one that a constant PRF would send then. */
export function trafficAt(acquisition: Acquisition, delays: Delays, wanted: number, constantPrf?: number): Traffic {
  const { radar, duration, pulses } = acquisition;
  const roundTrip = interpolate(delays.times, delays.footprint.far, wanted) + blindTime(radar);
  // The last pulses have none behind them, which would show an empty sky.
  const time = Math.max(0, Math.min(wanted, duration - 2 * roundTrip));
  const train = constantPrf ? constantTrain(radar, delays, time, roundTrip, constantPrf) : pulses;
  const pulseNear = (moment: number) => pulseAt({ pulses: train }, moment);
  const own = Math.min(pulseNear(time), train.times.length - 2);
  const origin = train.times[own];
  const first = Math.max(0, pulseNear(origin - roundTrip) - SPARE);
  const last = Math.min(train.times.length - 1, pulseNear(origin + roundTrip) + SPARE);
  const journeys = tabulate(last - first + 1, (i) => journeyOf(radar, delays, train, first + i, origin));
  const followed = journeys[own - first];
  return {
    journeys,
    followed,
    fate: fateOf(radar, followed, journeys),
    inFlight: pulseNear(origin + followed.echo.from) - own,
    interval: train.times[own + 1] - origin,
    guard: radar.guardS,
    altitude: rangeOf(followed.nadirReturn.from),
    range: rangeOf((followed.echo.from + followed.echo.to - radar.pulseWidthS) / 2),
  };
}
