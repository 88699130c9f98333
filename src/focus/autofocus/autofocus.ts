import type { Runner } from '../../compute/backend';
import { interpolate, maxOf, thinned } from '../../math/scalar';
import { twoWayWavenumber } from '../../radar/radar';
import { middleOf, type Dwell } from '../../radar/resolution';
import { pulsesWithin, type EchoGate } from '../../recording/gate';
import { widened, type Patch } from '../../recording/patch';
import { pulseBefore, type Recording } from '../../recording/recording';
import { turnedRecording } from '../../recording/turned';
import { errorOver } from './stretch';

/** One aperture's estimate of the error's rate, in radians a second, from each of its pulses to the next. */
interface Rates {
  readonly first: number;
  readonly rates: Float64Array;
  readonly weights: Float64Array;
}

/** The weight of an aperture in which nothing was found. It holds the rate steady, and gives way to any that found more. */
const NO_EVIDENCE = 1e-4;

/**
 * A recording's phase error, pulse by pulse. Each of some overlapping apertures gives the error's rate but for a constant,
 * which its overlap with the last then settles. They are taken outwards from the middle one, only as far as is asked for,
 * so every tile and every thread finds the same error, however long the strip.
 */
export class Autofocus {
  /** Radians, for each pulse. They are final only where `settle` has reached. */
  readonly phases: Float64Array;
  /** The recording with the error taken out. */
  readonly recording: Recording;
  private readonly found = new Map<number, Rates>();
  private readonly anchor: number;
  private isStale = false;

  /** `patches` are in order of time. */
  constructor(
    private readonly source: Recording,
    private readonly patches: readonly Patch[],
  ) {
    this.anchor = patches.length >> 1;
    this.phases = new Float64Array(source.times.length);
    const turned = turnedRecording(source, (pulse) => -this.phases[pulse]);
    this.recording = {
      ...turned,
      read: async (backend, gate) => ({
        ...(await turned.read(backend, { ...gate, patch: widened(gate.patch, this.shiftIn(gate), 0) })),
        patch: gate.patch,
      }),
    };
  }

  /** The most metres by which the correction moves echoes in azimuth. A simulator must make that much more ground. */
  private shiftIn({ pulses, patch: { frame } }: EchoGate): number {
    const some = thinned(pulses, 33);
    const rates = some
      .slice(1)
      .map(({ index, time }, i) => (this.phases[index] - this.phases[some[i].index]) / (time - some[i].time));
    return (maxOf([0, ...rates.map(Math.abs)]) * frame.range) / twoWayWavenumber(this.source.carrier) / frame.speed;
  }

  /** Finds the error over some time, and over all between that and the middle. */
  async settle(runner: Runner, span: Dwell): Promise<void> {
    const { patches, anchor, found } = this;
    if (patches.length === 0) return;
    const middle = middleOf(patches[anchor].aperture);
    const [start, end] = [Math.min(span.start, middle), Math.max(span.end, middle)];
    const ends = [
      patches.findIndex(({ aperture }) => aperture.end >= start),
      patches.findLastIndex(({ aperture }) => aperture.start <= end),
    ];
    const wanted = ends.flatMap((last) =>
      Array.from({ length: Math.abs(last - anchor) + 1 }, (_, k) => anchor + k * Math.sign(last - anchor)),
    );
    for (const index of wanted) {
      if (found.has(index)) continue;
      found.set(index, await this.ratesOver(runner, patches[index], found.get(index - Math.sign(index - anchor))));
      this.isStale = true;
    }
    if (this.isStale) this.integrate(pulseBefore(this.source, middle));
  }

  private async ratesOver(runner: Runner, patch: Patch, last?: Rates): Promise<Rates> {
    const { times, pulseWidth } = this.source;
    const error = await errorOver(runner, this.source, patch);
    const [first, end] = pulsesWithin(this.source, patch.aperture);
    const count = Math.max(0, end - first - 1);
    const phaseOf = (pulse: number) => interpolate(error.times, error.phases, times[pulse] + pulseWidth / 2);
    const rates = Float64Array.from(
      { length: count },
      (_, i) => (phaseOf(first + i + 1) - phaseOf(first + i)) / (times[first + i + 1] - times[first + i]),
    );
    // An estimate is least sure at its aperture's ends.
    const weights = rates.map((_, i) => (error.gain + NO_EVIDENCE) * Math.sin((Math.PI * (i + 0.5)) / count) ** 2);
    let [total, weight] = [0, 0];
    for (let i = 0; last && i < count; i++) {
      const k = first + i - last.first;
      if (k < 0 || k >= last.rates.length) continue;
      total += weights[i] * last.weights[k] * (last.rates[k] - rates[i]);
      weight += weights[i] * last.weights[k];
    }
    const offset = weight > 0 ? total / weight : 0;
    return { first, rates: rates.map((rate) => rate + offset), weights };
  }

  private integrate(origin: number): void {
    const { phases } = this;
    const { times } = this.source;
    const [totals, weights] = [0, 1].map(() => new Float64Array(phases.length));
    for (const [, own] of [...this.found].sort(([a], [b]) => a - b)) {
      own.rates.forEach((rate, i) => {
        totals[own.first + i] += rate * own.weights[i];
        weights[own.first + i] += own.weights[i];
      });
    }
    for (const step of [-1, 1]) {
      for (let pulse = origin + step, rate = 0; pulse >= 0 && pulse < phases.length; pulse += step) {
        const earlier = Math.min(pulse, pulse - step);
        if (weights[earlier] > 0) rate = totals[earlier] / weights[earlier];
        phases[pulse] = phases[pulse - step] + rate * (times[pulse] - times[pulse - step]);
      }
    }
    this.isStale = false;
  }
}
