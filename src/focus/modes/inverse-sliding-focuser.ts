import { gateFor, pulsesWithin, type EchoGate } from '../../echo/block';
import { rawSource } from '../../echo/raw';
import type { Vec3 } from '../../math/vec3';
import { dopplerCentroid } from '../../planning/modes/inverse-sliding';
import { axisPattern, beamwidthsOf } from '../../radar/antenna';
import { beamAt, offsetInBeam } from '../../radar/beam';
import type { Focuser, FocusTask } from '../focuser';
import { windowAt, windowRange } from '../weighting';
import { focusInverseSliding, type BeamFilter } from './inverse-sliding';
import { centreWeights, designFor, dopplerOf, isSilent, pointGains, silence, stretchOf } from './recording';
import { observed } from './stages';
import { geocodeWindow, windowOver } from './window';

/** How a patch's dwell is cut out of the echoes and weighted. */
interface Cut {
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
function cutFor(task: FocusTask): Cut {
  const { acquisition, patch, scenario } = task;
  const { beamBand, prf } = designFor(task, 'inverse-sliding');
  const { frame, aperture, halfWidth } = patch;
  const [entering, leaving] = [aperture.start, aperture.end].map(
    (time) => dopplerOf(acquisition, time, frame.centre) - dopplerCentroid(acquisition, time),
  );
  const [band, seconds] = [entering - leaving, aperture.end - aperture.start];
  const complete = aperture.start > 0 && aperture.end < acquisition.duration;
  if (band < LEAST_FILTERED_SHARE * beamBand || !complete) {
    const filter = { halfBand: prf / 2, weightAt: () => 1 };
    return {
      aperture,
      filter,
      weightsOf: (gate) => centreWeights(gate, task),
      gainsOf: (gate) => pointGains(gate, task),
    };
  }

  const { window, compensatePattern } = scenario.imaging;
  const widths = beamwidthsOf(acquisition.radar);
  const beam = beamAt(acquisition.trajectory, acquisition.design, frame.time);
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
    gainsOf: () => (point) => compensation(offsetInBeam(beam, widths, point).elevation),
  };
}

async function focus(task: FocusTask): Promise<Float32Array> {
  const { backend, acquisition, patch, scenario } = task;
  const design = designFor(task, 'inverse-sliding');
  const { aperture, filter, weightsOf, gainsOf } = cutFor(task);
  const gate = gateFor(acquisition, { ...patch, aperture }, 1);
  if (isSilent(gate)) return silence(task);
  const block = windowRange(backend, task.echoes(gate), scenario.imaging.window);
  return observed(task, (observe) => {
    const record = rawSource(backend, block, patch.frame.centre, weightsOf(gate));
    const echoes = record(stretchOf(acquisition, ...pulsesWithin(acquisition, aperture)));
    const focused = focusInverseSliding(
      backend,
      acquisition,
      design,
      echoes,
      windowOver(acquisition, patch),
      filter,
      observe,
    );
    return geocodeWindow(task, focused, echoes.carrier, gainsOf(gate));
  });
}

/** A wider patch would take in pulses in which its own ends are ambiguous. */
export const inverseSlidingFocuser: Focuser = { label: 'Inverse sliding spotlight', mostCells: [128, 700], focus };
