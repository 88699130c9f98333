import { withScratch, type Backend } from '../compute/backend';
import { inverseFft } from '../compute/spectral/fft';
import { multipleOfFour, powerOfTwoAbove } from '../compute/spectral/matrix';
import { reframed } from '../compute/spectral/mix-rows';
import { multiplyPhase } from '../compute/spectral/phase';
import type { Strip } from '../earth/strip';
import { hash } from '../math/hash';
import { maxOf, minOf, tabulate, thinned } from '../math/scalar';
import { rangeAlong } from '../radar/echo-path';
import { roundTripTime, SPEED_OF_LIGHT, twoWayWavenumber } from '../radar/radar';
import { addChirp } from '../recording/chirp';
import { delayOfSample, shareWithin, wholeChirpRanges } from '../recording/compression';
import { vectorAt } from '../recording/flight';
import { dispersionOf, NO_EXCESS } from './atmosphere';
import { addPointChirps, pointEchoesOf, type PointEcho } from './exact-recording';
import { HIGHEST_ORDER } from './ghosts';
import type { GroundLines } from './ground-lines';
import { pathFrom, type UnsampledTable } from './raw-table';
import { addNoise } from './kernels/noise';
import { nadirFinder, type NadirReturn } from './nadir';
import { degradationOf, digitise } from './quantiser';
import { fullScaleAt, heardShare, rawNoisePower } from './receiver';
import type { Simulation } from './simulation';

/** Frequencies lie this many times closer than the delays that are saved need. */
const DELAY_OVERSAMPLING = 1.25;
const PROBES = 9;

/** The range in the middle of each pulse's window. */
export const windowMiddles = ({ chirps }: UnsampledTable): Float64Array =>
  chirps.rates.map((_, pulse) => (SPEED_OF_LIGHT * delayOfSample(chirps, pulse, chirps.samples / 2)) / 2);

/** The nadir return nearest to each window of a table, whose pulses are the acquisition's from `first`. */
export function nadirsOf({ acquisition, world, interference }: Simulation, table: UnsampledTable, first: number) {
  const { times, carriers, chirps, recorded } = table;
  const ends = [0, times.length >> 1, times.length - 1].map((pulse) => ({
    index: first + pulse,
    time: times[pulse],
    carrier: carriers[pulse],
    bandwidth: chirps.rates[pulse] * chirps.widths[pulse],
  }));
  const nadirOf = nadirFinder(acquisition, ends, world.nadirSigmaZero);
  return Array.from(windowMiddles(table), (range, pulse): NadirReturn | undefined =>
    interference && recorded[pulse] ? nadirOf({ index: first + pulse, range }) : undefined,
  );
}

/** The simulated echoes of an area, as raw chirps or as phase history. Bright points are exact in both. */
export class AreaEchoes {
  readonly bandwidths: Float64Array;
  /** Phase history is referred to the area's centre, and saves this many seconds of delay each side of it. */
  readonly halfDelay: number;
  /** An odd number, from one end of a pulse's band to the other. */
  readonly frequencies: number;
  private readonly middles: Float64Array;
  private readonly centreRanges: Float64Array;
  /** The ionosphere's, at the area's centre in the middle of the pulses. */
  private readonly dispersion: number;
  private readonly echoesOf: (pulse: number) => PointEcho[];

