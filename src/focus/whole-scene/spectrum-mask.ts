import { clamp, lastAtOrBefore, lerp, linspace, maxOf, mean } from '../../math/scalar';
import type { Vec3 } from '../../math/vec3';
import { echoPath, rangeAlong, type EchoPath } from '../../radar/echo-path';
import { patternTowards } from '../../radar/pattern';
import { twoWayWavenumber } from '../../radar/radar';
import { toGround } from '../../recording/frame';
import { bandOf, pulsesWithin } from '../../recording/gate';
import { intervalOf, pulseBefore } from '../../recording/recording';
import type { FocusTask } from '../focuser';
import type { ImageGeometry } from '../image-window';
import { MOST_COMPENSATION, windowAt } from '../weighting';

/** Times at which the aperture is tabulated. */
const STEPS = 65;
/** Where the echoes end by themselves, the mask stays open by this share of the aperture, and of the band. */
const OPEN_TIME = 0.04;
const OPEN_BAND = 0.1;

type Pair = readonly [number, number];

export interface SpectrumMask {
  /** The most that it passes, in radians a row and a column. */
  readonly reach: Pair;
  /** Writes the complex weight of a wavenumber to `into`, and says whether there is any. */
  readonly weigh: (perRow: number, perColumn: number, into: Float64Array) => boolean;
}

/** Returns a function that gives the metres by which a path's range grows for a row, and for a column, of an image. */
function rangeSlopes({ patch: { frame, aperture } }: FocusTask, { placeOf }: ImageGeometry): (path: EchoPath) => Pair {
  const changes = (valueOf: (point: Vec3) => number) =>
    [
      [1, 0],
      [0, 1],
    ].map(([x, y]) => valueOf(toGround(frame, x, y)) - valueOf(toGround(frame, -x, -y)));
  const [rowsX, rowsY] = changes((point) => placeOf(point, aperture).row);
  const [columnsX, columnsY] = changes((point) => placeOf(point, aperture).column);
  const determinant = rowsX * columnsY - rowsY * columnsX;
  return (path) => {
    const [metresX, metresY] = changes((point) => rangeAlong(path, point));
    return [(metresX * columnsY - metresY * columnsX) / determinant, (metresY * rowsX - metresX * rowsY) / determinant];
  };
}

/**
 * Each pulse and frequency lands on one wavenumber of an image: `4 pi f / c` times the slope of that pulse's range. So a
 * patch's own dwell, its window and the antenna's pattern can all be applied to its spectrum, once it is at baseband.
 * `binWidths` are the steps between wavenumbers, over which the mask's edges are spread.
 */
export function spectrumMask(task: FocusTask, geometry: ImageGeometry, binWidths: Pair): SpectrumMask {
  const { recording, patch, options } = task;
  const { frame, aperture, bandShare } = patch;
  const { trajectory, times, beam, pulseWidth } = recording;
  const slopesOf = rangeSlopes(task, geometry);
  const slopesAt = (time: number) => slopesOf(echoPath(trajectory, time + pulseWidth / 2, frame.centre));
  const seconds = aperture.end - aperture.start;
  const [first, end] = pulsesWithin(recording, aperture);
  const heardShare = mean(Array.from(recording.recorded.subarray(first, end)));
  const missAt = geometry.missOf?.(frame.centre, aperture);

  const [middleRow, middleColumn] = slopesAt(frame.time - pulseWidth / 2);
  const tangentOf = (row: number, column: number) =>
    (row * middleColumn - column * middleRow) / (row * middleRow + column * middleColumn);
  const from = first <= 1 ? -0.5 - OPEN_TIME : -0.5;
  const to = end >= times.length - 1 ? 0.5 + OPEN_TIME : 0.5;
  const steps = linspace(from, to, STEPS).map((share) => {
    const time = aperture.start + (share + 0.5) * seconds;
    const pulse = clamp(pulseBefore(recording, time), first, end - 1);
    const [row, column] = slopesAt(time);
    const pattern = beam && options.compensatePattern ? patternTowards(beam.at(time), beam.widths, frame.centre) : 1;
    const taper = windowAt(options.window, clamp(share, -0.5, 0.5));
    return {
      row,
      column,
      tangent: tangentOf(row, column),
      size: Math.hypot(row, column),
      wavenumber: twoWayWavenumber(recording.carrierOf(pulse)),
      band: twoWayWavenumber(bandShare * recording.bandwidthOf(pulse)),
      weight: (taper * intervalOf(recording, pulse)) / (seconds * Math.max(pattern, 1 / MOST_COMPENSATION)),
      miss: missAt?.(pulse) ?? 0,
    };
  });
  if (steps[0].tangent > steps[STEPS - 1].tangent) steps.reverse();
  const tangents = steps.map(({ tangent }) => tangent);

  const middle = steps[STEPS >> 1];
  const baseband = twoWayWavenumber(bandOf(recording, patch).carrier);
  const sampledBand = Math.PI / Math.abs(middle.band * middle.column);
  const halfBand = bandShare < 0.999 ? 0.5 : Math.min(0.5 + OPEN_BAND, sampledBand);
  const tangentBin = Math.hypot(binWidths[0] * middleColumn, binWidths[1] * middleRow) / (baseband * middle.size ** 2);
  const bandBin = Math.hypot(binWidths[0] * middleRow, binWidths[1] * middleColumn) / (middle.band * middle.size ** 2);
  const scale = heardShare > 0 ? 1 / (bandShare * Math.sqrt(heardShare)) : 0;
  const reachAlong = (axis: 'row' | 'column', centre: number) =>
    maxOf(
      steps.map(
        (step) =>
          Math.abs(step.wavenumber * step[axis] - baseband * centre) + Math.abs(halfBand * step.band * step[axis]),
      ),
    );

  return {
    reach: [reachAlong('row', middleRow), reachAlong('column', middleColumn)],
    weigh(perRow, perColumn, into) {
      const row = perRow + baseband * middleRow;
      const column = perColumn + baseband * middleColumn;
      const tangent = tangentOf(row, column);
      const inTime = Math.min(tangent - tangents[0], tangents[STEPS - 1] - tangent) / tangentBin + 0.5;
      if (!(inTime > 0)) return false;
      const i = clamp(lastAtOrBefore(tangents, tangent), 0, STEPS - 2);
      const before = steps[i];
      const after = steps[i + 1];
      const share = (tangent - before.tangent) / (after.tangent - before.tangent);
      const wavenumber = Math.sqrt(row * row + column * column) / lerp(before.size, after.size, share);
      const offset =
        (wavenumber - lerp(before.wavenumber, after.wavenumber, share)) / lerp(before.band, after.band, share);
      const inBand = (halfBand - Math.abs(offset)) / bandBin + 0.5;
      if (!(inBand > 0)) return false;
      const taper = options.window === 'none' ? 1 : windowAt(options.window, clamp(offset, -0.5, 0.5));
      const weight =
        scale * taper * Math.min(1, inTime) * Math.min(1, inBand) * lerp(before.weight, after.weight, share);
      const phase = wavenumber * lerp(before.miss, after.miss, share);
      into[0] = missAt ? weight * Math.cos(phase) : weight;
      into[1] = missAt ? weight * Math.sin(phase) : 0;
      return true;
    },
  };
}
