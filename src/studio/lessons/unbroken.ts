/** A letter that stands alone, other than the words "a" and "I". */
const SYMBOL = '(?:\\b[b-zB-HJ-Z]\\b|λ)';
const UNIT = '(?:[GMkcmµ]?(?:Hz|W|m|s)|dB)\\b';
const INNER_SPACE = new RegExp(`(?<=[=×/]) | (?=[=×/] )|(?<=\\d|${SYMBOL}) (?=${SYMBOL})|(?<=\\d) (?=${UNIT})`, 'g');

/** The text with no place to break a line inside a formula, or between a number and its unit. */
export const unbroken = (text: string): string => text.replace(INNER_SPACE, '\u00a0');