  /** The table's pulses are the acquisition's from `first`. */
  constructor(
    private readonly simulation: Simulation,
    readonly area: Strip,
    readonly table: UnsampledTable,
    private readonly first: number,
    private readonly ground?: GroundLines,
  ) {
    const { acquisition, errors, points, ambiguities } = simulation;
    const { times, carriers, chirps } = table;
    this.bandwidths = chirps.rates.map((rate, pulse) => rate * chirps.widths[pulse]);
    this.middles = windowMiddles(table);
    this.centreRanges = times.map((time, pulse) =>
      rangeAlong(pathFrom(acquisition.trajectory, time + chirps.widths[pulse] / 2, area.centre), area.centre),
    );
    const reaches = tabulate(times.length, (pulse) => {
      const { near, far } = wholeChirpRanges(chirps, pulse);
      return Math.max(far - this.centreRanges[pulse], this.centreRanges[pulse] - near);
    });
    this.halfDelay = roundTripTime(maxOf(reaches));
    this.frequencies = multipleOfFour(2 * DELAY_OVERSAMPLING * this.halfDelay * maxOf([...this.bandwidths]) + 2) - 1;

    const middle = times.length >> 1;
    const air = errors.atmosphere?.(vectorAt(table.positions, middle), area.centre, carriers[middle]) ?? NO_EXCESS;
    this.dispersion = dispersionOf(air, carriers[middle]);

    // A point counts, with its ghosts, if its chirp crosses the window between the first recorded pulse and the last.
    const probes = thinned(
      tabulate(times.length, (pulse) => pulse).filter((pulse) => table.recorded[pulse]),
      PROBES,
    );
    const reach = (SPEED_OF_LIGHT * (chirps.samples / chirps.samplingHz + chirps.widths[middle])) / 4;
    const highest = ambiguities ? HIGHEST_ORDER : 0;
    const heard = tabulate(2 * highest + 1, (k) => {
      const intervals = k - highest;
      const crossing = points.filter((point) => {
        const beyond = probes.flatMap((pulse) =>
          pointEchoesOf(simulation, [point], first + pulse, intervals).map(({ range }) => range - this.middles[pulse]),
        );
        return minOf(beyond) < reach && maxOf(beyond) > -reach;
      });
      return { intervals, crossing };
    });
    const nadirs = nadirsOf(simulation, table, first);
    this.echoesOf = (pulse) => {
      const index = first + pulse;
      const echoes = heard
        .flatMap(({ intervals, crossing }) => pointEchoesOf(simulation, crossing, index, intervals))
        .map((echo) => ({
          ...echo,
          amplitude: echo.amplitude * heardShare(simulation, { index, range: echo.range, recorded: true }),
        }));
      const nadir = nadirs[pulse];
      if (!nadir) return echoes;
      const range = this.middles[pulse] + nadir.beyond;
      return [...echoes, { range, phaseRange: range, dispersion: 0, amplitude: nadir.amplitude }];
    };
  }

  /** `hertz` is the band that each sample's noise comes from, against a unit echo of a whole pulse. */
  private addNoise(line: Float32Array, pulse: number, hertz: number): void {
    const { acquisition, noise, seed } = this.simulation;
    if (!noise || !this.table.recorded[pulse]) return;
    addNoise(
      line,
      Math.sqrt(rawNoisePower(acquisition, this.middles[pulse], hertz)),
      hash(this.first + pulse, 0, seed),
    );
  }

  private fullScaleOf(pulse: number): number | undefined {
    const { acquisition, headroomDb } = this.simulation;
    return headroomDb === undefined ? undefined : fullScaleAt(acquisition, headroomDb, this.table.times[pulse]);
  }

  /** Phase history is made without raw samples, so it gets the loss and the noise that digitising those would bring. */
  private degrade(line: Float32Array, pulse: number): void {
    const fullScale = this.fullScaleOf(pulse);
    if (fullScale === undefined) return;
    const { acquisition, seed } = this.simulation;
    const { samples, samplingHz, widths } = this.table.chirps;
    const meanPower = line.reduce((total, part) => total + part * part, 0) / this.frequencies;
    // An echo fills every frequency, but only one pulse's length of the window.
    const power = (meanPower * widths[pulse] * samplingHz) / samples;
    const { gain, distortion } = degradationOf(power, fullScale, acquisition.radar.bitsPerSample);
    for (let k = 0; k < line.length; k++) line[k] *= gain;
    addNoise(line, Math.sqrt(distortion * meanPower), hash(this.first + pulse, 1, seed));
  }

