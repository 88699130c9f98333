import { withScratch, type Backend } from '../compute/backend';
import { inverseFft } from '../compute/spectral/fft';
import { multipleOfFour, powerOfTwoAbove } from '../compute/spectral/matrix';
import { reframed } from '../compute/spectral/mix-rows';
import { multiplyPhase } from '../compute/spectral/phase';
import type { Strip } from '../earth/strip';
import { hash } from '../math/hash';
import { maxOf, tabulate } from '../math/scalar';
import { distance } from '../math/vec3';
import { rangeAlong } from '../radar/echo-path';
import { echoPower, noiseDensity } from '../radar/noise';
import { roundTripTime, SPEED_OF_LIGHT, twoWayWavenumber } from '../radar/radar';
import { addChirp } from '../recording/chirp';
import { delayOfSample, shareWithin, wholeChirpRanges } from '../recording/compression';
import { addPointChirps, pointEchoesOf, type PointEcho } from './exact-recording';
import type { GroundLines } from './ground-lines';
import { pathFrom, type UnsampledTable } from './raw-table';
import { addNoise } from './kernels/noise';
import { nadirFinder } from './receiver';
import { heardShare, type World } from './simulate';

/** Frequencies lie this many times closer than the delays that are saved need. */
const DELAY_OVERSAMPLING = 1.25;
/** Bright points farther than this many metres outside the area are left out. */
const POINT_REACH = 20_000;

/** The range in the middle of each pulse's window. */
export const windowMiddles = ({ chirps }: UnsampledTable): Float64Array =>
  chirps.rates.map((_, pulse) => (SPEED_OF_LIGHT * delayOfSample(chirps, pulse, chirps.samples / 2)) / 2);

/** The simulated echoes of an area, as raw chirps or as phase history. Bright points are exact in both. */
export class AreaEchoes {
  readonly bandwidths: Float64Array;
  /** Phase history is referred to the area's centre, and saves this many seconds of delay each side of it. */
  readonly halfDelay: number;
  /** An odd number, from one end of a pulse's band to the other. */
  readonly frequencies: number;
  private readonly middles: Float64Array;
  private readonly centreRanges: Float64Array;
  private readonly echoesOf: (pulse: number) => PointEcho[];

  /** The table's pulses are the acquisition's from `first`. */
  constructor(
    private readonly world: World,
    readonly area: Strip,
    readonly table: UnsampledTable,
    private readonly first: number,
    private readonly ground?: GroundLines,
  ) {
    const { acquisition, scene } = world;
    const { times, carriers, chirps, recorded } = table;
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

    const points = scene.points.filter(
      ({ position }) => distance(position, area.centre) < area.length + area.width + POINT_REACH,
    );
    const ends = [0, times.length >> 1, times.length - 1].map((pulse) => ({
      index: first + pulse,
      time: times[pulse],
      carrier: carriers[pulse],
      bandwidth: this.bandwidths[pulse],
    }));
    const nadirOf = nadirFinder(acquisition, ends, scene.nadirSigmaZero);
    this.echoesOf = (pulse) => {
      const index = first + pulse;
      const echoes = pointEchoesOf(world, points, index).map(({ range, amplitude }) => ({
        range,
        amplitude: amplitude * heardShare(world, { index, range, recorded: true }),
      }));
      if (!world.interference || !recorded[pulse]) return echoes;
      const [beyond, amplitude] = nadirOf({ index, range: this.middles[pulse] });
      return [...echoes, { range: this.middles[pulse] + beyond, amplitude }];
    };
  }

  /** `hertz` is the band that each sample's noise comes from, against a unit echo of a whole pulse. */
  private addNoise(line: Float32Array, pulse: number, hertz: number): void {
    const { acquisition, noise, scene } = this.world;
    if (!noise || !this.table.recorded[pulse]) return;
    const power = (noiseDensity(acquisition.radar) * hertz) / echoPower(acquisition.radar, this.middles[pulse]);
    addNoise(line, Math.sqrt(power), hash(this.first + pulse, 0, scene.seed));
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
        return (column: number) => constant - (Math.PI * ((column - length / 2) * step) ** 2) / rates[pulse];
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
        return (column: number) =>
          twoWayWavenumber(this.table.carriers[pulse] + (column - columns / 2) * this.stepOf(pulse)) * shift;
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
      for (const { range, amplitude } of this.echoesOf(pulse)) {
        const delay = roundTripTime(range - this.centreRanges[pulse]);
        if (Math.abs(delay) > halfDelay) continue;
        const phase = -2 * Math.PI * this.table.carriers[pulse] * delay;
        const slope = -2 * Math.PI * this.stepOf(pulse) * delay;
        addChirp(line, { centre: (frequencies - 1) / 2, halfLength: frequencies, phase, slope, bend: 0, amplitude });
      }
      this.addNoise(line, pulse, frequencies / this.table.chirps.widths[pulse]);
    }
    return lines;
  }
}
