import { SaxesParser } from 'saxes';
import { InputError } from '../../math/errors';
import { MAX_FILE_VERTICES, refuseNesting, refuseOver } from './limits';

export interface XmlElement {
  /** Without its prefix. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  /** Counted from 1. */
  readonly line: number;
  readonly children: XmlElement[];
  text: string;
}

/** Breaches of the standard that real files have, and that leave the tree of elements as it was meant. */
const HARMLESS =
  /entity|declaration|disallowed character\.|disallowed in char data|outside of root|only one root|duplicate attribute|comment|doctype|processing instruction|version|encoding|standalone|no whitespace between/i;
const LOOSE_TEXT = /<!\[CDATA\[.*?(?:\]\]>|$)|<(desc|description|cmt)>.*?(?:<\/\1>|$)|&(?!#?\w{1,20};)/gs;

/** Real files have bare ampersands, and descriptions in raw HTML. Those are escaped and emptied, line for line. */
const mended = (text: string) =>
  text.replace(LOOSE_TEXT, (match, description?: string) => {
    if (description) return match.replace(/[^\n]+/g, '');
    return match === '&' ? '&amp;' : match;
  });

const localName = (name: string) => name.slice(name.indexOf(':') + 1);

/**
 * A nameless element that holds the document, or several that were written into one file. Elements named in `skipped`
 * are left out with all they hold. Declared entities are never expanded.
 */
export function parseXml(text: string, skipped: readonly string[] = []): XmlElement {
  const top: XmlElement = { name: '', attributes: {}, line: 1, children: [], text: '' };
  const open = [top];
  const parser = new SaxesParser();
  let count = 0;
  let skippedDepth = 0;
  const addText = (more: string) => {
    const parent = open[open.length - 1];
    if (skippedDepth === 0 && parent.children.length === 0) parent.text += more;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', ({ name: fullName, attributes }) => {
    const name = localName(fullName);
    refuseNesting(open.length + skippedDepth);
    if (skippedDepth > 0 || skipped.includes(name)) {
      skippedDepth++;
      return;
    }
    refuseOver(++count, 2 * MAX_FILE_VERTICES, 'XML elements');
    const element = { name, attributes, line: parser.line, children: [], text: '' };
    open[open.length - 1].children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => {
    if (skippedDepth > 0) skippedDepth--;
    else open.pop();
  });
  parser.on('error', ({ message }) => {
    const cause = message.replace(/^[\d:\s]+|\.$/g, '').slice(0, 80);
    const isCutShort = /^(unclosed|unexpected end)/.test(cause);
    if (!isCutShort && HARMLESS.test(message)) return;
    throw new InputError(
      `Its XML is broken at line ${parser.line}: ${cause}${isCutShort ? ', so the file may be cut short' : ''}. Mend it there, or save it again.`,
    );
  });
  parser.write(mended(text)).close();
  return top;
}

export const childText = ({ children }: XmlElement, name: string): string =>
  children.find((child) => child.name === name)?.text.trim() ?? '';

/** The outermost elements with any of these names, in the file's order. */
export function findAll(element: XmlElement, names: readonly string[], found: XmlElement[] = []): XmlElement[] {
  if (names.includes(element.name)) found.push(element);
  else for (const child of element.children) findAll(child, names, found);
  return found;
}

/** The text of the first element of this name, at any depth. */
export const findText = (element: XmlElement, name: string): string => findAll(element, [name])[0]?.text.trim() ?? '';
