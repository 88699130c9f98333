import { ROTATION_RATE } from './wgs84';

/** Instants are seconds since 1970, without leap seconds. UT1 is taken as UTC. */
export const SECONDS_PER_DAY = 86400;
const J2000 = 946728000;

const ISO_8601 =
  /^(\d{4})-?(\d\d)-?(\d\d)(?:[T ](\d\d)(?::?(\d\d)(?::?(\d\d)(?:[.,](\d+))?)?)?)? ?(?:Z|UTC|([-+−])(\d\d)(?::?([0-5]\d))?)?$/i;

/** Reads ISO 8601, basic or extended, with any offset, to the microsecond. Without a zone it is UTC. NaN if it is not a date. */
export function utcToSeconds(utc: string): number {
  const match = ISO_8601.exec(utc.trim());
  if (!match) return NaN;
  const [, year, month, day, hour = '00', minute = '00', second = '00', fraction = '0', sign = '+', ...ahead] = match;
  const date = `${year}-${month}-${day}`;
  // Date.parse would roll 30 February over into March.
  if (new Date(date).getUTCDate() !== Number(day)) return NaN;
  const zone = `${sign === '+' ? sign : '-'}${ahead[0] ?? '00'}:${ahead[1] ?? '00'}`;
  return Date.parse(`${date}T${hour}:${minute}:${second}${zone}`) / 1000 + Number(`0.${fraction}`);
}

export const secondsToUtc = (seconds: number): string => new Date(Math.round(seconds * 1000)).toISOString();

/**
 * Greenwich mean sidereal angle (IAU 1982) at `offset` seconds after `epoch`.
 * The two stay apart because their sum would round away a millimetre of orbit.
 */
export function siderealAngle(epoch: number, offset = 0): number {
  const elapsed = epoch - J2000;
  const centuries = elapsed / SECONDS_PER_DAY / 36525;
  const drift = centuries * (8640184.812866 + centuries * (0.093104 - 6.2e-6 * centuries));
  const seconds = (67310.54841 + (elapsed % SECONDS_PER_DAY) + drift) % SECONDS_PER_DAY;
  return (2 * Math.PI * seconds) / SECONDS_PER_DAY + ROTATION_RATE * offset;
}
