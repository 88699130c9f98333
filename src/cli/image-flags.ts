import type { LonLat } from '../earth/wgs84';
import { COARSEST_SPACING, FINEST_SPACING, type Box } from '../imagery/mosaic';
import { InputError } from '../math/errors';
import type { Arguments, Flag } from './command';
import { shardOf, type Shard } from './shards';

const FORMATS = ['geotiff', 'sicd'] as const;

export const imageFlags: Record<string, Flag> = {
  spacing: { value: 'M', help: 'Pixel size in metres' },
  bbox: { value: 'W,S,E,N', help: 'Only this box, in degrees' },
  format: { value: FORMATS.join('|'), help: 'Tiles of power, or one file of complex pixels' },
  out: { value: 'DIR', help: 'Where to write' },
  shard: { value: 'I/N', help: 'Only share I of N of the tiles; all shards may write to one folder' },
};

export interface ImageOrder {
  readonly folder: string;
  readonly spacing: number;
  readonly box?: Box;
  readonly format: (typeof FORMATS)[number];
  readonly shard: Shard;
  /** For a SICD of a plan with several. */
  readonly acquisition?: number;
}

function spacingOf(args: Arguments): number {
  args.required('spacing');
  const spacing = args.number('spacing') ?? NaN;
  if (spacing >= FINEST_SPACING && spacing <= COARSEST_SPACING) return spacing;
  throw new InputError(`--spacing must be between ${FINEST_SPACING} and ${COARSEST_SPACING} metres.`);
}

export function boxOf(text: string): Box {
  const parts = text.split(',').map((part) => (part.trim() === '' ? NaN : Number(part)));
  const [west, south, east, north] = parts;
  const isSound =
    Math.abs(west) <= 180 && Math.abs(east) <= 180 && west !== east && south >= -90 && north <= 90 && south < north;
  if (parts.length === 4 && isSound) return [west, south, east < west ? east + 360 : east, north];
  throw new InputError(
    `--bbox must be west,south,east,north in degrees, such as 117.0,36.9,117.1,37.0, not "${text}".`,
  );
}

export const isHeight = (metres: number): boolean => metres >= -1000 && metres <= 9000;

export function placeOf(text: string): LonLat {
  const parts = text.split(',').map((part) => (part.trim() === '' ? NaN : Number(part)));
  const [lon, lat, height] = parts;
  if (parts.length <= 3 && Math.abs(lon) <= 180 && Math.abs(lat) <= 90 && isHeight(height ?? 0))
    return [lon, lat, height];
  throw new InputError(
    `--at must be LON,LAT or LON,LAT,HEIGHT in degrees and metres, such as --at=-84.08,39.78,220, not "${text}".`,
  );
}

/** Users count from 1. */
export function acquisitionOf(args: Arguments): number | undefined {
  const number = args.number('acquisition');
  if (number === undefined) return undefined;
  if (Number.isInteger(number) && number >= 1) return number - 1;
  throw new InputError('--acquisition must be a whole number from 1, as the plan lists them.');
}

export function imageOrderOf(args: Arguments): ImageOrder {
  const format = args.choice('format', FORMATS) ?? 'geotiff';
  if (format === 'sicd' && args.has('shard'))
    throw new InputError('A SICD is one file, so it has no shards. Give each job its own --bbox and --out.');
  if (format !== 'sicd' && args.has('acquisition'))
    throw new InputError('--acquisition is for --format sicd. A mosaic joins all of them.');
  return {
    folder: args.required('out'),
    spacing: spacingOf(args),
    box: args.has('bbox') ? boxOf(args.required('bbox')) : undefined,
    format,
    shard: shardOf(args),
    acquisition: acquisitionOf(args),
  };
}
