import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import { base64ToBytes, bytesToBase64 } from '../math/base64';
import { InputError } from '../math/errors';
import { LINK_DICTIONARY_1 } from './link-dictionary';
import { parseScenario, type Scenario } from './scenario';

export const DEFAULT_PORT = 4173;
/** Where a link leads unless another studio is named. */
export const LOCAL_STUDIO = `http://localhost:${DEFAULT_PORT}/`;
const LINK_VERSION = '1';
/** Some chat and mail programs cut links that are longer than this. */
export const SAFE_LINK_LENGTH = 2000;
export const MAX_LINK_LENGTH = 1_000_000;
export const MAX_SCENARIO_BYTES = 16_000_000;

const dictionary = strToU8(LINK_DICTIONARY_1);

/** FNV-1a: it tells a cut or mistyped link from a whole one, and is no protection against forgery. */
export function checksumOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

/** The fragment, with its `#`, that holds a JSON document and any further fields, such as the studio's view. */
export function documentToFragment(contents: unknown, fields: Record<string, string>): string {
  const packed = deflateSync(strToU8(JSON.stringify(contents)), { level: 9, dictionary });
  const payload = bytesToBase64(packed).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  return `#${new URLSearchParams({ v: LINK_VERSION, ...fields, s: payload, c: checksumOf(payload) })}`;
}

/** The fields of a link, or of its fragment alone. Mail programs wrap long links, so white space is ignored. */
export const linkFields = (link: string): URLSearchParams =>
  new URLSearchParams(link.slice(link.indexOf('#') + 1).replace(/\s|%20|%0[AD]/gi, ''));

export const isScenarioLink = (text: string): boolean => /#(.*&)?[vs]=/s.test(text.slice(0, 2000));

const damaged = (how: string) =>
  new InputError(`This link is damaged: ${how}. Copy the whole link again, or ask its sender for the scenario file.`);

function unpack(payload: string): unknown {
  let bytes: Uint8Array;
  try {
    const packed = base64ToBytes(payload.replaceAll('-', '+').replaceAll('_', '/'));
    bytes = inflateSync(packed, { dictionary, out: new Uint8Array(MAX_SCENARIO_BYTES + 1) });
    if (bytes.length <= MAX_SCENARIO_BYTES) return JSON.parse(strFromU8(bytes));
  } catch {
    throw damaged('its contents cannot be unpacked');
  }
  throw new InputError(
    `This link unpacks to more than the ${MAX_SCENARIO_BYTES / 1e6} MB that a scenario may be. Ask for a smaller one.`,
  );
}

export function linkToDocument(link: string): unknown {
  if (link.length > MAX_LINK_LENGTH) {
    throw new InputError(
      `This link has ${link.length} characters, and the limit is ${MAX_LINK_LENGTH}. Ask for the scenario file instead.`,
    );
  }
  const fields = linkFields(link);
  const version = fields.get('v');
  const payload = fields.get('s');
  if (Number(version) > Number(LINK_VERSION)) {
    throw new InputError('This link was made by a newer Meander. Update, or reload the page, to open it.');
  }
  if (version !== LINK_VERSION || !payload) throw damaged('it holds no scenario');
  // A sentence's closing punctuation often sticks to the end of a link.
  const checksum = fields.get('c')?.slice(0, 8);
  if (checksum?.length !== 8) throw damaged('its end is missing');
  if (checksum !== checksumOf(payload)) throw damaged('some of its characters have changed');
  return unpack(payload);
}

export const scenarioToFragment = (scenario: Scenario, fields: Record<string, string> = {}): string =>
  documentToFragment(parseScenario(scenario), fields);

export const linkToScenario = (link: string): Scenario => parseScenario(linkToDocument(link));
