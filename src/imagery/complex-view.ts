import { gateFor } from '../echo/block';
import type { Vec3 } from '../math/vec3';
import { closeupOf } from './closeup';
import type { Imager, Work } from './imager';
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

/** Single-look complex pixels, whose power is sigma zero; zero outside the swath. */
export async function renderComplex(imager: Imager, work: Work, raster: Raster): Promise<Float32Array> {
  const image = new Float32Array(2 * raster.width * raster.height);
  for (const { pass, pixels, targets } of targetsOf(imager, raster, () => 1)) {
    const samples = await imager.focusTargets(work, pass, targets, resolutionFor(pixelSize(raster), pass.swath));
    pixels.forEach((pixel, i) => image.set(samples.subarray(2 * i, 2 * i + 2), 2 * pixel));
  }
  return image;
}

/** The echoes of the patch in the middle of a raster. */
export async function recordEchoes(imager: Imager, work: Work, raster: Raster): Promise<EchoRecord> {
  const [lonDeg, latDeg] = [
    raster.westDeg + (raster.width * raster.lonStepDeg) / 2,
    raster.northDeg - (raster.height * raster.latStepDeg) / 2,
  ];
  const { pass, patch, points } = closeupOf(imager, { lonDeg, latDeg, pixelM: pixelSize(raster) });
  const gate = gateFor(pass.acquisition, patch);
  const lines = await imager.withTask(work, pass, patch, points, (task) => task.backend.read(task.echoes(gate).data));
  return {
    lines: Float32Array.from(lines),
    samples: gate.samples,
    spacing: gate.spacing,
    startUtc: pass.acquisition.startUtc,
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
