import { beamTable, pulseTable } from '../formats/plan-files';

/**
 * A second opinion on a plan, from its exported tables and the definitions alone.
 * It shares no geometry with the planner or the evaluator.
 */
export const C = 299792458;
export const A = 6378137;
export const B = 6356752.314245;
export const sub = (a, b) => a.map((x, i) => x - b[i]);
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const unit = (a) => a.map((x) => x / Math.hypot(...a));
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
export const rowsOf = (csv) =>
  csv
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',').map(Number));
const largest = (values) => values.reduce((a, b) => Math.max(a, Math.abs(b)), 0);

/** The images of X, Y and Z under a quaternion. */
const axesOf = ([x, y, z, w]) => [
  [1 - 2 * (y * y + z * z), 2 * (x * y + z * w), 2 * (x * z - y * w)],
  [2 * (x * y - z * w), 1 - 2 * (x * x + z * z), 2 * (y * z + x * w)],
  [2 * (x * z + y * w), 2 * (y * z - x * w), 1 - 2 * (x * x + y * y)],
];

export const beamsOf = (acquisition, law) =>
  rowsOf(beamTable(acquisition, law)).map((row) => {
    const boresight = row.slice(4, 7);
    const axis = row.slice(7, 10);
    return {
      time: row[0],
      at: row.slice(1, 4),
      boresight,
      axis,
      other: cross(axis, boresight),
      roll: row[10],
      scan: row[11],
      elevationScan: row[12],
      body: axesOf(row.slice(13, 17)),
    };
  });

export const halfWidths = (radar) =>
  [radar.antennaLengthM, radar.antennaHeightM].map((size) => Math.tan((0.443 * C) / radar.carrierHz / size));

const DEGREES = 180 / Math.PI;
const SPIN = 7.2921159e-5;
/** Rows between the attitudes that are compared. */
const STRIDE = 10;

/** Where the body and the beam point against the platform's rest attitude, from positions and the quaternion alone. */
function anglesAt(beams, i, zeroDoppler) {
  const { at, boresight, body } = beams[i];
  const overGround = sub(beams[i + 1].at, beams[i - 1].at).map((x) => 500 * x);
  const flight = zeroDoppler ? overGround : [overGround[0] - SPIN * at[1], overGround[1] + SPIN * at[0], overGround[2]];
  const right = unit(cross(flight, at));
  const ahead = zeroDoppler ? unit(flight) : unit(cross(at, right));
  const down = cross(ahead, right);
  // Yaw, roll, pitch: the body's Y axis is untouched by the pitch, and the roll alone tilts it.
  const roll = -Math.asin(dot(body[1], down));
  const yaw = Math.atan2(-dot(body[1], ahead), dot(body[1], right));
  const pitch = Math.atan2(-dot(body[0], down), dot(body[2], down));
  const side = Math.sign(dot(boresight, right));
  return {
    side,
    roll: roll * DEGREES,
    yaw: yaw * DEGREES,
    pitch: pitch * DEGREES,
    scan: Math.asin(dot(boresight, body[0])) * DEGREES,
    elevationScan: side * Math.atan2(dot(boresight, body[1]), dot(boresight, body[2])) * DEGREES,
    look: Math.acos(-dot(unit(at), boresight)) * DEGREES,
  };
}

