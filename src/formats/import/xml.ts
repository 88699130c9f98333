import { InputError } from '../../math/errors';
import { MAX_FILE_VERTICES, refuseNesting, refuseOver } from './limits';
import { lineAt } from './text';

export interface XmlElement {
  /** Without its prefix. */
  readonly name: string;
  readonly attributes: string;
  /** Where it starts in the file's text. */
  readonly offset: number;
  readonly children: XmlElement[];
  text: string;
}

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const ENDINGS = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '?>'],
  ['<!', '>'],
];

const unescaped = (text: string) =>
  text.includes('&')
    ? text.replace(/&(?:#(x[\da-f]{1,5}|\d{1,6})|(amp|lt|gt|quot|apos));/g, (_, code?: string, name = '') =>
        code ? String.fromCodePoint(Number(`0${code}`)) : ENTITIES[String(name)],
      )
    : text;

/**
 * The tree of elements, without those named in `skipped`. A DOM takes several times as long over a long track, and
 * refuses the undeclared prefixes and bare ampersands of real files. Declared entities are never expanded.
 */
export function parseXml(text: string, skipped: readonly string[] = []): XmlElement {
  const top: XmlElement = { name: '', attributes: '', offset: 0, children: [], text: '' };
  const open = [top];
  const tag = /<(\/?)((?:[\w.-]{1,99}:)?([^\s<>/:]{1,99}))(\s(?:[^<>"']|"[^<"]*"|'[^<']*'){0,9999}?)?(\/?)>/y;
  const broken = (at: number, how: string) =>
    new InputError(`Its XML is broken at line ${lineAt(text, at)}: ${how}. Mend it there, or save it again.`);
  const after = (ending: string, at: number) => {
    const found = text.indexOf(ending, at);
    if (found < 0) throw broken(at, `"${ending}" never follows, so the file may be cut short`);
    return found + ending.length;
  };

  for (let [from, at, count] = [0, text.indexOf('<'), 0]; at >= 0; at = text.indexOf('<', from)) {
    const parent = open[open.length - 1];
    if (at > from && parent.children.length === 0) parent.text += unescaped(text.slice(from, at));
    const special =
      (text[at + 1] === '!' || text[at + 1] === '?') && ENDINGS.find(([start]) => text.startsWith(start, at));
    if (special) {
      from = after(special[1], at);
      if (special[1] === ']]>') parent.text += text.slice(at + special[0].length, from - 3);
      continue;
    }
    tag.lastIndex = at;
    const match = tag.exec(text);
    if (!match) throw broken(at, 'a tag is malformed or cut short');
    const [, closes, fullName, name, attributes = '', isEmpty] = match;
    from = tag.lastIndex;
    if (closes) {
      if (name !== parent.name) throw broken(at, `</${name}> does not close <${parent.name}>`);
      open.pop();
    } else if (skipped.includes(name)) {
      if (!isEmpty) from = after('>', after(`</${fullName}`, from));
    } else {
      const element = { name, attributes, offset: at, children: [], text: '' };
      parent.children.push(element);
      refuseOver(++count, 2 * MAX_FILE_VERTICES, 'XML elements');
      if (!isEmpty) refuseNesting(open.push(element) - 1);
    }
  }
  if (open.length > 1)
    throw broken(text.length, `<${open[open.length - 1].name}> is never closed, so the file is cut short`);
  if (top.children.length === 0) throw broken(0, 'it has no element');
  return top.children[0];
}

export const childText = ({ children }: XmlElement, name: string): string =>
  children.find((child) => child.name === name)?.text.trim() ?? '';

/** The outermost elements with any of these names, in the file's order. */
export function findAll(element: XmlElement, names: readonly string[], found: XmlElement[] = []): XmlElement[] {
  if (names.includes(element.name)) found.push(element);
  else for (const child of element.children) findAll(child, names, found);
  return found;
}
