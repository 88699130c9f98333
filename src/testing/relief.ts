import { packHeights } from '../scenario/model-terrain';

/** An elevation model over a box of west, south, east and north, from a function of degrees. */
export function modelOf([west, south, east, north], columns, rows, heightAt) {
  const [lonStepDeg, latStepDeg] = [(east - west) / (columns - 1), (north - south) / (rows - 1)];
  const heights = Array.from({ length: columns * rows }, (_, k) =>
    heightAt(west + (k % columns) * lonStepDeg, north - Math.floor(k / columns) * latStepDeg),
  );
  return {
    type: 'model',
    name: 'test',
    westDeg: west,
    northDeg: north,
    lonStepDeg,
    latStepDeg,
    columns,
    rows,
    heights: packHeights(heights),
  };
}
