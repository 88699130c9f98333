import { Zip, ZipPassThrough } from 'fflate';
import type { Runner } from '../../compute/backend';
import { ecefToLonLat } from '../../earth/wgs84';
import type { RecordedBox } from '../../imagery/record-box';
import { vectorAt } from '../../recording/flight';
import type { UnsampledTable } from '../../simulation/raw-table';
import { npyHeader } from '../npy';
import { AXIS_COLUMNS, BORESIGHT_COLUMNS, POSITION_COLUMNS, VELOCITY_COLUMNS } from './pulse-table';
import type { RawHeader } from './read-raw';

/** A file that is made as it is written, since it may be gigabytes. */
export type Pieces = AsyncIterable<Uint8Array<ArrayBuffer>>;

const PIECE_SAMPLES = 2 ** 20;
const encoded = (text: string) => new TextEncoder().encode(text);

/** Calls `rowsOf` for a few pulses at a time. */
export async function* inPieces(
  { checkpoint }: Runner,
  pulses: number,
  samples: number,
  rowsOf: (first: number, count: number) => Promise<Uint8Array<ArrayBuffer>> | Uint8Array<ArrayBuffer>,
): Pieces {
  const step = Math.min(512, Math.ceil(PIECE_SAMPLES / samples));
  for (let first = 0; first < pulses; first += step) {
    yield await rowsOf(first, Math.min(step, pulses - first));
    await checkpoint?.();
  }
}

function pulseLine(
  { times, carriers, chirps, recorded, positions, velocities, beam }: UnsampledTable,
  pulse: number,
): string {
  const vectors = [positions, velocities, ...(beam ? [beam.boresights, beam.axes] : [])].flatMap((values) =>
    vectorAt(values, pulse),
  );
  const numbers = [times, carriers, chirps.rates, chirps.widths, chirps.windowStarts, recorded].map(
    (values) => values[pulse],
  );
  return `${[...numbers, ...vectors].join()}\n`;
}

/** The three files of a raw recording. A lost pulse has a row of zeros and a gain of 0. */
export function rawFiles(runner: Runner, { name, satellite, echoes }: RecordedBox): Record<string, Pieces> {
  const { table } = echoes;
  const { samples, samplingHz } = table.chirps;
  const pulses = table.times.length;
  const header: RawHeader = {
    version: 1,
    domain: 'raw',
    name: `${satellite}, simulated for ${name}`.slice(0, 200),
    startUtc: table.startUtc,
    samplingHz,
    azimuthBeamwidthRad: table.beam?.widths.azimuth,
    elevationBeamwidthRad: table.beam?.widths.elevation,
    groundHeightM: table.groundHeight,
    cornersDeg: table.corners?.map(ecefToLonLat).map(([lon, lat]) => [lon, lat]),
  };
  const columns = ['time_s', 'carrier_hz', 'chirp_rate_hz_s', 'width_s', 'window_start_s', 'gain'];
  async function* after(start: Uint8Array<ArrayBuffer>, rest: Pieces | [] = []) {
    yield start;
    yield* rest;
  }
  return {
    'recording.json': after(encoded(`${JSON.stringify(header, undefined, 2)}\n`)),
    'pulses.csv': after(
      encoded(
        `${[...columns, ...POSITION_COLUMNS, ...VELOCITY_COLUMNS, ...BORESIGHT_COLUMNS, ...AXIS_COLUMNS].join()}\n`,
      ),
      inPieces(runner, pulses, 1, (first, count) =>
        encoded(Array.from({ length: count }, (_, row) => pulseLine(table, first + row)).join('')),
      ),
    ),
    'echoes.npy': after(
      npyHeader('<c8', [pulses, samples]),
      inPieces(
        runner,
        pulses,
        samples,
        async (first, count) => new Uint8Array((await echoes.chirps(runner.backend, first, count)).buffer),
      ),
    ),
  };
}

/** Files in a zip, not packed, so that it too can be read in pieces. */
export async function* zipped(files: Record<string, Pieces>): Pieces {
  const ready: Uint8Array<ArrayBuffer>[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    ready.push(new Uint8Array(piece));
  });
  for (const [name, pieces] of Object.entries(files)) {
    const entry = new ZipPassThrough(name);
    zip.add(entry);
    for await (const piece of pieces) {
      entry.push(piece);
      yield* ready.splice(0);
    }
    entry.push(new Uint8Array(0), true);
  }
  zip.end();
  yield* ready.splice(0);
}
