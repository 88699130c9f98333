import type { Backend, DeviceArray } from '../compute/backend';
import { fft, inverseFft } from '../compute/spectral/fft';
import { multipleOfFour, powerOfTwoAbove } from '../compute/spectral/matrix';
import { mixRowsInto, reframed } from '../compute/spectral/mix-rows';
import { multiplyPhase } from '../compute/spectral/phase';
import { hash } from '../math/hash';
import { sinc, sum, tabulate, thinned } from '../math/scalar';
import { roundTripTime, twoWayWavenumber } from '../radar/radar';
import { rangeCell, type EchoBlock, type EchoGate, type GatedPulse } from '../recording/gate';
import { filterRange } from '../recording/range-filter';
import { dispersionOf, NO_EXCESS } from './atmosphere';
import { ghostSources, noiseFloorOf } from './ghosts';
import { echoesOfSource } from './ground-echoes';
import { noise, NOISE_SIZE } from './kernels/noise';
import { ECHO_SIZE, pointEchoes } from './kernels/point-echoes';
import { nadirFinder, tailNoise, type NadirReturn } from './nadir';
import { echoTrackOf, pointImagesIn, reachOf } from './point-images';
import { heardShare, noiseLevels, receptionOf, type Reception } from './receiver';
import type { Simulation } from './simulation';
import { ownSource, sentPulse } from './sources';

/** The reach of the pulse's response, in cells, for the ground. */
const GROUND_REACH = 10;
/** At two samples to a cell, every other tap lies this close to a null, and is left out. */
const FAINTEST_TAP = 0.002;
/** The ionosphere's dispersion is left out while it turns the band's ends by fewer radians than this. */
const LEAST_DISPERSION = 0.01;
const NADIR_PROBES = 32;

/** A tapered sinc with the energy of a whole one. */
function pulseResponse(samplesPerCell: number): number[] {
  const half = Math.ceil(GROUND_REACH * samplesPerCell);
  const taps = tabulate(2 * half + 1, (k) => sinc((k - half) / samplesPerCell) * (1 - ((k - half) / (half + 1)) ** 4));
  const kept = taps.map((tap) => (Math.abs(tap) < FAINTEST_TAP ? 0 : tap));
  const gain = Math.sqrt(samplesPerCell / sum(kept.map((tap) => tap * tap)));
  return kept.map((tap) => tap * gain);
}

/** Lines of the ground's echoes, its ghosts' among them, in which each scatterer is still a spike. */
async function groundEchoes(backend: Backend, simulation: Simulation, gate: EchoGate, reception: Reception) {
  const shareOf = (pulse: GatedPulse) => heardShare(simulation, pulse) * reception(pulse.time).gain;
  const ghosts = await ghostSources(simulation, gate, noiseFloorOf(simulation, gate, reception));
  const data = await echoesOfSource(backend, simulation, gate, ownSource(simulation, gate), shareOf);
  const lines = { data, rows: gate.pulses.length, columns: gate.samples };
  for (const source of ghosts) {
    const own = await echoesOfSource(backend, simulation, gate, source, shareOf);
    const run = { data: own, rows: source.endLine - source.firstLine, columns: gate.samples };
    mixRowsInto(backend, run, lines, { rowAt: (line) => line - source.firstLine, add: true });
    backend.free(own);
  }
  return data;
}

/** Bright points, their ghosts and the starts of nadir returns, placed pulse by pulse in float64. */
function addBrightPoints(
  backend: Backend,
  simulation: Simulation,
  gate: EchoGate,
  reception: Reception,
  nadirs: readonly NadirReturn[],
  lines: DeviceArray,
): void {
  const { pulses, samples, spacing, presum } = gate;
  const reach = reachOf(gate);
  const sent = new Map<number, GatedPulse[]>();
  const tracks = pointImagesIn(simulation, gate, noiseFloorOf(simulation, gate, reception)).map((image) => {
    const { range } = image.order;
    const own = sent.get(range) ?? pulses.map((pulse) => sentPulse(simulation, gate, pulse, range));
    sent.set(range, own);
    return echoTrackOf(simulation, gate, image, own);
  });
  if (tracks.length + nadirs.length === 0) return;

  const echoes: number[] = [];
  const firstEchoes = [0];
  const add = (pulse: GatedPulse, beyond: number, phase: number, amplitude: number) => {
    if (amplitude === 0 || Math.abs(beyond) > reach) return;
    const cellsPerSample = spacing / rangeCell(pulse.bandwidth);
    echoes.push(
      samples / 2 + beyond / spacing,
      cellsPerSample,
      amplitude * Math.cos(phase),
      amplitude * Math.sin(phase),
    );
  };
  pulses.forEach((pulse, line) => {
    const { gain } = reception(pulse.time);
    const share = gain * heardShare(simulation, pulse);
    for (const { beyonds, phases, amplitudes } of tracks)
      add(pulse, beyonds[line], phases[line], share * amplitudes[line]);
    if (nadirs.length > 0 && pulse.recorded) {
      const { beyond, amplitude } = nadirs[line];
      add(pulse, beyond, -twoWayWavenumber(pulse.carrier) * beyond, (gain * amplitude) / Math.sqrt(presum));
    }
    firstEchoes.push(echoes.length / ECHO_SIZE);
  });
  if (echoes.length > 0) backend.run(pointEchoes, { lines, samples, echoes, firstEchoes });
}

