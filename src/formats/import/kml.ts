import { InputError } from '../../math/errors';
import { minOf, radians, sum, tabulate } from '../../math/scalar';
import { widthOf } from './box';
import { NO_PLACE, type Findings, type Piece } from './features';
import { nameAmong } from './geojson';
import { refuseVertices } from './limits';
import { stepsAlong } from './steps';
import { decimalOf, occurrences, quoted } from './text';
import { childText, findAll, findText, parseXml, type XmlElement } from './xml';

/** Numbers in one unbroken list, in threes or in twos: whichever makes the shorter line. */
function regrouped(numbers: readonly number[]): number[][] | undefined {
  const readings = [3, 2]
    .filter((size) => numbers.length % size === 0)
    .map((size) => tabulate(numbers.length / size, (i) => numbers.slice(size * i, size * (i + 1))));
  const lengths = readings.map((positions) => sum(stepsAlong(positions)));
  return readings[lengths.indexOf(minOf(lengths))];
}

function positionsOf(shape: XmlElement, notes: Set<string>): number[][] {
  // A track leaves a coordinate empty where it has a time and no fix.
  const written =
    shape.name === 'Track'
      ? findAll(shape, ['coord']).flatMap(({ text }) => text.trim() || [])
      : (childText(shape, 'coordinates')
          .replace(/[\s;]+/g, ' ')
          .replace(/ ?, ?/g, ',')
          .match(/\S+/g) ?? []);
  const tuples = written.map((tuple) =>
    tuple
      .split(/[\s,]+/)
      .filter(Boolean)
      .map(decimalOf),
  );
  const isUnbroken =
    tuples.length === 1 ? tuples[0].length > 3 : tuples.length > 3 && tuples.every(({ length }) => length === 1);
  // Whole numbers in sixes may be three numbers with decimal commas.
  const isWrapped =
    tuples.some(({ length }) => length > 3) &&
    tuples.every(({ length }) => length % 3 === 0) &&
    !tuples.every((tuple) => tuple.every(Number.isInteger));
  const positions = isUnbroken || isWrapped ? regrouped(tuples.flat()) : undefined;
  if (!positions) return tuples.map((tuple) => (tuple.length > 3 ? [] : tuple));
  notes.add(`Its coordinates are not set apart by vertex, and were read ${positions[0].length} numbers at a time.`);
  return positions;
}

/** The ground under a picture: its four corners, or a box that may be turned anticlockwise about its middle. */
function overlayOf(overlay: XmlElement, found: Findings): Piece {
  const [quad] = findAll(overlay, ['LatLonQuad']);
  const [west, south, east, north] = ['west', 'south', 'east', 'north'].map((edge) =>
    decimalOf(findText(overlay, edge)),
  );
  const [turn, squeeze] = [
    radians(decimalOf(findText(overlay, 'rotation')) || 0),
    Math.cos(radians((south + north) / 2)),
  ];
  const [across, up] = [(squeeze * widthOf([west, south, east, north])) / 2, (north - south) / 2];
  const corners = [
    [-across, -up],
    [across, -up],
    [across, up],
    [-across, up],
  ].map(([x, y]) => [
    west + (across + x * Math.cos(turn) - y * Math.sin(turn)) / squeeze,
    south + up + x * Math.sin(turn) + y * Math.cos(turn),
  ]);
  const positions = quad ? positionsOf(quad, found.notes).map((position) => position.slice(0, 2)) : corners;
  return found.piece(positions, { placeOf: () => `the overlay at line ${overlay.line}` });
}

/** A KML that holds nothing but a link, as a KMZ's first file often does. */
export class OnlyLinks extends InputError {}

/** A placemark's `Data`, which holds a `value`, and its `SimpleData`, which is one. */
const attributesOf = (placemark: XmlElement) =>
  Object.fromEntries(
    findAll(placemark, ['Data', 'SimpleData']).map((data) => [
      data.attributes.name ?? '',
      childText(data, 'value') || data.text,
    ]),
  );

export function readKml(text: string, found: Findings): void {
  const root = parseXml(text, ['description', 'when', ...(found.readsWishes ? [] : ['ExtendedData'])]);
  // A vertex has at most two commas, and counting those is quick.
  refuseVertices(sum(findAll(root, ['coordinates']).map((list) => occurrences(list.text, ','))) / 2);
  const before = found.features.length;
  const placemarks = findAll(root, ['Placemark', 'GroundOverlay']);
  // Beside placemarks, a picture is mostly the map that they were traced from.
  const hasMarks = placemarks.some(({ name }) => name === 'Placemark');
  for (const placemark of placemarks.length > 0 ? placemarks : [root]) {
    const piecesOf = (parent: XmlElement, names: readonly string[]) => {
      const holder = findAll(parent, ['MultiTrack'])[0] ?? parent;
      const inherited = childText(holder, 'altitudeMode');
      const holes = new Set(findAll(parent, ['innerBoundaryIs']).flatMap(({ children }) => children));
      return findAll(parent, names).flatMap((shape) => {
        if (shape.name === 'Polygon') return [];
        // Only absolute altitudes are heights of the line. The others are drawn on or over whatever ground there is.
        const isAboveSeaLevel = (childText(shape, 'altitudeMode') || inherited) === 'absolute';
        const positions = positionsOf(shape, found.notes).map((position) => position.slice(0, isAboveSeaLevel ? 3 : 2));
        const placeOf = (index: number) => `vertex ${index + 1} of the ${shape.name} at line ${shape.line}`;
        const source = { placeOf, isAboveSeaLevel, isHole: holes.has(shape) };
        return [shape.name === 'Point' ? { ...source, positions } : found.piece(positions, source)];
      });
    };
    const attributes = attributesOf(placemark);
    const name = childText(placemark, 'name') || nameAmong(attributes);
    const lines = piecesOf(placemark, ['LineString', 'Track', 'LinearRing', 'Polygon']);
    found.add(name, lines, { attributes });
    const rings = findAll(placemark, ['Polygon']).flatMap((polygon) => piecesOf(polygon, ['LinearRing']));
    if (placemark.name === 'GroundOverlay') rings.push(overlayOf(placemark, found));
    found.add(name, rings, { isSpare: placemark.name === 'GroundOverlay' && hasMarks, isOutline: true, attributes });
    // Beside a line or a polygon, a point only carries its label.
    const points = lines.length + rings.length > 0 ? [] : piecesOf(placemark, ['Point']);
    if (lines.length + rings.length + points.length === 0)
      found.leaveOut(`the placemark at line ${placemark.line}`, NO_PLACE);
    if (points.length > 0)
      found.addPoints(name, { ...points[0], positions: points.flatMap(({ positions }) => positions) }, attributes);
  }

  const [link] = findAll(root, ['NetworkLink']).flatMap((each) => findAll(each, ['href']));
  if (!link) return;
  const address = quoted(link.text.trim());
  if (found.features.length > before) found.notes.add(`Its NetworkLink to ${address} was not followed.`);
  else {
    throw new OnlyLinks(
      `This KML holds no line of its own: it only links elsewhere, by a NetworkLink to ${address}. Download that file and import it.`,
    );
  }
}