/** In degrees and seconds, by finite differences. Body rates are against the stars. */
export function motionExtremes(beams, zeroDoppler = false) {
  const rows = [...beams.keys()].filter((i) => i % STRIDE === 1 && i + 1 < beams.length);
  const angles = rows.map((i) => anglesAt(beams, i, zeroDoppler));
  const perSecond = 1000 / STRIDE;
  const slopes = (values) => values.slice(1).map((value, i) => (value - values[i]) * perSecond);
  const inertial = rows.map((i) => {
    const cos = Math.cos(SPIN * beams[i].time);
    const sin = Math.sin(SPIN * beams[i].time);
    return beams[i].body.map(([x, y, z]) => [cos * x - sin * y, sin * x + cos * y, z]);
  });
  const rates = inertial.slice(1).map((axes, i) => {
    const turns = axes.map((axis, k) => cross(inertial[i][k], axis));
    return [0, 1, 2].map((k) => ((turns[0][k] + turns[1][k] + turns[2][k]) / 2) * perSecond * DEGREES);
  });
  const all = (key) => angles.map((each) => each[key]);
  const least = (values) => values.reduce((a, b) => Math.min(a, b));
  return {
    sides: new Set(all('side')),
    roll: largest(all('roll')),
    leastRoll: least(all('roll').map(Math.abs)),
    pitch: largest(all('pitch')),
    yaw: largest(all('yaw')),
    rollRate: largest(slopes(beams.filter((_, i) => i % STRIDE === 0).map(({ roll }) => roll))),
    rollAcceleration: largest(slopes(slopes(beams.filter((_, i) => i % STRIDE === 0).map(({ roll }) => roll)))),
    bodyRate: largest(rates.map((rate) => Math.hypot(...rate))),
    bodyAcceleration: largest(rates.slice(1).map((rate, i) => Math.hypot(...sub(rate, rates[i])) * perSecond)),
    scan: largest(all('scan')),
    outwards: -least(all('elevationScan').map((angle) => -angle)),
    inwards: least(all('elevationScan')),
    leastLook: least(all('look')),
    greatestLook: largest(all('look')),
    /** How far the table's own angles lie from those of its vectors. */
    disagreement: largest(
      rows.flatMap((i, k) => [
        beams[i].scan - angles[k].scan,
        angles[k].side * beams[i].elevationScan - angles[k].elevationScan,
      ]),
    ),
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
      const entering = sightAtEdge(first, first - 1);
      const leaving = sightAtEdge(last, last + 1);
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
  const o = squashed(origin);
  const d = squashed(direction);
  return (-dot(o, d) - Math.sqrt(dot(o, d) ** 2 - dot(d, d) * (dot(o, o) - 1))) / dot(d, d);
}

function delaysAt({ at, boresight, axis, other }, radar, height) {
  const [azimuth, elevation] = halfWidths(radar);
  const ranges = Array.from({ length: 48 }, (_, i) => {
    const a = azimuth * Math.cos((i * Math.PI) / 24);
    const e = elevation * Math.sin((i * Math.PI) / 24);
    return rangeAlong(at, unit(boresight.map((x, k) => x + a * axis[k] + e * other[k])), height);
  });
  const altitude = rangeAlong(at, unit([-at[0] / A ** 2, -at[1] / A ** 2, -at[2] / B ** 2]), 0);
  return [Math.min(...ranges), Math.max(...ranges), altitude].map((range) => (2 * range) / C);
}

/**
 * Of the recorded pulses at every 20 ms, how many have a window that meets a transmission or an avoided nadir return, or
 * that cuts a footprint which would fit; and the lost time.
 */
export function timingAudit(acquisition, flownBeams, height = 0) {
  const { radar } = acquisition;
  const pulses = rowsOf(pulseTable(acquisition));
  const guard = 0.9 * radar.guardS;
  // Such a radar may listen to the requested ground alone, to keep the nadir return out.
  const mayDodgeNadir = radar.nadir === 'tolerate' && radar.tracksRange && acquisition.pulses.isWindowed;
  let collisions = 0;
  let lost = 0;
  let nextLook = 0;
  pulses.forEach(([time, width, , , recorded, opens, length], i) => {
    if (!recorded) lost += (pulses[i + 1]?.[0] ?? acquisition.duration) - time;
    const bordersGap = !pulses[i + 1]?.[4] || !pulses[i - 1]?.[4];
    if (!recorded || (time < nextLook && !bordersGap)) return;
    nextLook = time + 0.02;
    const [near, far, nadir] = delaysAt(
      flownBeams[Math.min(Math.round(time * 1000), flownBeams.length - 1)],
      radar,
      height,
    );
    const interval = Math.min(time - (pulses[i - 1]?.[0] ?? -Infinity), (pulses[i + 1]?.[0] ?? Infinity) - time);
    const fits = far - near + 2 * (width + radar.guardS) < 0.995 * interval;
    const isCut = fits && !mayDodgeNadir && (opens > near + 1e-7 || opens + length < far + width - 1e-7);
    const meets = (start) => start + width + guard > time + opens && start - guard < time + opens + length;
    const isMet = ([sent]) => meets(sent) || (radar.nadir === 'avoid' && meets(sent + nadir));
    if (isCut || pulses.slice(i, i + 120).some(isMet)) collisions++;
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
export function brokenLimits({ agility, radar, budgets }, acquisition, height = 0) {
  const flown = beamsOf(acquisition, acquisition.flown);
  const [design, stepped] = [beamsOf(acquisition, acquisition.design), flown].map((beams) =>
    motionExtremes(beams, agility.zeroDoppler),
  );
  const timing = timingAudit(acquisition, flown, height);
  const turnsFreely = agility.maxPitchDeg > 0 || agility.maxYawDeg > 0;
  // The rest attitude is rebuilt from rounded positions.
  const isWithin = (angle, limit) => angle <= limit + 1e-4;
  const kept = {
    side: agility.sides === 'both' || !design.sides.has(agility.sides === 'left' ? 1 : -1),
    roll:
      isWithin(design.roll, agility.maxRollDeg) &&
      (!agility.holdsRoll || isWithin(agility.maxRollDeg, design.leastRoll)),
    pitch: isWithin(design.pitch, agility.holdsRoll ? 0 : agility.maxPitchDeg),
    yaw: isWithin(design.yaw, agility.maxYawDeg),
    rate: design[turnsFreely ? 'bodyRate' : 'rollRate'] <= agility.maxRollRateDegS,
    acceleration: design[turnsFreely ? 'bodyAcceleration' : 'rollAcceleration'] <= agility.maxRollAccelerationDegS2,
    scan: isWithin(Math.max(design.scan, stepped.scan), agility.maxScanDeg),
    elevation:
      isWithin(design.outwards, agility.maxElevationScanDeg) && isWithin(agility.minElevationScanDeg, design.inwards),
    look:
      Math.min(design.leastLook, stepped.leastLook) >= agility.minLookDeg &&
      Math.max(design.greatestLook, stepped.greatestLook) <= agility.maxLookDeg,
    table: stepped.disagreement < 1e-6,
    duty: timing.highestPrf * radar.pulseWidthS <= budgets.maxDutyCycle + 1e-6,
    steps:
      agility.scanStepDeg === 0 ||
      flown.every(({ scan }) => Math.abs(scan / agility.scanStepDeg - Math.round(scan / agility.scanStepDeg)) < 1e-6),
    collisions: timing.collisions === 0,
    prf: timing.lowestPrf >= radar.minPrfHz - 0.01 && timing.highestPrf <= radar.maxPrfHz + 0.01,
    changes: radar.variableInterval || radar.tracksRange || timing.changes <= radar.maxPrfChanges,
    duration: acquisition.duration <= agility.maxImagingPerOrbitS,
  };
  return Object.keys(kept).filter((name) => !kept[name]);
}
