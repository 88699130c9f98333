import { decimalOf } from '../text';

export type Axis = 'lon' | 'lat';

const HEMISPHERE = /^(north|south|east|west|[NSEW])(?![a-z])|(?<![a-z]{2})(north|south|east|west|[NSEW])$/i;
/** Degree, minute and second marks. A code page can turn them into other signs, or into a few letters. */
const MARKS = /(?:deg|min|sec|[\s:'"`*dms]|[ºøÂʹʺʼ度分秒]|[^ -~\p{L}\p{N}])+/iu;

/** The `s` of `12d30m15s` is seconds, not south. */
const hemisphereOf = (text: string) => (/\dm\s*[\d.,]+s$/.test(text) ? null : HEMISPHERE.exec(text));

/** The axis that an angle's hemisphere letter shows. */
export function axisOf(text: string): Axis | undefined {
  const letter = /\d/.test(text) ? hemisphereOf(text.trim())?.[0] : undefined;
  return letter === undefined ? undefined : /^[NS]/i.test(letter) ? 'lat' : 'lon';
}

/** Decimal degrees, or degrees, minutes and seconds, with a sign or a hemisphere. NaN if it is neither. */
export function degreesOf(cell: string): number {
  const plain = decimalOf(cell);
  if (!Number.isNaN(plain) || cell.length > 60) return plain;
  const text = cell.trim().replace(/^'/, '');
  const hemisphere = hemisphereOf(text)?.[0] ?? '';
  const signed = (hemisphere ? text.replace(HEMISPHERE, '') : text).trim();
  const isNegative = /^[-−–]/.test(signed);
  const parts = signed
    .replace(/^[-−–+]/, '')
    .replace(/(?<=\d)-(?=\d)/g, ' ')
    .split(MARKS)
    .filter(Boolean)
    .map(decimalOf);
  const isSound = parts.every(
    (part, i) => part >= 0 && (i === 0 || part <= 60) && (i === parts.length - 1 || Number.isInteger(part)),
  );
  if (!isSound || parts.length < 1 || parts.length > 3 || (isNegative && /^[NE]/i.test(hemisphere))) return NaN;
  const size = parts.reduce((total, part, i) => total + part / 60 ** i, 0);
  return isNegative || /^[SW]/i.test(hemisphere) ? -size : size;
}
