import { Color, Material, PointPrimitiveCollection, PolylineCollection, type Scene } from 'cesium';
import { useEffect, useMemo } from 'react';
import { ecefToGeodetic, geodeticToEcef } from '../../earth/wgs84';
import type { Vec3 } from '../../math/vec3';
import { toCartesian, useGlobe } from './context';
import { draped, drapedLine, useSurface } from './surface';

export interface Stroke {
  readonly points: readonly Vec3[];
  readonly colour: string;
  readonly width?: number;
  readonly opacity?: number;
  readonly dashed?: boolean;
}

export interface Dot {
  readonly position: Vec3;
  readonly colour: string;
  readonly size: number;
  readonly outline?: string;
}

/** Whatever lies on the ground is given on the ellipsoid, and is drawn on the terrain if the globe has one. */
export const onEllipsoid = (position: Vec3): Vec3 => geodeticToEcef({ ...ecefToGeodetic(position), height: 0 });

export const closed = (points: readonly Vec3[]): Vec3[] => [...points, ...points.slice(0, 1)];

const isFinitePoint = (point: Vec3) => point.every(Number.isFinite);

function useCollection<Collection extends object>(create: () => Collection): { scene: Scene; collection: Collection } {
  const { scene } = useGlobe();
  const collection = useMemo(() => create(), [create]);
  useEffect(() => {
    scene.primitives.add(collection);
    return () => {
      // Kept whole, because React may mount the same layer again.
      Object.assign(scene.primitives, { destroyPrimitives: false }).remove(collection);
      scene.requestRender();
    };
  }, [scene, collection]);
  return { scene, collection };
}

const createLines = () => new PolylineCollection();
const createDots = () => new PointPrimitiveCollection();

/** Vertices that draping may add to all of a layer's lines together. */
const MOST_DRAPED = 12_000;

function redraw(lines: PolylineCollection, strokes: readonly Stroke[]): void {
  while (lines.length > strokes.length) lines.remove(lines.get(lines.length - 1));
  strokes.forEach(({ points, colour, width = 2, opacity = 1, dashed }, i) => {
    const line = i < lines.length ? lines.get(i) : lines.add();
    const color = Color.fromCssColorString(colour).withAlpha(opacity);
    const type = dashed ? Material.PolylineDashType : Material.ColorType;
    if (line.material.type !== type) line.material = Material.fromType(type);
    Object.assign(line.material.uniforms, { color });
    Object.assign(line, {
      positions: drapedLine(points.filter(isFinitePoint), MOST_DRAPED / strokes.length).map(toCartesian),
      width,
    });
  });
}

/** Draws lines on the globe for as long as the component lives. Keep the list the same object until it changes. */
export function useStrokes(strokes: readonly Stroke[]): void {
  const { scene, collection } = useCollection(createLines);
  const { version } = useSurface();
  useEffect(() => {
    redraw(collection, strokes);
    scene.requestRender();
  }, [scene, collection, strokes, version]);
}

export function useDots(dots: readonly Dot[]): void {
  const { scene, collection } = useCollection(createDots);
  const { version } = useSurface();
  useEffect(() => {
    collection.removeAll();
    for (const { position, colour, size, outline = colour } of dots.filter((dot) => isFinitePoint(dot.position))) {
      const [color, outlineColor] = [colour, outline].map((css) => Color.fromCssColorString(css));
      collection.add({
        position: toCartesian(draped(position)),
        color,
        outlineColor,
        outlineWidth: 1.5,
        pixelSize: size,
      });
    }
    scene.requestRender();
  }, [scene, collection, dots, version]);
}
