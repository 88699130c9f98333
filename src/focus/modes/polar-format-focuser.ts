import { bandOf, gateFor } from '../../echo/block';
import { trackedEchoes } from '../../echo/raw';
import { interpolate } from '../../math/scalar';
import { keptShare, type RangeSweepDesign } from '../../planning/modes/range-sweep';
import type { Acquisition } from '../../radar/acquisition';
import type { Focuser, FocusTask } from '../focuser';
import { windowRange } from '../weighting';
import { focusPolarFormat } from './polar-format';
import { centreWeights, designFor, isSilent, pointGains, silence } from './recording';
import { observed } from './stages';
import { geocodeWindow } from './window';

/**
 * At a fixed carrier, each pulse holds the common band of wavenumbers at other frequencies (equation 26), and the outer
 * pulses do not hold it at all. This is the acquisition as a receiver tuned to that band hears it.
 */
function tunedToCommonBand(acquisition: Acquisition, { keptBand, support, timing }: RangeSweepDesign): Acquisition {
  const { radar, pulses } = acquisition;
  const carriers = pulses.times.map(
    (time) =>
      (radar.carrierHz * (keptBand.low + keptBand.high)) / (2 * interpolate(timing.times, support.across, time)),
  );
  const held = (pulse: number) => Math.abs(carriers[pulse] - radar.carrierHz) <= radar.bandwidthHz / 2;
  const recorded = pulses.recorded.map((kept, pulse) => (held(pulse) ? kept : 0));
  return { ...acquisition, pulses: { ...pulses, recorded, carriers, bandwidths: undefined } };
}

async function focus(task: FocusTask): Promise<Float32Array> {
  const { backend, acquisition, patch, scenario } = task;
  const design = designFor(task, 'range-sweep');

  const gate = gateFor(acquisition, patch);
  if (isSilent(gate)) return silence(task);
  const block = windowRange(backend, task.echoes(gate), scenario.imaging.window);
  return observed(task, (observe) => {
    const echoes = trackedEchoes(backend, block, centreWeights(gate, task));
    const focused = focusPolarFormat(backend, design, echoes, observe);
    return geocodeWindow(task, focused, bandOf(gate.pulses).carrier, pointGains(gate, task));
  });
}

export const polarFormatFocuser: Focuser = {
  label: 'Modified polar format',
  bandShare: (design) => (design?.type === 'range-sweep' ? keptShare(design) : 1),
  tune: (acquisition, design) =>
    design?.type === 'range-sweep' && !acquisition.pulses.carriers
      ? tunedToCommonBand(acquisition, design)
      : acquisition,
  focus,
};
