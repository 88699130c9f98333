import type { Backend, Samples } from '../../compute/backend';
import { withScratch } from '../../compute/backend';
import { gateFor } from '../../echo/block';
import { rawEcho, rawMargin } from '../../echo/exact';
import { radarFrame } from '../../echo/frame';
import type { RawEchoes } from '../../echo/raw';
import { exampleDesign } from '../../planning/modes/paper-figures';
import { closestApproach } from '../../planning/modes/range-model';
import { stripCorners } from '../../planning/modes/strip';
import { maxOf } from '../../math/scalar';
import { SPEED_OF_LIGHT } from '../../radar/radar';
import { stretchOf } from './recording';
import { focusSubaperture, GrowingImage } from './streaming';

/** The paper's subaperture: 8192 samples at 480 MHz in each of 512 pulses. */
const [COLUMNS, SAMPLING_RATE] = [8192, 480e6];
/** The part of the full-resolution image that the subaperture is added to, in samples each way. */
const VIEW = 1024;

/**
 * One whole subaperture of the `streaming-spotlight` example, as raw chirps of its nine targets from the exact simulator.
 * The first is the dearest, since its migration is the largest.
 */
export function subapertureWorkload(subaperture = 0) {
  const { acquisition, design } = exampleDesign('streaming-spotlight');
  const { model, strip, subaperturePulses, reflectors } = design;
  const { trajectory, radar, duration } = acquisition;
  const stretch = stretchOf(acquisition, subaperture * subaperturePulses, (subaperture + 1) * subaperturePulses);
  const start = acquisition.pulses.times[subaperture * subaperturePulses] - stretch.interval / 2;
  const aperture = { start, end: start + stretch.lines * stretch.interval };
  const frame = radarFrame(trajectory, start, strip.centre);
  const following = gateFor(acquisition, { frame, halfWidth: 0, halfDepth: 0, shear: 0, aperture, bandShare: 1 }, 1);
  const { range } = following.pulses[stretch.lines / 2];
  const fixed = { ...following, spacing: SPEED_OF_LIGHT / (2 * SAMPLING_RATE) };
  const gate = { ...fixed, samples: COLUMNS - 2 * rawMargin(fixed) };
  const scatterers = reflectors.map(({ position }) => ({ position, rcs: 1 }));
  const raw = new Float32Array(2 * COLUMNS * stretch.lines);
  gate.pulses.forEach((pulse, line) => raw.set(rawEcho(gate, { ...pulse, range }, scatterers), 2 * COLUMNS * line));

  const corners = stripCorners(strip).map((corner) => closestApproach(trajectory, corner, model.centre.time));
  const scene = {
    ...model.centre,
    centre: strip.centre,
    halfTime: maxOf(corners.map(({ time }) => Math.abs(time - model.centre.time))),
    halfDepth: maxOf(corners.map((corner) => Math.abs(corner.range - model.centre.range))) + 50,
  };
  const view = {
    ...scene,
    halfTime: (scene.halfTime * VIEW * design.resolutions[design.subapertures - 1]) / (1.1 * strip.length),
  };
  const sampling = {
    spacing: gate.spacing,
    carrier: radar.carrierHz,
    bandwidth: radar.bandwidthHz,
    chirpRate: radar.bandwidthHz / radar.pulseWidthS,
  };
  const echoesOn = (backend: Backend): RawEchoes => ({
    ...stretch,
    ...sampling,
    range,
    matrix: { data: backend.upload(raw), rows: stretch.lines, columns: COLUMNS },
  });

  return {
    recordingTime: stretch.lines * stretch.interval,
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
