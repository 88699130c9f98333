import { secondsToUtc, utcToSeconds } from '../../earth/time';
import type { PassName } from '../../scenario/sections/planning';

interface Timed {
  readonly satellite: string;
  readonly time: number;
}

/** Times this many seconds apart name the same pass: far less than an orbit, far more than an edit moves it. */
const SAME_PASS = 600;

export const nameOf = ({ satellite, time }: Timed): PassName => ({ satellite, utc: secondsToUtc(Math.round(time)) });

export const isNamed = (names: readonly PassName[], { satellite, time }: Timed): boolean =>
  names.some((name) => name.satellite === satellite && Math.abs(utcToSeconds(name.utc) - time) < SAME_PASS);
