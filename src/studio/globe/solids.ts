import {
  BoundingSphere,
  BoxGeometry,
  Cartesian3,
  Color,
  ColorGeometryInstanceAttribute,
  ComponentDatatype,
  Geometry,
  GeometryAttribute,
  GeometryAttributes,
  GeometryInstance,
  Matrix4,
  PerInstanceColorAppearance,
  Primitive,
  PrimitiveType,
  type CesiumWidget,
} from 'cesium';
import { useEffect, useEffectEvent } from 'react';
import { scale, type Vec3 } from '../../math/vec3';
import type { PlatformFrame } from '../../radar/beam';
import { metresPerPixelAt, toCartesian, useGlobe } from './context';
import { draped, useSurface } from './surface';

const colourOf = (css: string, alpha = 1) => ({
  color: ColorGeometryInstanceAttribute.fromColor(Color.fromCssColorString(css).withAlpha(alpha)),
});

/** Each is a colour, a size and a middle, in antenna lengths: X along the antenna, and Z out of its face. */
const PARTS: readonly (readonly [string, Vec3, Vec3])[] = [
  ['#e8ecef', [1, 0.24, 0.025], [0, 0, 0]],
  ['#d2a33c', [0.36, 0.22, 0.24], [0, 0, -0.135]],
  ['#8b949e', [0.02, 0.5, 0.02], [0, 0, -0.2]],
  ...[-0.69, -0.38, 0.38, 0.69].map((y) => ['#2f4f9e', [0.3, 0.29, 0.01], [0, y, -0.2]] as const),
];
/** The antenna is drawn this long on the screen, however far away it is. */
const ANTENNA_PIXELS = { usual: 44, riding: 110 };

function place({ scene }: CesiumWidget, primitive: Primitive): () => void {
  scene.primitives.add(primitive);
  scene.requestRender();
  return () => {
    if (scene.primitives.remove(primitive) && !primitive.isDestroyed()) primitive.destroy();
    scene.requestRender();
  };
}

function satelliteModel(): Primitive {
  const geometryInstances = PARTS.map(
    ([colour, size, middle]) =>
      new GeometryInstance({
        geometry: new BoxGeometry({
          minimum: Cartesian3.fromArray(middle.map((at, axis) => at - size[axis] / 2)),
          maximum: Cartesian3.fromArray(middle.map((at, axis) => at + size[axis] / 2)),
          vertexFormat: PerInstanceColorAppearance.VERTEX_FORMAT,
        }),
        attributes: colourOf(colour),
      }),
  );
  const appearance = new PerInstanceColorAppearance({ translucent: false, closed: true });
  return new Primitive({ geometryInstances, appearance, asynchronous: false, allowPicking: false });
}

function pose(model: Primitive, { position, ahead, right, down }: PlatformFrame, length: number): void {
  const columns = [ahead, right, down].flatMap((axis) => [...scale(axis, length), 0]);
  model.modelMatrix = Matrix4.fromColumnMajorArray([...columns, ...position, 1]);
}

/** A satellite in the attitude of its body. */
export function useSatelliteModel(body: PlatformFrame, isRiding: boolean): void {
  const globe = useGlobe();
  const follow = useEffectEvent((model: Primitive) =>
    pose(model, body, ANTENNA_PIXELS[isRiding ? 'riding' : 'usual'] * metresPerPixelAt(globe, body.position)),
  );
  useEffect(() => {
    const model = satelliteModel();
    const stops = [globe.scene.preRender.addEventListener(() => follow(model)), place(globe, model)];
    return () => stops.forEach((stop) => stop());
  }, [globe]);
}

function coneOf(apex: Vec3, base: readonly Vec3[], colour: string): Primitive {
  const points = [apex, ...base.map(draped)];
  const attributes = new GeometryAttributes();
  attributes.position = new GeometryAttribute({
    componentDatatype: ComponentDatatype.DOUBLE,
    componentsPerAttribute: 3,
    values: Float64Array.from(points.flat()),
  });
  const geometry = new Geometry({
    attributes,
    indices: Uint16Array.from(base.flatMap((_, i) => [0, 1 + i, 1 + ((i + 1) % base.length)])),
    primitiveType: PrimitiveType.TRIANGLES,
    boundingSphere: BoundingSphere.fromPoints(points.map(toCartesian)),
  });
  return new Primitive({
    geometryInstances: new GeometryInstance({ geometry, attributes: colourOf(colour, 0.16) }),
    appearance: new PerInstanceColorAppearance({ flat: true, translucent: true }),
    asynchronous: false,
    allowPicking: false,
  });
}

/** A translucent cone down to the ground. Keep `base` the same object until it changes. */
export function useCone(apex: Vec3, base: readonly Vec3[], colour: string): void {
  const globe = useGlobe();
  const { version } = useSurface();
  useEffect(
    () =>
      base.length > 2 && base.flat().every(Number.isFinite) ? place(globe, coneOf(apex, base, colour)) : undefined,
    [globe, apex, base, colour, version],
  );
}
