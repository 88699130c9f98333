import { effectiveRange } from '../radar/echo-path';
import { twoWayWavenumber } from '../radar/radar';
import type { Scatterer } from '../radar/scatterer';
import { addChirp, chirpFilter, chirpInGate, rawMargin } from '../recording/chirp';
import { patternOf, type EchoGate, type GatedPulse } from '../recording/gate';

/**
 * The raw echo of one pulse, in float64, with no approximation beyond freezing the geometry at the pulse's centre.
 * It has `rawMargin` more samples at each end than the gate.
 */
function rawEcho(gate: EchoGate, pulse: GatedPulse, scatterers: readonly Scatterer[]): Float64Array {
  const { recording } = gate;
  const length = gate.samples + 2 * rawMargin(gate);
  const line = new Float64Array(2 * length);
  for (const { position, rcs } of pulse.recorded ? scatterers : []) {
    const beyond = effectiveRange(recording.trajectory, pulse.time, position) - pulse.range;
    const spreading = (pulse.range / (pulse.range + beyond)) ** 2;
    addChirp(line, {
      ...chirpInGate(gate, pulse),
      centre: length / 2 + beyond / gate.spacing,
      amplitude: Math.sqrt(rcs) * spreading * patternOf(recording, pulse, position),
      phase: -twoWayWavenumber(pulse.carrier) * beyond,
    });
  }
  return line;
}

/** The samples of an echo block, by way of raw chirps. This is the reference for the fast simulator. */
export function exactEchoes(gate: EchoGate, scatterers: readonly Scatterer[]): Float64Array {
  const filter = chirpFilter(gate);
  const lines = new Float64Array(2 * gate.samples * gate.pulses.length);
  gate.pulses.forEach((pulse, i) =>
    lines.set(filter.compress(pulse, rawEcho(gate, pulse, scatterers)), 2 * gate.samples * i),
  );
  return lines;
}
