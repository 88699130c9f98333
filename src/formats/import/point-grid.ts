import { distance, type Vec3 } from '../../math/vec3';

/** Finds the items within a fixed distance of a point. Its cells are twice that wide, so eight of them hold all. */
export class PointGrid<Item> {
  private readonly cells = new Map<number, { point: Vec3; item: Item }[]>();

  constructor(private readonly reach: number) {}

  private keyOf(x: number, y: number, z: number): number {
    const cellOf = (coordinate: number) => Math.floor(coordinate / (2 * this.reach));
    return Math.imul(cellOf(x), 73856093) ^ Math.imul(cellOf(y), 19349663) ^ Math.imul(cellOf(z), 83492791);
  }

  add(point: Vec3, item: Item): void {
    const key = this.keyOf(...point);
    if (!this.cells.get(key)?.push({ point, item })) this.cells.set(key, [{ point, item }]);
  }

  /** At most `most` of them, since thousands may lie on one spot. */
  near(point: Vec3, most: number): Item[] {
    const found = new Set<Item>();
    for (let corner = 0; corner < 8; corner++) {
      const step = (bit: number) => (corner & bit ? this.reach : -this.reach);
      for (const other of this.cells.get(this.keyOf(point[0] + step(1), point[1] + step(2), point[2] + step(4))) ??
        []) {
        if (distance(other.point, point) <= this.reach && found.add(other.item).size >= most) return [...found];
      }
    }
    return [...found];
  }
}
