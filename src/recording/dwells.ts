import { shareToEdge } from '../earth/strip';
import { distance, type Vec3 } from '../math/vec3';
import { positionAt } from '../orbit/trajectory';
import { offsetInBeam } from '../radar/beam';
import type { LitDwell } from '../radar/dwell';
import { middleOf, type Dwell } from '../radar/resolution';
import { intervalOf, type RecordedBeam, type Recording } from './recording';

/** A stepped scan can drop a point and light it again. A gap of less than this share of the dwell is such a flicker. */
const FLICKER = 0.25;

function litDwells(recording: Recording, beam: RecordedBeam, point: Vec3, stride: number): Dwell[] {
  const { times } = recording;
  const dwells: { start: number; end: number }[] = [];
  for (let pulse = 0; pulse < times.length; pulse += stride) {
    const { azimuth, elevation } = offsetInBeam(beam.ofPulse(pulse), beam.widths, point);
    if (!(azimuth * azimuth + elevation * elevation <= 1)) continue;
    const half = (stride * intervalOf(recording, pulse)) / 2;
    const last = dwells.at(-1);
    if (last && times[pulse] - half - last.end < half) last.end = times[pulse] + half;
    else dwells.push({ start: times[pulse] - half, end: times[pulse] + half });
  }
  const longest = dwells.reduce((most, { start, end }) => Math.max(most, end - start), 0);
  const joined: typeof dwells = [];
  for (const dwell of dwells) {
    const last = joined.at(-1);
    if (last && dwell.start - last.end < FLICKER * longest) last.end = dwell.end;
    else joined.push(dwell);
  }
  return joined;
}

/** The dwell that a recording without a beam states for a point, cut to the pulses that it has. */
export function statedDwellOf({ statedDwell, span }: Recording, point: Vec3): Dwell {
  const { start, end } = statedDwell?.(point) ?? span;
  return { start: Math.max(start, span.start), end: Math.min(end, span.end) };
}

/** When a point is both lit and heard, from every `stride`th pulse. */
export function dwellsIn(recording: Recording, point: Vec3, stride = 1): LitDwell[] {
  const { beam, scene, isBounded, span, trajectory, heardAt } = recording;
  if (isBounded && scene && shareToEdge(scene, ...point) > 1.001) return [];
  const isHeard = (time: number) => {
    const range = distance(positionAt(trajectory, time), point);
    return !heardAt || (range >= heardAt(time).near && range <= heardAt(time).far);
  };
  return (beam ? litDwells(recording, beam, point, stride) : [statedDwellOf(recording, point)])
    .filter((dwell) => dwell.end > dwell.start && isHeard(middleOf(dwell)))
    .map((dwell) => ({ ...dwell, complete: dwell.start > span.start && dwell.end < span.end }));
}
