import {
  BoxGeometry,
  BufferGeometry,
  CircleGeometry,
  DoubleSide,
  Group,
  Line,
  LineBasicMaterial,
  Matrix4,
  Mesh,
  MeshBasicMaterial,
  MeshLambertMaterial,
  Vector3,
} from 'three';
import { groundPoint, upAt } from '../../../earth/wgs84';
import { piecewiseAt } from '../../../math/polynomial';
import { degrees, linspace, radians } from '../../../math/scalar';
import {
  add,
  addScaled,
  angleBetween,
  cross,
  dot,
  mix,
  norm,
  reject,
  scale,
  subtract,
  turnTowards,
  unit,
  type Vec3,
} from '../../../math/vec3';
import type { PlannedAcquisition } from '../../../planning/plan';
import { velocityAt } from '../../../orbit/trajectory';
import type { Acquisition } from '../../../radar/acquisition';
import { beamwidthsOf } from '../../../radar/antenna';
import { angleAt, beamAt, bodyAt, orbitFrame, pointBeam, restFrame, yawedFrame } from '../../../radar/beam';
import { footprintOutline } from '../../../radar/footprint';
import type { Model } from '../../charts/ThreeView';
import type { Palette } from '../../ui/palette';

/** A real beam would be a hairline, so it is drawn at least this wide. */
const SHOWN_WIDTH = radians(9);
const GROUND_RADIUS = 1.15;

export const beamMagnification = ({ acquisition }: PlannedAcquisition): number =>
  Math.max(1, Math.round(SHOWN_WIDTH / Math.max(...Object.values(beamwidthsOf(acquisition.radar)))));

const geometryOf = (points: readonly Vec3[]) =>
  new BufferGeometry().setFromPoints(points.map((point) => new Vector3(...point)));
const line = (points: readonly Vec3[], color: string, opacity = 1) =>
  new Line(geometryOf(points), new LineBasicMaterial({ color, opacity, transparent: true }));
const veil = (color: string, opacity: number) =>
  new MeshBasicMaterial({ color, opacity, transparent: true, side: DoubleSide, depthWrite: false });

/** Directions on the cone about `axis` through `direction`, turned by up to `reach` either way. */
function onCone(axis: Vec3, direction: Vec3, reach: number): Vec3[] {
  const along = scale(axis, dot(direction, axis));
  const radial = reject(direction, axis);
  return linspace(-reach, reach, 81).map((angle) => add(along, turnTowards(radial, cross(axis, radial), angle)));
}

function satelliteAt(place: Vec3, axes: readonly Vec3[], palette: Palette): Group {
  const box = (size: Vec3, color: string, z: number) =>
    new Mesh(new BoxGeometry(...size), new MeshLambertMaterial({ color })).translateZ(z);
  const satellite = new Group().add(
    box([0.1, 0.07, 0.07], palette.muted, -0.03),
    box([0.26, 0.06, 0.008], palette.series[1], 0.01),
    box([0.07, 0.34, 0.004], palette.series[0], -0.06),
  );
  const [x, y, z] = axes.map((axis) => new Vector3(...axis));
  satellite.applyMatrix4(new Matrix4().makeBasis(x, y, z).setPosition(...place));
  return satellite;
}

/** Each turn that takes the rest attitude's axes to the beam, as an arc of radius `reach`. Those that are not used are left out. */
function turnsOf({ trajectory, flown }: Acquisition, time: number) {
  const rest = restFrame(trajectory, time, flown.zeroDoppler);
  const yawed = yawedFrame(trajectory, flown, time);
  const rolled = pointBeam(yawed, piecewiseAt(flown.roll, time), 0).boresight;
  const body = bodyAt(trajectory, flown, time);
  const tilted = pointBeam(body, angleAt(flown.elevationScan, time), 0).boresight;
  const { boresight } = beamAt(trajectory, flown, time);
  const scans = flown.scan.pieces.some((piece) => piece.some((coefficient) => coefficient !== 0));
  const turns = [
    flown.yaw && { name: 'yaw', from: rest.ahead, to: yawed.ahead, reach: 0.42 },
    { name: 'roll', from: yawed.down, to: rolled, reach: 0.5 },
    flown.pitch && { name: 'pitch', from: rolled, to: body.down, reach: 0.72 },
    flown.elevationScan && { name: 'elevation scan', from: body.down, to: tilted, reach: flown.pitch ? 0.9 : 0.75 },
    scans && { name: 'scan', from: tilted, to: boresight, reach: flown.pitch || flown.elevationScan ? 1.08 : 0.85 },
  ];
  return turns.filter((turn) => !!turn);
}

