import { ecefToLonLat } from '../earth/wgs84';
import type { Polynomial } from '../math/polynomial';
import type { Vec3 } from '../math/vec3';
import { escapeMarkup } from './export/markup';

// The elements that the SICD and CPHD standards share.

/** An element, already written. Any other content is text, and is escaped. */
export interface Xml {
  readonly markup: string;
}

type Content = Xml | string | number | boolean | readonly Content[];

function markupOf(content: Content): string {
  if (typeof content !== 'object') return escapeMarkup(String(content));
  return 'markup' in content ? content.markup : content.map(markupOf).join('');
}

export function element(name: string, content: Content, attributes: Record<string, string | number> = {}): Xml {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${markupOf(value)}"`);
  return { markup: `<${name}${pairs.join('')}>${markupOf(content)}</${name}>` };
}

/** An element for each field, in order. */
export const fields = (contents: Record<string, Content>): Xml[] =>
  Object.entries(contents).map(([name, content]) => element(name, content));

export const xyz = ([X, Y, Z]: Vec3): Xml[] => fields({ X, Y, Z });

export function latLon(point: Vec3): Xml[] {
  const [Lon, Lat] = ecefToLonLat(point);
  return fields({ Lat, Lon });
}

export const ecfAndLlh = (point: Vec3): Xml[] =>
  fields({ ECF: xyz(point), LLH: [latLon(point), element('HAE', ecefToLonLat(point)[2])] });

export const polynomial = (name: string, terms: Polynomial): Xml =>
  element(
    name,
    terms.map((term, power) => element('Coef', term, { exponent1: power })),
    { order1: terms.length - 1 },
  );

export const vectorPolynomial = (name: string, axes: readonly Polynomial[]): Xml =>
  element(
    name,
    ['X', 'Y', 'Z'].map((axis, i) => polynomial(axis, axes[i])),
  );

/** `terms[i][j]` multiplies `x^i y^j`. */
export const surfacePolynomial = (name: string, terms: readonly (readonly number[])[]): Xml =>
  element(
    name,
    terms.map((row, i) => row.map((term, j) => element('Coef', term, { exponent1: i, exponent2: j }))),
    { order1: terms.length - 1, order2: terms[0].length - 1 },
  );

/** An instant, to the microsecond. */
export function timestamp(seconds: number): string {
  const whole = Math.floor(seconds + 5e-7);
  const micros = Math.max(0, Math.round(1e6 * (seconds - whole)));
  return new Date(1000 * whole).toISOString().replace('000Z', `${String(micros).padStart(6, '0')}Z`);
}
