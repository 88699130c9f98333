import { readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { lonLatToEcef, type LonLat } from '../earth/wgs84';
import {
  ALGORITHMS,
  isProcessorName,
  OPTIONAL_STEPS,
  WEIGHTINGS,
  type AlgorithmName,
  type OptionalStep,
} from '../focus/options';
import { fileOnDisk, openOnDisk } from '../formats/recordings/disk';
import { withElevation } from '../formats/recordings/elevation';
import { summaryOf, surfaceOf, type RecordingJob, type RecordingSummary } from '../formats/recordings/imager';
import { openRecordingFiles } from '../formats/recordings/open';
import { METRES_PER_DEGREE } from '../imagery/pixel-grid';
import type { ReflectorQuality } from '../imagery/quality';
import { InputError } from '../math/errors';
import { radians } from '../math/scalar';
import { EXIT, type Arguments, type Command } from './command';
import { demFlags, statedHeights, tellOfModel } from './ground-flags';
import { imageFlags, imageOrderOf, isHeight, placeOf, type ImageOrder } from './image-flags';
import { autofocusFlag, focusingFlags, machineOf, runOn } from './imaging-job';
import { writeQuality } from './quality';
import { shardOf } from './shards';
import { rerunOnSoftwareGpu } from './software-gpu';
import { writeImage } from './write-image';

/** Metres of ground round a place, for a recording that does not say where it looked. */
const ROUND_A_PLACE = 200;

function stepsLeftOut(args: Arguments, algorithm: AlgorithmName): OptionalStep[] {
  const steps: readonly OptionalStep[] = isProcessorName(algorithm) ? OPTIONAL_STEPS[algorithm] : [];
  return args.all('without').map((name) => {
    const step = steps.find((each) => each === name);
    if (step) return step;
    throw new InputError(
      `"${algorithm}" has no step "${name}" to leave out. ${steps.length > 0 ? `Choose among ${steps.join(', ')}.` : 'Leave --without out.'}`,
    );
  });
}

/** The corners of all the ground that is asked for. */
function groundWanted(order: ImageOrder | undefined, places: readonly LonLat[]): LonLat[] | undefined {
  const boxes = places.map(([lon, lat]) => {
    const north = ROUND_A_PLACE / METRES_PER_DEGREE;
    const east = north / Math.cos(radians(lat));
    return [lon - east, lat - north, lon + east, lat + north] as const;
  });
  const all = order?.box ? [order.box, ...boxes] : boxes;
  const corners = all.flatMap(([west, south, east, north]): LonLat[] => [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ]);
  return corners.length > 0 ? corners : undefined;
}

function jobOf(args: Arguments, near?: readonly LonLat[]): RecordingJob {
  const [path] = args.operands;
  const algorithm = args.choice('algorithm', ALGORITHMS) ?? 'subaperture';
  const heightM = args.number('height');
  if (heightM !== undefined && args.has('dem')) throw new InputError('Give --height or --dem, not both.');
  if (!isHeight(heightM ?? 0)) throw new InputError('--height must be from -1000 to 9000 metres above the ellipsoid.');
  const sign = args.choice('phase-sign', ['-1', '+1', '1']);
  const settings = {
    algorithm,
    window: args.choice('window', WEIGHTINGS) ?? 'none',
    compensatePattern: !args.has('keep-pattern'),
    looks: 1,
    autofocus: args.has('autofocus'),
    without: stepsLeftOut(args, algorithm),
  };
  return {
    name: basename(resolve(path)),
    files: [resolve(path)],
    channel: args.text('channel'),
    phaseSign: sign && (sign === '-1' ? -1 : 1),
    troposphere: args.choice('troposphere', ['remove', 'keep']),
    heightM,
    near,
    settings,
  };
}

function describe({ format, pulses, samples, channel, channels, notes }: RecordingSummary): void {
  const which = channels.length > 1 ? `, channel ${channel} of ${channels.join(', ')}` : '';
  console.error(`${format}: ${pulses} pulses of ${samples} samples${which}`.replace(/\p{Cc}/gu, ' '));
  for (const note of notes) console.error(`Note: ${note}`);
}

/** A width that could not be measured is `null` in `quality.json`. */
function refuseEmptyPlaces(folder: string): void {
  const { reflectors } = JSON.parse(readFileSync(join(folder, 'quality.json'), 'utf8')) as {
    reflectors: ReflectorQuality[];
  };
  const empty = reflectors.filter(({ azimuth, range }) => ![azimuth.irwM, range.irwM].every(Number.isFinite));
  if (empty.length > 0)
    throw new InputError(
      `There is no response to measure at ${empty.map(({ name }) => name).join(', ')}, though the beam lights it: its samples are zero, or it is blurred beyond its chip. Try another place, channel or --algorithm.`,
    );
}

export const focusCommand: Command = {
  operands: ['RECORDING'],
  summary: 'Focus a CPHD file or a raw recording, into an image with --spacing or into chips with --at',
  flags: {
    at: { value: 'LON,LAT[,HEIGHT]', help: 'Measure the response here, and write a chip (repeatable)' },
    ...imageFlags,
    shard: { value: 'I/N', help: 'Only share I of N of the tiles and the places; all shards may write to one folder' },
    height: { value: 'M', help: 'Of the ground above the ellipsoid, in place of the recording’s' },
    dem: { value: 'FILE', help: 'An elevation GeoTIFF, in place of one height' },
    ...demFlags,
    channel: { value: 'NAME', help: 'Of a CPHD file that has several' },
    'phase-sign': { value: '-1|+1', help: 'The sign that a CPHD file’s phase follows, in place of its SGN' },
    troposphere: { value: 'remove|keep', help: 'Whether to take the air’s delay out of a CPHD file’s echoes' },
    window: { value: WEIGHTINGS.join('|'), help: 'Weighting over the band and the aperture' },
    'keep-pattern': { help: 'Do not divide out the antenna’s pattern' },
    ...autofocusFlag,
    without: { value: 'STEP', help: 'Leave out a step of a paper’s processor (repeatable)' },
    ...focusingFlags,
  },
  async run(args) {
    const folder = args.required('out');
    const places = args.all('at').map(placeOf);
    if (places.length === 0 && !args.has('spacing')) {
      throw new InputError(
        '"meander focus" needs --spacing M for an image, or --at=LON,LAT for a chip. See: meander focus --help',
      );
    }
    const order = args.has('spacing') || args.has('format') ? imageOrderOf(args) : undefined;
    const shard = shardOf(args);
    const stated = statedHeights(args);
    const machine = machineOf(args);
    const level = jobOf(args, groundWanted(order, places));
    const rerun = machine.backend === 'webgpu' ? await rerunOnSoftwareGpu() : undefined;
    if (rerun !== undefined) return rerun;

    const files = await openOnDisk(level.files);
    const summary = summaryOf(await openRecordingFiles(files, level));
    describe(summary);
    const dem = args.text('dem');
    const { job, notes } = dem
      ? await withElevation(level, summary, await fileOnDisk(dem), stated)
      : { job: level, notes: [] };
    if (dem) tellOfModel(dem, notes);

    const { heightAt } = surfaceOf(job.elevation, summary.heightM);
    const reflectors = places.map(([lon, lat, height], i) => ({
      name: `Place ${i + 1}`,
      position: lonLatToEcef([lon, lat, height ?? heightAt(lon, lat)]),
      rcs: 1,
    }));
    const identity = [{ ...job, files: files.map(({ size }) => size) }, summary];
    await runOn(machine, { job, identity, algorithm: job.settings.algorithm }, async (run) => {
      if (reflectors.length > 0) await writeQuality(run, reflectors, folder, false, shard);
      if (order) await writeImage(run, order);
    });
    if (reflectors.length > 0) refuseEmptyPlaces(folder);
    return EXIT.done;
  },
};
