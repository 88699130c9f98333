import { withScratch, type Backend, type Samples } from '../compute/backend';
import { gateFor, type EchoGate } from '../recording/gate';
import type { Vec3 } from '../math/vec3';
import { blocksOf } from './blocks';
import { closeupOf } from './closeup';
import type { Imager } from './imager';
import type { FocusRunner } from '../focus/focuser';
import { sampleIndex } from './kernels/detect';
import { pixelSize, type Raster } from './pixel-grid';
import { focusBlocks } from './raster';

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

export const readLines = (device: Backend, gate: EchoGate): Promise<Samples> =>
  withScratch(device, async (backend) => backend.read((await gate.recording.read(backend, gate)).data));

/** Single-look complex pixels, whose power is sigma zero; zero outside the swath. */
export async function renderComplex(imager: Imager, runner: FocusRunner, raster: Raster): Promise<Float32Array> {
  const image = new Float32Array(2 * raster.width * raster.height);
  const { owners, blocks } = blocksOf(imager, raster, () => 1);
  for (const own of blocks) {
    await withScratch(runner.backend, async (backend) => {
      const layout = await focusBlocks(imager, { ...runner, backend }, raster, own);
      const samples = await backend.read(layout.samples);
      const owner = imager.shots.indexOf(own.shot);
      owners.forEach((each, pixel) => {
        if (each !== owner) return;
        const at = 2 * sampleIndex(layout, pixel % raster.width, Math.floor(pixel / raster.width));
        image[2 * pixel] = samples[at];
        image[2 * pixel + 1] = samples[at + 1];
      });
    });
  }
  return image;
}

/** The echoes of the patch in the middle of a raster. */
export async function recordEchoes(imager: Imager, runner: FocusRunner, raster: Raster): Promise<EchoRecord> {
  const lonDeg = raster.westDeg + (raster.width * raster.lonStepDeg) / 2;
  const latDeg = raster.northDeg - (raster.height * raster.latStepDeg) / 2;
  const { shot, patch } = closeupOf(imager, { lonDeg, latDeg, pixelM: pixelSize(raster) });
  const gate = gateFor(shot.recording, patch);
  const lines = await readLines(runner.backend, gate);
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
