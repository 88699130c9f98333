import { beamTable, pulseTable } from '../formats/plan-files';

/**
 * A second opinion on a plan, from its exported tables and the definitions alone.
 * It shares no geometry with the planner or the evaluator.
 */
const [C, A, B] = [299792458, 6378137, 6356752.314245];
const sub = (a, b) => a.map((x, i) => x - b[i]);
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const unit = (a) => a.map((x) => x / Math.hypot(...a));
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const rowsOf = (csv) =>
  csv
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',').map(Number));
const largest = (values) => values.reduce((a, b) => Math.max(a, Math.abs(b)), 0);

export const beamsOf = (acquisition, law) =>
  rowsOf(beamTable(acquisition, law)).map((row) => {
    const [boresight, axis] = [row.slice(4, 7), row.slice(7, 10)];
    return {
      time: row[0],
      at: row.slice(1, 4),
      boresight,
      axis,
      other: cross(axis, boresight),
      roll: row[10],
      scan: row[11],
    };
  });

const halfWidths = (radar) =>
  [radar.antennaLengthM, radar.antennaHeightM].map((size) => Math.tan((0.443 * C) / radar.carrierHz / size));

/** In degrees and seconds, by finite differences. */
function motionExtremes(beams) {
  const slopes = (values) => values.slice(1).map((value, i) => (value - values[i]) * 1000);
  const rolls = beams.map(({ roll }) => roll);
  const looks = beams.map(({ at, boresight }) => (Math.acos(-dot(unit(at), boresight)) * 180) / Math.PI);
  return {
    roll: largest(rolls),
    rate: largest(slopes(rolls)),
    acceleration: largest(slopes(slopes(rolls))),
    scan: largest(beams.map(({ scan }) => scan)),
    leastLook: looks.reduce((a, b) => Math.min(a, b)),
  };
}

/** The finest resolution of any complete dwell; Infinity if there is none. Gaps under 50 ms are the scan's flicker. */
export function resolutionAt(beams, radar, point) {
  const [azimuth, elevation] = halfWidths(radar);
  const radii = beams.map(({ at, boresight, axis, other }) => {
    const sight = [point[0] - at[0], point[1] - at[1], point[2] - at[2]];
    return Math.sqrt((dot(sight, axis) / azimuth) ** 2 + (dot(sight, other) / elevation) ** 2) / dot(sight, boresight);
  });
  const dwells = [];
  radii.forEach((radius, i) => {
    if (radius > 1) return;
    if (dwells.length > 0 && i - dwells.at(-1)[1] < 50) dwells.at(-1)[1] = i;
    else dwells.push([i, i]);
  });
  const sightAtEdge = (inside, outside) => {
    const share = (1 - radii[inside]) / (radii[outside] - radii[inside]);
    return unit(
      sub(
        point,
        beams[inside].at.map((x, k) => x + share * (beams[outside].at[k] - x)),
      ),
    );
  };
  const up = [point[0] / A ** 2, point[1] / A ** 2, point[2] / B ** 2];
  const resolutions = dwells
    .filter(([first, last]) => first > 0 && last < beams.length - 1)
    .map(([first, last]) => {
      const [entering, leaving] = [sightAtEdge(first, first - 1), sightAtEdge(last, last + 1)];
      const isoRange = unit(
        cross(
          up,
          entering.map((x, k) => x + leaving[k]),
        ),
      );
      return (0.443 * C) / radar.carrierHz / Math.abs(dot(sub(leaving, entering), isoRange));
    });
  return Math.min(Infinity, ...resolutions);
}

function rangeAlong(origin, direction, height) {
  const squashed = (vector) => vector.map((x, k) => x / ((k === 2 ? B : A) + height));
  const [o, d] = [squashed(origin), squashed(direction)];
  return (-dot(o, d) - Math.sqrt(dot(o, d) ** 2 - dot(d, d) * (dot(o, o) - 1))) / dot(d, d);
}

function delaysAt({ at, boresight, axis, other }, radar, height) {
  const [azimuth, elevation] = halfWidths(radar);
  const ranges = Array.from({ length: 48 }, (_, i) => {
    const [a, e] = [azimuth * Math.cos((i * Math.PI) / 24), elevation * Math.sin((i * Math.PI) / 24)];
    return rangeAlong(at, unit(boresight.map((x, k) => x + a * axis[k] + e * other[k])), height);
  });
  const altitude = rangeAlong(at, unit([-at[0] / A ** 2, -at[1] / A ** 2, -at[2] / B ** 2]), 0);
  return [Math.min(...ranges), Math.max(...ranges), altitude].map((range) => (2 * range) / C);
}

/** Of the recorded pulses at every 20 ms, how many echoes meet a transmission or a nadir return; and the lost time. */
export function timingAudit(acquisition, flownBeams, height = 0) {
  const { radar } = acquisition;
  const pulses = rowsOf(pulseTable(acquisition));
  const clear = radar.pulseWidthS + 0.9 * radar.guardS;
  let [collisions, lost, nextLook] = [0, 0, 0];
  pulses.forEach(([time, , , , recorded], i) => {
    if (!recorded) lost += (pulses[i + 1]?.[0] ?? acquisition.duration) - time;
    const bordersGap = !pulses[i + 1]?.[4] || !pulses[i - 1]?.[4];
    if (!recorded || (time < nextLook && !bordersGap)) return;
    nextLook = time + 0.02;
    const [near, far, nadir] = delaysAt(
      flownBeams[Math.min(Math.round(time * 1000), flownBeams.length - 1)],
      radar,
      height,
    );
    const meets = (start) => start > time + near - clear && start < time + far + clear;
    if (pulses.slice(i, i + 120).some(([sent]) => meets(sent) || meets(sent + nadir))) collisions++;
  });
  const prfs = pulses.slice(1).map(([time], i) => 1 / (time - pulses[i][0]));
  const changes = prfs.filter((prf, i) => i > 0 && Math.abs(prf - prfs[i - 1]) > 0.1).length;
  return {
    collisions,
    loss: lost / acquisition.duration,
    changes,
    highestPrf: largest(prfs),
    lowestPrf: prfs.reduce((a, b) => Math.min(a, b)),
  };
}

/** The names of the limits that an acquisition's tables break. */
export function brokenLimits({ agility, radar }, acquisition, height = 0) {
  const flown = beamsOf(acquisition, acquisition.flown);
  const [design, stepped] = [motionExtremes(beamsOf(acquisition, acquisition.design)), motionExtremes(flown)];
  const timing = timingAudit(acquisition, flown, height);
  const kept = {
    roll: design.roll <= agility.maxRollDeg,
    rate: design.rate <= agility.maxRollRateDegS,
    acceleration: design.acceleration <= agility.maxRollAccelerationDegS2,
    scan: Math.max(design.scan, stepped.scan) <= agility.maxScanDeg,
    look: Math.min(design.leastLook, stepped.leastLook) >= agility.minLookDeg,
    steps:
      agility.scanStepDeg === 0 ||
      flown.every(({ scan }) => Math.abs(scan / agility.scanStepDeg - Math.round(scan / agility.scanStepDeg)) < 1e-6),
    collisions: timing.collisions === 0,
    prf: timing.lowestPrf >= radar.minPrfHz - 0.01 && timing.highestPrf <= radar.maxPrfHz + 0.01,
    changes: radar.variableInterval || timing.changes <= radar.maxPrfChanges,
    duration: acquisition.duration <= agility.maxImagingPerOrbitS,
  };
  return Object.keys(kept).filter((name) => !kept[name]);
}
