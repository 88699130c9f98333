import { z } from 'zod';
import { utcToSeconds } from '../../earth/time';
import { lonLatToEcef } from '../../earth/wgs84';
import { InputError } from '../../math/errors';
import { distance, norm } from '../../math/vec3';
import { velocityAt } from '../../orbit/trajectory';
import { wholeChirpRanges } from '../../recording/compression';
import { firstBrokenBeam, MOST_PULSES, vectorAt, type BeamTable } from '../../recording/flight';
import { recordingOfRaw, type RawEchoTable } from '../../recording/raw';
import type { Recording } from '../../recording/recording';
import { inFile } from '../import/in-file';
import { decodeText, parseJson } from '../import/text';
import { readExactly, type ByteSource } from './bytes';
import { partName, RAW_PARTS } from './files';
import { requireAlike, type OpenedRecording, type OpenOptions } from './opened';
import {
  AXIS_COLUMNS,
  BORESIGHT_COLUMNS,
  parsePulseTable,
  POSITION_COLUMNS,
  VELOCITY_COLUMNS,
  type PulseTable,
} from './pulse-table';
import { openComplexRows, type ComplexRows } from './read-npy';

const MOST_JSON_BYTES = 1e6;
const MOST_TABLE_BYTES = 400e6;

const between = (least: number, most: number, unit: string) => {
  const error = `must be a number from ${least} to ${most} ${unit}`;
  return z.number({ error }).min(least, { error }).max(most, { error });
};
const TIME = 'must be a UTC time, such as 2026-06-18T06:00:00Z';
const headerSchema = z.object(
  {
    version: z.literal(1, { error: 'must be 1, the only one that this release reads' }),
    domain: z.literal('raw', { error: 'must be "raw"' }),
    startUtc: z.string({ error: TIME }).refine((text) => Number.isFinite(utcToSeconds(text)), TIME),
    samplingHz: between(1e4, 1e11, 'Hz'),
    groundHeightM: between(-1000, 9000, 'm').default(0),
    azimuthBeamwidthRad: between(1e-5, 2, 'rad').nullish(),
    elevationBeamwidthRad: between(1e-5, 2, 'rad').nullish(),
    name: z.string().max(200).optional().catch(undefined),
    cornersDeg: z
      .array(z.tuple([between(-360, 360, 'degrees'), between(-90, 90, 'degrees')]), { error: 'must list four corners' })
      .length(4, { error: 'must list four corners' })
      .optional(),
  },
  { error: 'must be an object' },
);
export type RawHeader = z.infer<typeof headerSchema>;

async function textOf(source: ByteSource, mostBytes: number): Promise<string> {
  if (source.size > mostBytes)
    throw new InputError(`It is larger than the limit of ${mostBytes / 1e6} MB. Export a shorter part.`);
  return decodeText(await readExactly(source, 0, source.size));
}

async function readHeader(source: ByteSource): Promise<RawHeader> {
  const { data, error } = headerSchema.safeParse(parseJson(await textOf(source, MOST_JSON_BYTES)));
  if (data) return data;
  const [{ path, message }] = error.issues;
  throw new InputError(`${path.join('.') || 'It'} ${message}.`);
}

function beamOf(
  { azimuthBeamwidthRad: azimuth, elevationBeamwidthRad: elevation }: RawHeader,
  table: PulseTable,
): BeamTable | undefined {
  if (![...BORESIGHT_COLUMNS, ...AXIS_COLUMNS].some(table.has)) return undefined;
  if (!azimuth || !elevation) {
    throw new InputError(
      'It gives a beam, but recording.json lacks its widths. Add azimuthBeamwidthRad and elevationBeamwidthRad there.',
    );
  }
  const beam = {
    widths: { azimuth, elevation },
    boresights: table.vectors(BORESIGHT_COLUMNS),
    axes: table.vectors(AXIS_COLUMNS),
  };
  const broken = firstBrokenBeam(beam);
  if (broken === undefined) return beam;
  throw new InputError(
    `The beam of pulse ${broken + 1} has no direction, or jumps. Give a unit boresight, and an axis square to it.`,
  );
}

