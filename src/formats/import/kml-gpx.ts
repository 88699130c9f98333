import { InputError } from '../../math/errors';
import { sum } from '../../math/scalar';
import { closed, type Findings } from './features';
import { refuseVertices } from './limits';
import { decimalOf, lineAt, occurrences, quoted } from './text';
import { childText, findAll, parseXml, type XmlElement } from './xml';

function kmlPositions(shape: XmlElement): number[][] {
  // A track leaves a coordinate empty where it has a time and no fix.
  const tuples =
    shape.name === 'Track'
      ? findAll(shape, ['coord']).flatMap(({ text }) => text.trim() || [])
      : (childText(shape, 'coordinates').match(/[^\s,]+(?:\s*,\s*[^\s,]+){0,3}/g) ?? []);
  refuseVertices(tuples.length);
  return tuples.map((tuple) => tuple.split(/[\s,]+/, 4)).map((parts) => (parts.length > 3 ? [] : parts.map(decimalOf)));
}

export function readKml(text: string, found: Findings): void {
  const root = parseXml(text, ['description', 'when', 'ExtendedData']);
  // A vertex has at most two commas, and counting those is quick.
  refuseVertices(sum(findAll(root, ['coordinates']).map((list) => occurrences(list.text, ','))) / 2);
  const before = found.features.length;
  const placemarks = findAll(root, ['Placemark']);
  for (const placemark of placemarks.length > 0 ? placemarks : [root]) {
    const linesOf = (parent: XmlElement, names: readonly string[]) => {
      const holder = findAll(parent, ['MultiTrack'])[0] ?? parent;
      const inherited = childText(holder, 'altitudeMode');
      return findAll(parent, names).flatMap((shape) => {
        if (shape.name === 'Polygon') return [];
        // Only absolute altitudes are heights of the line. The others are drawn on or over whatever ground there is.
        const isAboveSeaLevel = (childText(shape, 'altitudeMode') || inherited) === 'absolute';
        const positions = kmlPositions(shape).map((position) => (isAboveSeaLevel ? position : position.slice(0, 2)));
        const placeOf = (index: number) =>
          `vertex ${index + 1} of the ${shape.name} at line ${lineAt(text, shape.offset)}`;
        return [found.line(positions, { placeOf, isAboveSeaLevel })];
      });
    };
    const name = childText(placemark, 'name');
    found.add(name, linesOf(placemark, ['LineString', 'Track', 'LinearRing', 'Polygon']));
    const rings = findAll(placemark, ['Polygon']).flatMap((polygon) => linesOf(polygon, ['LinearRing']));
    found.add(name, rings.map(closed), true);
  }
  found.points += findAll(root, ['Point']).length;

  const [link] = findAll(root, ['NetworkLink']).flatMap((each) => findAll(each, ['href']));
  if (!link) return;
  const address = quoted(link.text.trim());
  if (found.features.length > before) found.notes.add(`Its NetworkLink to ${address} was not followed.`);
  else {
    throw new InputError(
      `This KML holds no line of its own: it only links elsewhere, by a NetworkLink to ${address}. Download that file and import it.`,
    );
  }
}

const UNUSED_IN_GPX = ['time', 'extensions', 'desc', 'cmt', 'speed', 'course', 'fix', 'sat', 'hdop', 'vdop', 'pdop'];
const COORDINATES = [/\blon\s*=\s*["']([^"']*)/, /\blat\s*=\s*["']([^"']*)/];

export function readGpx(text: string, found: Findings): void {
  refuseVertices(occurrences(text, '<trkpt') + occurrences(text, '<rtept'));
  const root = parseXml(text, UNUSED_IN_GPX);
  for (const path of findAll(root, ['trk', 'rte'])) {
    const lines = findAll(path, ['trkseg', 'rte']).map((segment) => {
      const points = findAll(segment, ['trkpt', 'rtept']);
      const positions = points.map((point) => [
        ...COORDINATES.map((pattern) => decimalOf(pattern.exec(point.attributes)?.[1] ?? '')),
        decimalOf(childText(point, 'ele')),
      ]);
      return found.line(positions, {
        placeOf: (index) => `line ${lineAt(text, points[index].offset)}`,
        isAboveSeaLevel: true,
      });
    });
    found.add(childText(path, 'name'), lines);
  }
  found.points += findAll(root, ['wpt']).length;
}
