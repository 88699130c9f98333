import { withScratch, type Backend, type Samples } from '../../compute/backend';
import { multipleOfFour, powerOfTwoAbove } from '../../compute/spectral/matrix';
import { gateFor, rangeCell } from '../../echo/block';
import { rawEcho, rawMargin } from '../../echo/exact';
import { radarFrame } from '../../echo/frame';
import type { RawEchoes } from '../../echo/raw';
import { InputError } from '../../math/errors';
import { maxOf } from '../../math/scalar';
import type { NamedPlace } from '../../planning/modes/design';
import { closestApproach } from '../../planning/modes/range-model';
import { clockedModel, type StreamingDesign } from '../../planning/modes/streaming';
import { stripCorners } from '../../planning/modes/strip';
import type { Acquisition } from '../../radar/acquisition';
import { stretchOf } from './recording';
import { focusSubaperture, GrowingImage } from './streaming';

/** Complex samples for each hertz of bandwidth, as in the paper. */
const SAMPLING_RATIO = 1.2;
/** The part of the full-resolution image that the subaperture is added to, in samples each way. */
const VIEW = 1024;
const MOST_SAMPLES = 2 ** 24;
/** Metres kept beyond the scene's nearest and farthest corners. */
const DEPTH_MARGIN = 50;

/** One subaperture as the radar records it: whole chirps of the targets, from the exact simulator, over the whole scene. */
export function subapertureWorkload(
  acquisition: Acquisition,
  { model: orbit, strip, subaperturePulses, resolutions }: StreamingDesign,
  subaperture: number,
  targets: readonly NamedPlace[],
) {
  const { trajectory, radar, duration } = acquisition;
  const model = clockedModel(orbit);
  const corners = stripCorners(strip).map((corner) => closestApproach(trajectory, corner, model.centre.time));
  const scene = {
    ...model.centre,
    centre: strip.centre,
    halfTime: maxOf(corners.map(({ time }) => Math.abs(time - model.centre.time))),
    halfDepth: maxOf(corners.map(({ range }) => Math.abs(range - model.centre.range))) + DEPTH_MARGIN,
  };
  const view = {
    ...scene,
    halfTime: scene.halfTime * Math.min(1, (VIEW * resolutions[resolutions.length - 1]) / (1.2 * strip.length)),
  };

  const stretch = stretchOf(acquisition, subaperture * subaperturePulses, (subaperture + 1) * subaperturePulses);
  const start = acquisition.pulses.times[subaperture * subaperturePulses] - stretch.interval / 2;
  const aperture = { start, end: start + stretch.lines * stretch.interval };
  const patch = {
    frame: radarFrame(trajectory, start, strip.centre),
    halfWidth: 0,
    halfDepth: 0,
    shear: 0,
    aperture,
    bandShare: 1,
  };
  const following = { ...gateFor(acquisition, patch, 1), spacing: rangeCell(radar.bandwidthHz) / SAMPLING_RATIO };
  const { pulses, spacing } = following;
  const { range } = pulses[pulses.length >> 1];
  const reach = scene.halfDepth + Math.abs(pulses[0].range - range);
  const [rows, columns] = [
    multipleOfFour(stretch.lines),
    powerOfTwoAbove(2 * (reach / spacing + rawMargin(following))),
  ];
  if (rows * columns > MOST_SAMPLES) {
    throw new InputError(`A whole subaperture of ${columns} x ${rows} samples is too large to time. Narrow the scene.`);
  }
  const gate = { ...following, samples: columns - 2 * rawMargin(following) };
  const scatterers = targets.map(({ position }) => ({ position, rcs: 1 }));
  const raw = new Float32Array(2 * rows * columns);
  pulses.forEach((pulse, line) => raw.set(rawEcho(gate, { ...pulse, range }, scatterers), 2 * columns * line));

  const sampling = {
    spacing,
    carrier: radar.carrierHz,
    bandwidth: radar.bandwidthHz,
    chirpRate: radar.bandwidthHz / radar.pulseWidthS,
  };
  const echoesOn = (backend: Backend): RawEchoes => ({
    ...stretch,
    ...sampling,
    range,
    matrix: { data: backend.upload(raw), rows, columns },
  });
  return {
    columns,
    scene,
    echoesOn,
    /** From raw samples in the host's memory to the whole scene's partial image, added into the view, which is returned. */
    run: (backend: Backend): Promise<Samples> =>
      withScratch(backend, (scratch) => {
        const sum = new GrowingImage(scratch, model, view, { start: 0, end: duration }, sampling);
        sum.add(focusSubaperture(scratch, model, echoesOn(scratch), scene), VIEW);
        return scratch.read(sum.focused(trajectory).image.data);
      }),
  };
}
