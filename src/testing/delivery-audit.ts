import { pulseTable } from '../formats/plan-files';
import { A, B, beamsOf, C, cross, dot, halfWidths, rowsOf, sub, unit } from './audit';

/** Rows of the beam table. A shorter gap in a dwell is the flicker of the scan's steps. */
const FLICKER = 50;
const COARSE_ROWS = 16;

/**
 * Coverage as it is defined, from the flown beam table and the pulse table alone. Returns a function that tells whether
 * a point is delivered at a resolution, under one error: radians along the beam's two axes, and seconds along the track.
 */
export function deliveryAudit(acquisition, allowsCutDwells = false) {
  const { radar } = acquisition;
  const beams = beamsOf(acquisition, acquisition.flown);
  const pulses = rowsOf(pulseTable(acquisition));
  const [azimuth, elevation] = halfWidths(radar);
  const firstPulses = [];
  pulses.forEach(([time], i) => {
    while (firstPulses.length <= time * 1000) firstPulses.push(i);
  });

  return (point, asked, { ahead = 0, aside = 0, lead = 0 } = {}) => {
    const satelliteAt = (row) => {
      const from = Math.min(row, beams.length - 2);
      return beams[row].at.map((x, k) => x + 1000 * lead * (beams[from + 1].at[k] - beams[from].at[k]));
    };
    const radiusAt = (row) => {
      const { boresight, axis, other } = beams[row];
      const sight = sub(point, satelliteAt(row));
      const depth = dot(sight, boresight);
      return Math.hypot((dot(sight, axis) / depth - ahead) / azimuth, (dot(sight, other) / depth - aside) / elevation);
    };
    const dwells = [];
    for (let row = 0; row < beams.length; row++) {
      const radius = radiusAt(row);
      if (radius > 3) row += COARSE_ROWS;
      else if (radius <= 1 && dwells.length > 0 && row - dwells.at(-1)[1] < FLICKER) dwells.at(-1)[1] = row;
      else if (radius <= 1) dwells.push([row, row]);
    }
    return dwells.some(([first, last]) => {
      if (!allowsCutDwells && (first === 0 || last === beams.length - 1)) return false;
      // Each edge lies between two rows, so the dwell is on average one row longer than they show.
      const [entering, leaving] = [first, Math.min(last + 1, beams.length - 1)].map((row) =>
        unit(sub(point, satelliteAt(row))),
      );
      const up = [point[0] / A ** 2, point[1] / A ** 2, point[2] / B ** 2];
      const isoRange = unit(
        cross(
          up,
          entering.map((x, k) => x + leaving[k]),
        ),
      );
      const resolution = (0.443 * C) / radar.carrierHz / Math.abs(dot(sub(leaving, entering), isoRange));
      const own = pulses.slice(firstPulses[first], firstPulses[last]);
      const heard = own.filter(([time, width, , , recorded, opens, length]) => {
        const delay = (2 * Math.hypot(...sub(point, satelliteAt(Math.round(time * 1000))))) / C;
        return recorded && delay >= opens && delay + width <= opens + length;
      });
      return resolution <= 1.1 * asked * (1 + 1 / (last - first)) && heard.length >= 0.85 * own.length;
    });
  };
}
