import type { Samples } from '../compute/backend';
import { gateFor, type EchoGate } from '../recording/gate';
import type { Vec3 } from '../math/vec3';
import { closeupOf } from './closeup';
import type { Imager } from './imager';
import type { FocusRunner, FocusTask } from '../focus/focuser';
import { pixelSize, resolutionFor, targetsOf, type Raster } from './raster';

/** Range-compressed echoes, with all that is needed to focus them elsewhere. */
export interface EchoRecord {
  readonly lines: Float32Array;
  readonly samples: number;
  readonly spacing: number;
  readonly startUtc: string;
  readonly centre: Vec3;
  /** A row for each line; see `ECHO_COLUMNS`. */
  readonly pulses: number[][];
}

export const ECHO_COLUMNS = [
  'time_s',
  'recorded',
  'carrier_hz',
  'bandwidth_hz',
  'reference_range_m',
  'transmit_x_m',
  'transmit_y_m',
  'transmit_z_m',
  'receive_x_m',
  'receive_y_m',
  'receive_z_m',
];

export const readLines = async ({ backend }: FocusTask, gate: EchoGate): Promise<Samples> =>
  backend.read((await gate.recording.read(backend, gate)).data);

/** Single-look complex pixels, whose power is sigma zero; zero outside the swath. */
export async function renderComplex(imager: Imager, runner: FocusRunner, raster: Raster): Promise<Float32Array> {
  const image = new Float32Array(2 * raster.width * raster.height);
  for (const { shot, pixels, targets } of targetsOf(imager, raster, () => 1)) {
    const samples = await imager.focusTargets(runner, shot, targets, resolutionFor(pixelSize(raster), shot.swath));
    pixels.forEach((pixel, i) => image.set(samples.subarray(2 * i, 2 * i + 2), 2 * pixel));
  }
  return image;
}

/** The echoes of the patch in the middle of a raster. */
export async function recordEchoes(imager: Imager, runner: FocusRunner, raster: Raster): Promise<EchoRecord> {
  const lonDeg = raster.westDeg + (raster.width * raster.lonStepDeg) / 2;
  const latDeg = raster.northDeg - (raster.height * raster.latStepDeg) / 2;
  const { shot, patch, points } = closeupOf(imager, { lonDeg, latDeg, pixelM: pixelSize(raster) });
  const gate = gateFor(shot.recording, patch);
  const lines = await imager.withTask(runner, shot, patch, points, (task) => readLines(task, gate));
  return {
    lines: Float32Array.from(lines),
    samples: gate.samples,
    spacing: gate.spacing,
    startUtc: shot.recording.startUtc,
    centre: patch.frame.centre,
    pulses: gate.pulses.map(({ time, recorded, carrier, bandwidth, range, path }) => [
      time,
      Number(recorded),
      carrier,
      bandwidth,
      range,
      ...path.transmit,
      ...path.receive,
    ]),
  };
}
