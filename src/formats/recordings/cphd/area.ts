import { stripAround, type Strip } from '../../../earth/strip';
import { ecefToGeodetic, geodeticToEcef } from '../../../earth/wgs84';
import { addScaled, cross, dot, norm, subtract, type Vec3 } from '../../../math/vec3';
import type { Dwell } from '../../../radar/resolution';
import { damaged, type Metadata } from './header';

/** Metres of ground along a side. */
const LARGEST_AREA = 3e6;

/** The metres that one unit of each image-area coordinate moves a point. */
function axesOf(surface: Metadata, origin: Vec3): Vec3[] {
  if (surface.find('Planar')) return [surface.vector('Planar/uIAX'), surface.vector('Planar/uIAY')];
  const { longitude, latitude, height } = ecefToGeodetic(origin);
  const start = geodeticToEcef({ longitude, latitude, height });
  return ['uIAXLL', 'uIAYLL'].map((axis) => {
    const moved = {
      longitude: longitude + surface.number(`HAE/${axis}/Lon`),
      latitude: latitude + surface.number(`HAE/${axis}/Lat`),
      height,
    };
    return subtract(geodeticToEcef(moved), start);
  });
}

export interface ImageArea {
  readonly scene: Strip;
  /** In the file's reference times, at which a pulse meets the ground. */
  readonly dwellOf?: (point: Vec3) => Dwell;
}

/** The ground that a channel is for, at the file's own height or another. */
export function imageAreaOf(xml: Metadata, channel: Metadata, height?: number): ImageArea {
  const coordinates = xml.get('SceneCoordinates');
  const origin = coordinates.vector('IARP/ECF');
  const ownHeight = ecefToGeodetic(origin).height;
  if (!(Math.abs(ownHeight) < 20_000)) throw damaged('Its reference point is not on the ground');
  const [xAxis, yAxis] = axesOf(coordinates.get('ReferenceSurface'), origin);
  const area = channel.find('ImageArea') ?? coordinates.get('ImageArea');
  const corners = ['X1Y1', 'X2Y2'].flatMap((x) =>
    ['X1Y1', 'X2Y2'].map((y) =>
      addScaled(addScaled(origin, xAxis, area.number(`${x}/X`)), yAxis, area.number(`${y}/Y`)),
    ),
  );
  const scene = stripAround(corners, height ?? ownHeight, xAxis);
  if (
    ![scene.length, scene.width].every((side) => side >= 1 && side < LARGEST_AREA) ||
    !(norm(cross(xAxis, yAxis)) > 0.5)
  ) {
    throw damaged('Its image area is not a piece of ground');
  }

  const middles = xml.find('Dwell')?.identified('CODTime', channel.text('DwellTimes/CODId'));
  const lengths = xml.find('Dwell')?.identified('DwellTime', channel.text('DwellTimes/DwellId'));
  if (!middles || !lengths) return { scene };
  const middleAt = middles.polynomial('CODTimePoly');
  const lengthAt = lengths.polynomial('DwellTimePoly');
  const dwellOf = (point: Vec3) => {
    const [x, y] = [xAxis, yAxis].map((axis) => dot(subtract(point, origin), axis) / dot(axis, axis));
    return { start: middleAt(x, y) - lengthAt(x, y) / 2, end: middleAt(x, y) + lengthAt(x, y) / 2 };
  };
  return { scene, dwellOf };
}
