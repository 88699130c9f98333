import { createHash } from 'node:crypto';

/** The columns of a beam table that are sent to the satellite. The others are predictions from its orbit. */
const BEAM_COMMANDS = ['time_s', 'roll_deg', 'scan_deg', 'elevation_scan_deg'];
const PULSE_COMMANDS = [
  'time_s',
  'width_s',
  'carrier_hz',
  'bandwidth_hz',
  'recorded',
  'window_start_s',
  'window_length_s',
];
const SEGMENT_COMMANDS = ['start_s', 'end_s', 'prf_hz', 'scan_start_deg', 'scan_end_deg'];

/** A hash of the command columns of a plan's tables, each given as `{ name, text() }`. Further columns do not change it. */
export function digestOfCommands(tables) {
  const hash = createHash('sha256');
  for (const { name, text } of tables.filter((table) => table.name.endsWith('.csv'))) {
    const [header, ...rows] = text()
      .trim()
      .split('\n')
      .map((row) => row.split(','));
    const wanted = name.includes('beam') ? BEAM_COMMANDS : name.includes('pulses') ? PULSE_COMMANDS : SEGMENT_COMMANDS;
    const columns = wanted.map((title) => header.indexOf(title));
    hash.update([header, ...rows].map((cells) => columns.map((column) => cells[column]).join()).join('\n'));
  }
  return hash.digest('hex');
}
