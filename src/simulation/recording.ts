import type { Strip } from '../earth/strip';
import { piecewiseAt } from '../math/polynomial';
import { bandwidthOf, carrierOf, heardRanges } from '../radar/acquisition';
import { beamwidthsOf } from '../radar/antenna';
import { beamAt, type Beam } from '../radar/beam';
import { echoPath } from '../radar/echo-path';
import type { Recording } from '../recording/recording';
import { simulateEchoes } from './simulate';
import type { Simulation } from './simulation';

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
export function simulatedRecording(simulation: Simulation, scene?: Strip): Recording {
  const { acquisition } = simulation;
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
    read: (backend, gate) => simulateEchoes(backend, simulation, gate),
  };
}

/** The same with the orbit and the beam that are really flown. Only a simulator may know it. */
export function flownRecording(simulation: Simulation): Recording {
  const { acquisition, errors } = simulation;
  const { trajectory = acquisition.trajectory, trueBeam } = errors;
  const planned = simulatedRecording(simulation);
  const { beam, times, pulseWidth } = planned;
  return {
    ...planned,
    trajectory,
    pathOf: (pulse, near) => echoPath(trajectory, times[pulse] + pulseWidth / 2, near),
    beam: beam && trueBeam ? { ...beam, ofPulse: (pulse) => trueBeam(beam.ofPulse(pulse), times[pulse]) } : beam,
  };
}