/** The satellite, its beam and the lines of equal range and Doppler, in axes that fly with it, the altitude being 1.3. */
export function geometryModel(planned: PlannedAcquisition, time: number, palette: Palette): Model {
  const { trajectory, flown, radar, groundHeight } = planned.acquisition;
  const { position, ahead, right, down } = orbitFrame(trajectory, time);
  const beam = beamAt(trajectory, flown, time);
  const height = piecewiseAt(groundHeight, time);
  const [nadir, centre] = [down, beam.boresight].map((direction) => groundPoint(position, direction, height));
  const origin = mix(nadir, centre, 0.5);
  const size = 1.3 / norm(subtract(position, nadir));
  const turned = (vector: Vec3): Vec3 => [dot(vector, ahead), -dot(vector, right), -dot(vector, down)];
  const placed = (point: Vec3): Vec3 => addScaled(scale(turned(subtract(point, origin)), size), [0, 0, -1], 0.6);
  const isShown = (point: Vec3) => norm(subtract(point, origin)) * size < GROUND_RADIUS;
  const traced = (directions: Vec3[]) =>
    directions
      .map((direction) => groundPoint(position, direction, height))
      .filter(isShown)
      .map(placed);

  const magnification = beamMagnification(planned);
  const { azimuth, elevation } = beamwidthsOf(radar);
  const footprint = footprintOutline(
    beam,
    { azimuth: magnification * azimuth, elevation: magnification * elevation },
    height,
  )
    .filter((point) => Number.isFinite(point[0]))
    .map(placed);
  const apex = placed(position);
  const flight = unit(velocityAt(trajectory, time));
  const vertical = scale(upAt(nadir), -1);
  const body = bodyAt(trajectory, flown, time);
  const turns = turnsOf(planned.acquisition, time);
  const neighbours = (towards: Vec3) =>
    [-2, -1, 0, 1, 2].map((k) => ({
      direction: turnTowards(beam.boresight, towards, (k * angleBetween(down, beam.boresight)) / 3),
      opacity: k === 0 ? 1 : 0.25,
    }));
  const isoRange = neighbours(unit(reject(down, beam.boresight))).map(({ direction, opacity }) =>
    line(traced(onCone(vertical, direction, 1.2)), palette.series[2], opacity),
  );
  const isoDoppler = neighbours(beam.azimuthAxis).map(({ direction, opacity }) =>
    line(traced(onCone(flight, direction, 0.9)), palette.series[3], opacity),
  );
  const fromApex = (direction: Vec3, length: number) => addScaled(apex, turned(direction), length);
  const arc = (from: Vec3, to: Vec3, length: number) =>
    linspace(0, 1, 12).map((share) => fromApex(unit(mix(from, to, share)), length));
  const axes = [
    ['ahead', ahead],
    ['right', right],
    ['down', down],
  ] as const;

  const object = new Group().add(
    new Mesh(new CircleGeometry(GROUND_RADIUS, 48), veil(palette.muted, 0.08)).translateZ(-0.61),
    new Mesh(
      geometryOf(footprint.flatMap((point, i) => [apex, point, footprint[(i + 1) % footprint.length]])),
      veil(palette.series[1], 0.22),
    ),
    line([...footprint, ...footprint.slice(0, 1)], palette.series[1]),
    line([apex, placed(centre)], palette.series[1]),
    line([apex, placed(nadir)], palette.muted, 0.5),
    line(
      planned.evaluation.motion
        .map((at) => at.centre)
        .filter(isShown)
        .map(placed),
      palette.series[0],
    ),
    ...turns.flatMap(({ from, to, reach }) => [
      line([fromApex(from, reach + 0.05), apex], palette.muted, 0.5),
      line(arc(from, to, reach), palette.text),
    ]),
    ...axes.map(([, axis]) => line([apex, fromApex(axis, 0.33)], palette.text)),
    ...isoRange,
    ...isoDoppler,
    satelliteAt(apex, [body.ahead, body.right, body.down].map(turned), palette),
  );
  return {
    object,
    captions: [
      ...axes.slice(0, 2).map(([text, axis]) => ({ text, position: fromApex(axis, 0.5), colour: palette.muted })),
      { text: 'nadir', position: placed(nadir), colour: palette.muted },
      ...turns.map(({ name, from, to, reach }) => ({
        text: `${name} ${degrees(angleBetween(from, to)).toFixed(1)}°`,
        // Beside the beam and not on it: the roll towards the nadir, and the others away from it.
        position: fromApex(
          unit(name === 'roll' ? addScaled(from, to, -0.45) : addScaled(to, down, -0.42)),
          reach + 0.07,
        ),
      })),
    ],
  };
}
