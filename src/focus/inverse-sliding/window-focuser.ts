import type { Vec3 } from '../../math/vec3';
import { axisPattern } from '../../radar/antenna';
import { offsetInBeam } from '../../radar/beam';
import { dopplerOf } from '../../radar/doppler';
import { gateFor, pulsesWithin, type EchoGate } from '../../recording/gate';
import { evenPulsesOf, meanInterval } from '../echo-layout';
import { recall, type Focuser, type FocusTask } from '../focuser';
import { geocodeWindow, windowOver } from '../image-window';
import { observed } from '../stages';
import { centreWeights, pointGains, windowAt, windowRange } from '../weighting';
import { isSilent, rawSource } from '../window-echoes';
import { beamDopplerOf } from './model';
import { focusInverseSliding, type BeamFilter } from './window-processor';

/** How a patch's dwell is cut out of the echoes and weighted. */
interface DwellCut {
  readonly aperture: FocusTask['patch']['aperture'];
  readonly filter: BeamFilter;
  readonly weightsOf: (gate: EchoGate) => number[];
  readonly gainsOf: (gate: EchoGate) => (point: Vec3) => number;
}

/** A filter's edge blurs over about this many times the root of a chirp's seconds per hertz. */
const FRESNEL_REACH = 3;
/** Below this share of the beam's band, a filter would ring for much longer than the aperture that it cuts. */
const LEAST_FILTERED_SHARE = 0.5;

/** The paper's filter about the centroid, which gives each point its own dwell. A coarse image is cut in time instead. */
function dwellCutFor(task: FocusTask): DwellCut {
  const { recording, patch, options } = task;
  const { trajectory, carrier, span } = recording;
  const { beam, beamBand, centroidAt } = recall(task, beamDopplerOf);
  const { frame, aperture, halfWidth } = patch;
  const [entering, leaving] = [aperture.start, aperture.end].map(
    (time) => dopplerOf(trajectory, carrier, time, frame.centre) - centroidAt(time),
  );
  const band = entering - leaving;
  const seconds = aperture.end - aperture.start;
  const complete = aperture.start > span.start && aperture.end < span.end;
  if (band < LEAST_FILTERED_SHARE * beamBand || !complete) {
    const filter = { halfBand: 0.5 / meanInterval(recording), weightAt: () => 1 };
    return {
      aperture,
      filter,
      weightsOf: (gate) => centreWeights(gate, options),
      gainsOf: (gate) => pointGains(gate, options),
    };
  }

  const { window, compensatePattern } = options;
  const { widths } = beam;
  const middleBeam = beam.at(frame.time);
  const patchBand = (beamBand * halfWidth) / (frame.range * widths.azimuth);
  const margin = (seconds * patchBand) / band + FRESNEL_REACH * Math.sqrt(seconds / band);
  const compensation = (halfWidths: number) =>
    compensatePattern ? 1 / axisPattern(Math.min(Math.abs(halfWidths), 1.6)) : 1;
  return {
    aperture: { start: aperture.start - margin, end: aperture.end + margin },
    filter: {
      halfBand: band / 2,
      weightAt: (offset) => windowAt(window, offset / band) * compensation((2 * offset) / beamBand),
    },
    weightsOf: (gate) => gate.pulses.map(({ interval }) => interval / seconds),
    gainsOf: () => (point) => compensation(offsetInBeam(middleBeam, widths, point).elevation),
  };
}

async function focus(task: FocusTask): Promise<void> {
  const { backend, recording, patch, options } = task;
  const { aperture, filter, weightsOf, gainsOf } = dwellCutFor(task);
  const gate = gateFor(recording, { ...patch, aperture }, 1);
  if (isSilent(gate)) return;
  // The ground that is wanted is still the patch's own.
  const block = windowRange(backend, await recording.read(backend, { ...gate, patch }), options.window);
  return observed(task, async (observe) => {
    const record = rawSource(backend, block, patch.frame.centre, weightsOf(gate));
    const echoes = record(evenPulsesOf(recording, ...pulsesWithin(recording, aperture)));
    const focused = focusInverseSliding(task, echoes, windowOver(recording, patch), filter, observe);
    geocodeWindow(task, focused, gainsOf(gate));
  });
}

/** A wider patch would take in pulses in which its own ends are ambiguous. */
export const inverseSlidingFocuser: Focuser = {
  label: 'Inverse sliding spotlight, in windows',
  mostCells: [128, 700],
  focus,
};
