import { ecefToLonLat, lonLatToEcef, type LonLat } from '../../earth/wgs84';
import { addScaled, mix, subtract, type Vec3 } from '../../math/vec3';
import type { Target } from '../../scenario/sections/target';
import { editRequest } from './shown-request';
import { setView, type VertexPlace } from './view-store';

export type Vertex = Target['lines'][number][number];

/** To a decimetre, which keeps links short. */
export function vertexAt(position: Vec3, height?: number): Vertex {
  const [lon, lat] = ecefToLonLat(position).map((value) => Number(value.toFixed(6)));
  return height === undefined ? [lon, lat] : [lon, lat, height];
}

/** Halfway to the next vertex or, after the last, as far again beyond it. */
export function vertexAfter(line: readonly LonLat[], index: number): Vertex {
  const here = lonLatToEcef(line[index]);
  const next = line[index + 1];
  const previous = line[index - 1];
  if (next) return vertexAt(mix(here, lonLatToEcef(next), 0.5), line[index][2]);
  return vertexAt(
    addScaled(here, previous ? subtract(here, lonLatToEcef(previous)) : [5000, 5000, 5000], 1),
    line[index][2],
  );
}

/** A request's runs of vertices: its lines, or its areas' rings, or all its points as one. They are its own arrays. */
export const chainsOf = ({ lines, areas, points }: Target): Vertex[][] =>
  points.length > 0 ? [points] : [...lines, ...areas.flat()];

export function insertVertex({ chain, index }: VertexPlace, vertex: Vertex): void {
  editRequest((request) => void chainsOf(request)[chain].splice(index, 0, vertex));
  setView({ vertex: { chain, index } });
}

/** A closed chain's ends move together. */
export function moveVertex({ chain, index }: VertexPlace, position: Vec3): void {
  editRequest((request) => {
    const vertices = chainsOf(request)[chain];
    const last = vertices.length - 1;
    const isJoint = last > 2 && index % last === 0 && vertices[0].join() === vertices[last].join();
    const moved = vertexAt(position, vertices[index][2]);
    for (const i of isJoint ? [0, last] : [index]) vertices[i] = moved;
  });
}

/** An outline takes its holes with it, and a line its stretches. */
export function removeChain(request: Target, chain: number): void {
  const vertices = chainsOf(request)[chain];
  request.points = [];
  request.areas = request.areas
    .filter(([outline]) => outline !== vertices)
    .map((rings) => rings.filter((ring) => ring !== vertices));
  request.lines.splice(chain, 1);
  request.stretches = request.stretches.flatMap((stretch) =>
    stretch.line === chain ? [] : [{ ...stretch, line: stretch.line - Number(stretch.line > chain) }],
  );
}

export function deleteVertex({ chain, index }: VertexPlace): void {
  editRequest((request) => {
    const vertices = chainsOf(request).at(chain);
    if (vertices?.length === 1) removeChain(request, chain);
    else vertices?.splice(index, 1);
  });
  setView({ vertex: undefined });
}