/** The nadir return nearest to each of a gate's lines, or none if none comes near any. */
function nadirsIn({ interference, acquisition, world }: Simulation, gate: EchoGate): NadirReturn[] {
  if (!interference) return [];
  const { pulses, patch } = gate;
  const nadirOf = nadirFinder(acquisition, pulses, world.nadirSigmaZero);
  // From one probe to the next, no range changes by more than the satellite flies.
  const reach = reachOf(gate) + (patch.frame.speed * (patch.aperture.end - patch.aperture.start)) / NADIR_PROBES;
  const comesNear = ({ beyond, tail }: NadirReturn) => beyond < reach && beyond + tail.length > -reach;
  return thinned(pulses, NADIR_PROBES).map(nadirOf).some(comesNear) ? pulses.map(nadirOf) : [];
}

function tailLevels({ seed }: Simulation, gate: EchoGate, reception: Reception, nadirs: readonly NadirReturn[]) {
  const levels = new Float64Array(NOISE_SIZE * gate.pulses.length);
  gate.pulses.forEach(({ recorded, index, range, time }, line) => {
    const record = recorded && tailNoise(nadirs[line], gate, hash(index, Math.round(range), seed + 1));
    if (record) levels.set(record.with(0, record[0] * reception(time).gain), NOISE_SIZE * line);
  });
  return levels;
}

/** The same lines after the ionosphere has spread each echo in range. The old ones are freed. */
function dispersed(backend: Backend, { errors }: Simulation, gate: EchoGate, data: DeviceArray): DeviceArray {
  const { pulses, samples, spacing, patch } = gate;
  const { carrier, bandwidth } = pulses[pulses.length >> 1];
  const bend = dispersionOf(
    errors.atmosphere?.(patch.frame.position, patch.frame.centre, carrier) ?? NO_EXCESS,
    carrier,
  );
  if (Math.abs(bend) * (bandwidth / 2) ** 2 < LEAST_DISPERSION) return data;
  const rows = pulses.length;
  const columns = powerOfTwoAbove(samples);
  const spectra = reframed(backend, { data, rows, columns: samples }, multipleOfFour(rows), columns, (row) => row);
  const step = 1 / (columns * roundTripTime(spacing));
  fft(backend, spectra, 'rows');
  multiplyPhase(backend, spectra, () => (column) => bend * ((column - columns / 2) * step) ** 2, {
    row: () => 1 / columns,
  });
  inverseFft(backend, spectra, 'rows');
  const lines = { data: backend.allocate(2 * rows * samples), rows, columns: samples };
  mixRowsInto(backend, spectra, lines, { rowAt: (row) => row, firstColumn: (columns - samples) / 2 });
  backend.free(spectra.data);
  return lines.data;
}

/** The echoes of a patch and its surroundings, in a gate of at least two pulses. The caller frees `data`. */
export async function simulateEchoes(backend: Backend, simulation: Simulation, gate: EchoGate): Promise<EchoBlock> {
  const { samples } = gate;
  const reception = await receptionOf(simulation, gate);
  const nadirs = nadirsIn(simulation, gate);
  const lines = await groundEchoes(backend, simulation, gate, reception);
  const isNoisy = simulation.noise || simulation.headroomDb !== undefined;
  if (isNoisy) backend.run(noise, { lines, samples, levels: noiseLevels(simulation, gate, reception) });
  if (nadirs.length > 0)
    backend.run(noise, { lines, samples, levels: tailLevels(simulation, gate, reception, nadirs) });
  const hasSpikes = isNoisy || nadirs.length > 0 || simulation.world.cover;
  const data = hasSpikes ? filterRange(backend, gate, lines, pulseResponse) : lines;
  addBrightPoints(backend, simulation, gate, reception, nadirs, data);
  return { ...gate, data: dispersed(backend, simulation, gate, data) };
}
