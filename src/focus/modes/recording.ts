import { OVERSAMPLING } from '../../compute/spectral/sinc-table';
import { azimuthCell, gateFor, presumFor, pulsesWithin, type EchoGate, type Patch } from '../../echo/block';
import type { Stretch } from '../../echo/raw';
import { InputError } from '../../math/errors';
import { tabulate } from '../../math/scalar';
import type { Vec3 } from '../../math/vec3';
import type { ModeDesign } from '../../planning/modes';
import type { Acquisition } from '../../radar/acquisition';
import { effectiveRange } from '../../radar/echo-path';
import { wavelengthOf } from '../../radar/radar';
import type { FocusTask } from '../focuser';
import { pulseGains } from '../weighting';
import { patternCorrection } from './window';

/** No window may hold more samples than this: 512 MB, of which a processor needs two copies. */
const MOST_SAMPLES = 2 ** 26;

export function designFor<Type extends ModeDesign['type']>({ design }: FocusTask, type: Type) {
  if (design?.type !== type)
    throw new InputError(`This processor is for the mode "${type}". Choose another algorithm.`);
  return design as ModeDesign & { type: Type };
}

/** Fewer pulses than this make no image. */
export const isSilent = ({ pulses }: EchoGate): boolean => pulses.filter(({ recorded }) => recorded).length < 4;

export const silence = ({ points }: FocusTask): Float32Array => new Float32Array((2 * points.length) / 3);

/** Each line's weight, with the window and the pattern as they are at the patch's centre. */
export function centreWeights(gate: EchoGate, { patch, scenario }: FocusTask): number[] {
  const [gains, nodes, into] = [
    pulseGains(gate, scenario.imaging),
    tabulate(9, () => patch.frame.centre),
    new Float64Array(9),
  ];
  return gate.pulses.map((pulse) => {
    gains(pulse, nodes, into);
    return into[0];
  });
}

/** The gain that goes with `centreWeights` at each point. */
export const pointGains = (gate: EchoGate, { patch, scenario }: FocusTask): ((point: Vec3) => number) =>
  scenario.imaging.compensatePattern ? patternCorrection(gate, patch.frame.centre) : () => 1;

/** Every `stride`th of the pulses `first` up to `end`, of a constant PRF. */
export function stretchOf({ pulses: { times }, radar }: Acquisition, first: number, end: number, stride = 1): Stretch {
  const start = first + ((stride - 1) >> 1);
  return {
    firstTime: times[start] + radar.pulseWidthS / 2,
    interval: stride * (times[1] - times[0]),
    lines: Math.ceil((end - start) / stride),
  };
}

/** The Doppler frequency of a point at one time. */
export function dopplerOf({ trajectory, radar }: Acquisition, time: number, point: Vec3): number {
  const change = effectiveRange(trajectory, time + 0.01, point) - effectiveRange(trajectory, time - 0.01, point);
  return -change / 0.01 / wavelengthOf(radar);
}

/** A patch's gate and pulses, decimated as far as the Doppler band of the patch and its whole aperture allows. */
export function decimatedGate(acquisition: Acquisition, patch: Patch): { gate: EchoGate; stretch: Stretch } {
  const { frame, aperture, halfWidth } = patch;
  const seconds = aperture.end - aperture.start;
  const cells = 2 * (halfWidth / azimuthCell(frame, acquisition.radar.carrierHz, seconds) + 10);
  const sweep =
    dopplerOf(acquisition, aperture.start, frame.centre) - dopplerOf(acquisition, aperture.end, frame.centre);
  const band = sweep + cells / seconds;
  const [first, end] = pulsesWithin(acquisition, aperture);
  const stride = Math.max(1, Math.floor((end - first) / seconds / (OVERSAMPLING * band)));
  const gate = gateFor(acquisition, patch, Math.max(stride, presumFor(acquisition, patch)));
  const stretch = stretchOf(acquisition, first, end, stride);
  const walk = isSilent(gate) ? 0 : Math.abs(gate.pulses[0].range - frame.range) / gate.spacing;
  if (2 * stretch.lines * (gate.samples + walk) > MOST_SAMPLES) {
    throw new InputError(
      `An aperture of ${stretch.lines} pulses is more than this processor can hold. Ask for a coarser resolution, or choose the algorithm "subaperture".`,
    );
  }
  return { gate, stretch };
}
