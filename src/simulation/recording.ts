import type { Strip } from '../earth/strip';
import { piecewiseAt } from '../math/polynomial';
import { bandwidthOf, carrierOf, heardRanges } from '../radar/acquisition';
import { beamwidthsOf } from '../radar/antenna';
import { beamAt, type Beam } from '../radar/beam';
import { echoPath } from '../radar/echo-path';
import type { Recording } from '../recording/recording';
import { simulateEchoes, type World } from './simulate';

/** Neighbouring patches share most of their pulses, so the beams of this many are kept: a few megabytes. */
const KEPT_BEAMS = 16_384;

function remembered(beamOf: (pulse: number) => Beam): (pulse: number) => Beam {
  const kept: ({ pulse: number; beam: Beam } | undefined)[] = Array.from({ length: KEPT_BEAMS });
  return (pulse) => {
    const known = kept[pulse % KEPT_BEAMS];
    return (known?.pulse === pulse ? known : (kept[pulse % KEPT_BEAMS] = { pulse, beam: beamOf(pulse) })).beam;
  };
}

/** An acquisition as a recording of its plan, whose samples are simulated for each gate that is read. */
export function simulatedRecording(world: World, scene?: Strip): Recording {
  const { acquisition } = world;
  const { startUtc, duration, radar, trajectory, flown, pulses, groundHeight } = acquisition;
  const unstepped = { ...flown, scanStep: 0 };
  return {
    startUtc,
    span: { start: 0, end: duration },
    times: pulses.times,
    recorded: pulses.recorded,
    pulseWidth: radar.pulseWidthS,
    carrier: radar.carrierHz,
    bandwidth: radar.bandwidthHz,
    carrierOf: (pulse) => carrierOf(acquisition, pulse),
    bandwidthOf: (pulse) => bandwidthOf(acquisition, pulse),
    trajectory,
    pathOf: (pulse, near) => echoPath(trajectory, pulses.times[pulse] + radar.pulseWidthS / 2, near),
    beam: {
      widths: beamwidthsOf(radar),
      ofPulse: remembered((pulse) => beamAt(trajectory, flown, pulses.times[pulse])),
      at: (time) => beamAt(trajectory, unstepped, time),
    },
    groundHeightAt: (time) => piecewiseAt(groundHeight, time),
    heardAt: pulses.isWindowed ? (time) => heardRanges(acquisition, time) : undefined,
    scene,
    read: (backend, gate) => simulateEchoes(backend, world, gate),
  };
}
