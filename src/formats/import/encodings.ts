/** The code pages that are offered by name. Any other label of the Encoding Standard works too. */
export const ENCODINGS = {
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1257': 'Baltic',
  'windows-1254': 'Turkish',
  'windows-1253': 'Greek',
  'windows-1251': 'Cyrillic',
  'koi8-r': 'Cyrillic (KOI8-R)',
  ibm866: 'Cyrillic (DOS)',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-874': 'Thai',
  'windows-1258': 'Vietnamese',
  gb18030: 'Simplified Chinese (GBK)',
  big5: 'Traditional Chinese (Big5)',
  shift_jis: 'Japanese (Shift JIS)',
  'euc-jp': 'Japanese (EUC)',
  'euc-kr': 'Korean',
};

const NUMBERED = new Map([
  ['65001', 'utf-8'],
  ['866', 'ibm866'],
  ['932', 'shift_jis'],
  ['936', 'gb18030'],
  ['949', 'euc-kr'],
  ['950', 'big5'],
]);

/** The standard name of an encoding, also from a Windows number as in `CP936` or a `.cpg` file. Nothing, if it is unknown. */
export function encodingNamed(label: string): string | undefined {
  const number = /^(?:cp|ansi|oem|ms|windows)?[ -]?(\d+)$/i.exec(label.trim())?.[1];
  const numbered =
    number &&
    (NUMBERED.get(number) ?? (number.startsWith('8859') ? `iso-8859-${number.slice(4)}` : `windows-${number}`));
  try {
    return new TextDecoder(numbered ?? label.trim()).encoding;
  } catch {
    return undefined;
  }
}