  /** The ground is given the chirp's spectrum as stationary phase has it: flat, with a quadratic phase. */
  private groundChirps(device: Backend, ground: GroundLines, first: number, count: number) {
    const { chirps, carriers } = this.table;
    const { samples, samplingHz, rates } = chirps;
    const length = powerOfTwoAbove(samples);
    const step = samplingHz / length;
    const pulseOf = (row: number) => first + Math.min(row, count - 1);
    return withScratch(device, (backend) => {
      const { matrix, gainOf } = ground.spectra(backend, first, count, length, () => step);
      const phase = (row: number) => {
        const pulse = pulseOf(row);
        const constant = Math.PI / 4 - ((twoWayWavenumber(carriers[pulse]) * this.middles[pulse]) % (2 * Math.PI));
        return (column: number) =>
          constant + (this.dispersion - Math.PI / rates[pulse]) * ((column - length / 2) * step) ** 2;
      };
      multiplyPhase(backend, matrix, phase, {
        row: (row) => (gainOf(row) * step) / Math.sqrt(rates[pulseOf(row)]),
        column: (column) => shareWithin(this.bandwidths[pulseOf(count >> 1)] / 2 / step, column - length / 2),
      });
      inverseFft(backend, matrix, 'rows');
      return backend.read(reframed(backend, matrix, matrix.rows, samples).data, 0, 2 * samples * count);
    });
  }

  /** A row for each pulse, as a raw recording defines it. */
  async chirps(backend: Backend, first: number, count: number): Promise<Float32Array<ArrayBuffer>> {
    const { samples, samplingHz } = this.table.chirps;
    const lines = new Float32Array(2 * samples * count);
    if (this.ground) lines.set(await this.groundChirps(backend, this.ground, first, count));
    for (let row = 0; row < count; row++) {
      const line = lines.subarray(2 * samples * row, 2 * samples * (row + 1));
      addPointChirps(line, this.table, first + row, this.echoesOf(first + row));
      this.addNoise(line, first + row, samplingHz);
      const fullScale = this.fullScaleOf(first + row);
      if (fullScale !== undefined) digitise(line, fullScale, this.simulation.acquisition.radar.bitsPerSample);
    }
    return lines;
  }

  stepOf(pulse: number): number {
    return this.bandwidths[pulse] / (this.frequencies - 1);
  }

  /** Each row has one frequency more than is wanted, before the others. */
  private groundHistory(device: Backend, ground: GroundLines, first: number, count: number) {
    const columns = this.frequencies + 1;
    const pulseOf = (row: number) => first + Math.min(row, count - 1);
    return withScratch(device, (backend) => {
      const { matrix, gainOf } = ground.spectra(backend, first, count, columns, (row) => this.stepOf(pulseOf(row)));
      const phase = (row: number) => {
        const pulse = pulseOf(row);
        const shift = this.centreRanges[pulse] - this.middles[pulse];
        return (column: number) => {
          const offset = (column - columns / 2) * this.stepOf(pulse);
          return twoWayWavenumber(this.table.carriers[pulse] + offset) * shift + this.dispersion * offset * offset;
        };
      };
      multiplyPhase(backend, matrix, phase, { row: gainOf });
      return backend.read(matrix.data);
    });
  }

  /** A row for each pulse, in which a point `delay` seconds later than the area's centre gives `exp(-j 2 pi f delay)`. */
  async history(backend: Backend, first: number, count: number): Promise<Float32Array> {
    const { frequencies, halfDelay } = this;
    const lines = new Float32Array(2 * frequencies * count);
    const ground = this.ground && (await this.groundHistory(backend, this.ground, first, count));
    for (let row = 0; row < count; row++) {
      const pulse = first + row;
      const line = lines.subarray(2 * frequencies * row, 2 * frequencies * (row + 1));
      if (ground) line.set(ground.subarray(2 * (row * (frequencies + 1) + 1), 2 * (row + 1) * (frequencies + 1)));
      for (const { range, phaseRange, dispersion, amplitude } of this.echoesOf(pulse)) {
        const delay = roundTripTime(range - this.centreRanges[pulse]);
        if (Math.abs(delay) > halfDelay) continue;
        const phase = -twoWayWavenumber(this.table.carriers[pulse]) * (phaseRange - this.centreRanges[pulse]);
        const slope = -2 * Math.PI * this.stepOf(pulse) * delay;
        const bend = dispersion * this.stepOf(pulse) ** 2;
        addChirp(line, { centre: (frequencies - 1) / 2, halfLength: frequencies, phase, slope, bend, amplitude });
      }
      this.addNoise(line, pulse, frequencies / this.table.chirps.widths[pulse]);
      this.degrade(line, pulse);
    }
    return lines;
  }
}