function echoTableOf(header: RawHeader, table: PulseTable, echoes: ComplexRows, groundHeight: number): RawEchoTable {
  if (table.count !== echoes.rows) {
    throw new InputError(
      `It lists ${table.count} pulses, and echoes.npy has ${echoes.rows} rows. Give one line for each row.`,
    );
  }
  const { startUtc, samplingHz, cornersDeg } = header;
  const { samples } = echoes;
  const gains = table.has('gain')
    ? table.column('gain', (gain) => Math.abs(gain) < 1e12)
    : new Float64Array(table.count).fill(1);
  const carriers = table.column(
    'carrier_hz',
    (hertz) => hertz >= 1e7 && hertz <= 1e12,
    'a frequency in hertz, from 1e7 to 1e12',
  );
  const chirps = {
    samplingHz,
    samples,
    rates: table.column(
      'chirp_rate_hz_s',
      (rate) => Math.abs(rate) >= 1e6 && Math.abs(rate) < 1e20,
      'a rate in hertz a second, such as 5e12',
    ),
    widths: table.column(
      'width_s',
      (seconds) => seconds * samplingHz >= 2 && seconds * samplingHz < samples - 2,
      `a time in seconds, shorter than the ${(samples / samplingHz).toPrecision(3)} s of its row`,
    ),
    windowStarts: table.column(
      'window_start_s',
      (seconds) => seconds >= 0 && seconds < 1,
      'a delay in seconds, from 0 to 1',
    ),
    async read(first: number, count: number) {
      const lines = await echoes.read(first, count);
      for (let row = 0; row < count; row++) {
        const gain = gains[first + row];
        if (gain !== 1) for (let at = 2 * samples * row; at < 2 * samples * (row + 1); at++) lines[at] *= gain;
      }
      return lines;
    },
  };
  const bandwidths = chirps.rates.map((rate, pulse) => Math.abs(rate) * chirps.widths[pulse]);
  requireAlike('carrier', carriers);
  requireAlike('bandwidth', bandwidths);
  requireAlike(
    'range',
    carriers.map((_, pulse) => wholeChirpRanges(chirps, pulse).far),
    20,
  );
  if (!(bandwidths[0] < carriers[0] && bandwidths[0] < 50 * samplingHz && bandwidths[0] > samplingHz / 50)) {
    throw new InputError(
      `Its chirp spans ${bandwidths[0].toPrecision(3)} Hz, which suits neither its carrier nor its sampling rate. Check the units.`,
    );
  }
  return {
    startUtc,
    times: table.column('time_s'),
    recorded: Uint8Array.from(gains, (gain) => Number(gain !== 0)),
    carriers,
    positions: table.vectors(POSITION_COLUMNS),
    velocities: table.vectors(VELOCITY_COLUMNS),
    beam: beamOf(header, table),
    chirps,
    groundHeight,
    corners: cornersDeg?.map(([lon, lat]) => lonLatToEcef([lon, lat, groundHeight])),
  };
}

/** Inertial velocities beside Earth-fixed positions are a common slip, and would move the image. */
function checkVelocities({ times, trajectory }: Recording, { velocities }: RawEchoTable): void {
  const share = norm(velocityAt(trajectory, trajectory.middle)) > 1000 ? 0.01 : 0.5;
  const wrong = times.findIndex((time, pulse) => {
    const flown = velocityAt(trajectory, time);
    return !(distance(flown, vectorAt(velocities, pulse)) < share * norm(flown));
  });
  if (wrong >= 0)
    throw new InputError(
      `The velocity of pulse ${wrong + 1} is not that of its positions. Give both Earth-fixed, in metres and seconds.`,
    );
}

function partsOf(files: readonly ByteSource[]): ByteSource[] {
  return RAW_PARTS.map((part) => {
    const found = files.filter(({ name }) => partName(name) === part);
    if (found.length === 1) return found[0];
    throw new InputError(
      found.length > 1
        ? `It holds ${found.length} files named ${part}. Open one recording at a time.`
        : `It lacks ${part}. A raw recording is ${RAW_PARTS.join(', ')} together, in a folder or a zip.`,
    );
  });
}

export async function readRawRecording(
  files: readonly ByteSource[],
  { heightM, near, channel }: OpenOptions,
): Promise<OpenedRecording> {
  if (channel !== undefined) throw new InputError('A raw recording has only one channel. Leave the channel out.');
  const [json, npy, csv] = partsOf(files);
  const header = await inFile(json.name, () => readHeader(json));
  const echoes = await inFile(npy.name, () => openComplexRows(npy));
  if (echoes.rows > MOST_PULSES)
    throw new InputError(`It has more than the limit of ${MOST_PULSES} pulses. Export a shorter part.`);
  const height = heightM ?? header.groundHeightM;
  return inFile(csv.name, async () => {
    const table = echoTableOf(header, parsePulseTable(await textOf(csv, MOST_TABLE_BYTES)), echoes, height);
    const recording = recordingOfRaw(
      table,
      near?.map(([lon, lat]) => lonLatToEcef([lon, lat, height])),
    );
    checkVelocities(recording, table);
    const isPlaced = table.beam ?? table.corners ?? near;
    const notes = [
      ...(table.beam ? [] : ['It does not say where the beam pointed, so every pulse is used for every place.']),
      ...(isPlaced
        ? []
        : ['Nothing says where it looked, so the ground square to the flight, on the right, is assumed.']),
    ];
    return { recording, format: 'Raw chirps', collector: header.name, samples: echoes.samples, channels: [], notes };
  });
}
