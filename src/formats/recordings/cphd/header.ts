import { InputError } from '../../../math/errors';
import type { Vec3 } from '../../../math/vec3';
import { parseXml, type XmlElement } from '../../import/xml';
import { readExactly, requireSize, type ByteSource } from '../bytes';

const HEADER_BYTES = 2 ** 16;
const MOST_XML_BYTES = 2 ** 25;
const MOST_ORDER = 30;

export const damaged = (what: string): InputError =>
  new InputError(`${what}, so it is damaged. Copy or download it again.`);

/** An element of the XML. Each reader throws an `InputError` that names what is missing. */
export class Metadata {
  constructor(private readonly element: XmlElement) {}

  all(name: string): Metadata[] {
    return this.element.children.filter((child) => child.name === name).map((child) => new Metadata(child));
  }

  /** By a path such as `Global/SGN`. */
  find(path: string): Metadata | undefined {
    return path.split('/').reduce<Metadata | undefined>((parent, name) => parent?.all(name)[0], this);
  }

  get(path: string): Metadata {
    const found = this.find(path);
    if (found) return found;
    throw damaged(`Its XML lacks ${this.element.name}/${path}`);
  }

  /** The child with a given `Identifier`. */
  identified(name: string, identifier: string | undefined): Metadata | undefined {
    return this.all(name).find((child) => child.text('Identifier') === identifier);
  }

  text(path: string): string | undefined {
    return this.find(path)?.element.text.trim();
  }

  number(path: string): number {
    const value = Number(this.get(path).element.text.trim() || NaN);
    if (Number.isFinite(value)) return value;
    throw damaged(`${this.element.name}/${path} in its XML is not a number`);
  }

  count(path: string): number {
    const value = this.number(path);
    if (Number.isSafeInteger(value) && value >= 0) return value;
    throw damaged(`${this.element.name}/${path} in its XML is not a count`);
  }

  vector(path: string): Vec3 {
    return [this.number(`${path}/X`), this.number(`${path}/Y`), this.number(`${path}/Z`)];
  }

  /** Of one variable or of two. */
  polynomial(path: string): (x: number, y?: number) => number {
    const terms = this.get(path)
      .all('Coef')
      .map(({ element: { attributes, text } }) => [
        Number(text),
        Number(attributes.exponent1),
        Number(attributes.exponent2 ?? 0),
      ]);
    if (terms.length > MOST_ORDER ** 2 || !terms.flat().every(Number.isFinite))
      throw damaged(`${path} in its XML is not a polynomial`);
    return (x, y = 0) => terms.reduce((total, [factor, i, j]) => total + factor * x ** i * y ** j, 0);
  }
}

export interface Block {
  readonly offset: number;
  readonly size: number;
}

export interface CphdHeader {
  readonly version: string;
  readonly xml: Metadata;
  readonly parameters: Block;
  readonly signal: Block;
}

export async function readHeader(source: ByteSource): Promise<CphdHeader> {
  const start = new TextDecoder().decode(await source.read(0, HEADER_BYTES));
  const version = /^CPHD\/([\d.]{1,12})/.exec(start)?.[1];
  if (!version) throw damaged('Its first line names no version');
  if (!/^1\.[01](\.\d+)?$/.test(version)) {
    throw new InputError(`It is CPHD ${version}, and Meander reads 1.0.1 and 1.1.0. Ask its maker for one of those.`);
  }
  const end = start.indexOf('\f');
  if (end < 0) throw new InputError('It is cut short within its header. Copy or download it again.');
  const field = (name: string) => {
    const value = Number(new RegExp(`^${name} := (\\d{1,15})\\s*$`, 'm').exec(start.slice(0, end))?.[1]);
    if (Number.isNaN(value)) throw damaged(`Its header lacks ${name}`);
    return value;
  };
  const [text, parameters, signal] = ['XML', 'PVP', 'SIGNAL'].map((name) => ({
    offset: field(`${name}_BLOCK_BYTE_OFFSET`),
    size: field(`${name}_BLOCK_SIZE`),
  }));
  requireSize(source, Math.max(...[text, parameters, signal].map(({ offset, size }) => offset + size)));
  if (text.size > MOST_XML_BYTES) throw damaged('Its XML is said to be over 32 MiB');
  const top = parseXml(new TextDecoder().decode(await readExactly(source, text.offset, text.size)));
  const xml = new Metadata(top).find('CPHD');
  if (!xml) throw damaged('There is no XML where its header says');
  return { version, xml, parameters, signal };
}
