import { InputError } from '../../../math/errors';
import { decimalOf } from '../text';
import { findTable } from './table';

const POSITION = /^(r|p|pos|position|ec[ei]f?)?[ _.]?[xyz](?![a-z]|.?dot)/i;
const VELOCITY = /^(v|vel|velocity)[ _.]?[xyz](?![a-z])|^[xyz].?dot/i;
const OEM_TEMPLATE = `
CCSDS_OEM_VERS = 2.0
META_START
OBJECT_NAME = MY SATELLITE
REF_FRAME = ITRF
TIME_SYSTEM = UTC
META_STOP
2026-06-19T00:00:00 x y z vx vy vz`;

function columnsOf(cells: readonly string[]) {
  const position = [...cells.keys()].filter((i) => POSITION.test(cells[i]));
  const hasVelocity = cells.filter((cell) => VELOCITY.test(cell)).length >= 3;
  const hasTime = cells.some((cell) => /^(t$|time|epoch|utc|date)/i.test(cell));
  return position.length >= 3 && (hasVelocity || hasTime) ? { position, hasVelocity } : undefined;
}

/** Refuses a table of a satellite's positions, in kilometres or metres, with the way to give them. */
export function refuseStateVectors(text: string): void {
  const table = findTable(text.slice(0, 20_000), columnsOf);
  const positions = (table?.rows ?? [])
    .map(({ cells }) => table?.columns.position.map((column) => decimalOf(cells[column] ?? '')) ?? [])
    .filter((position) => !position.some(Number.isNaN));
  if (positions.length === 0) return;
  const radius = Math.hypot(...positions[0]);
  const isKilometres = radius < 1e5;
  // A grid's northing may be as large as an orbit, but ground has no such heights.
  const rises = positions.some(([, , z]) => Math.abs(z - positions[0][2]) > (isKilometres ? 500 : 1e4));
  if (radius < (isKilometres ? 6400 : 6.4e6) || !(table?.columns.hasVelocity || rises)) return;
  throw new InputError(
    `It is a table of state vectors, which mean nothing without their frame and time system. Give them as an OEM, in km and km/s, with ITRF, EME2000 or TEME as the frame:\n${OEM_TEMPLATE}`,
  );
}
