import { ecefToLonLat, lonLatToEcef, type LonLat } from '../../earth/wgs84';
import { addScaled, mix, subtract, type Vec3 } from '../../math/vec3';
import type { Target } from '../../scenario/sections/target';
import { editScenario } from './scenario-store';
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
  const [next, previous] = [line[index + 1], line[index - 1]];
  if (next) return vertexAt(mix(here, lonLatToEcef(next), 0.5), line[index][2]);
  return vertexAt(
    addScaled(here, previous ? subtract(here, lonLatToEcef(previous)) : [5000, 5000, 5000], 1),
    line[index][2],
  );
}

export function insertVertex({ line, index }: VertexPlace, vertex: Vertex): void {
  editScenario(({ target }) => void target.lines[line].splice(index, 0, vertex));
  setView({ vertex: { line, index } });
}

/** A closed line's ends move together. */
export function moveVertex({ line, index }: VertexPlace, position: Vec3): void {
  editScenario(({ target }) => {
    const vertices = target.lines[line];
    const last = vertices.length - 1;
    const isJoint = last > 2 && index % last === 0 && vertices[0].join() === vertices[last].join();
    const moved = vertexAt(position, vertices[index][2]);
    for (const i of isJoint ? [0, last] : [index]) vertices[i] = moved;
  });
}

export function removeLine(target: Target, line: number): void {
  target.lines.splice(line, 1);
  target.stretches = target.stretches.flatMap((stretch) =>
    stretch.line === line ? [] : [{ ...stretch, line: stretch.line - Number(stretch.line > line) }],
  );
}

export function deleteVertex({ line, index }: VertexPlace): void {
  editScenario(({ target }) => {
    target.lines[line]?.splice(index, 1);
    if (target.lines[line]?.length === 0) removeLine(target, line);
  });
  setView({ vertex: undefined });
}
