import { InputError } from '../../math/errors';

/** Where online data comes from. */
export interface OnlineSources {
  /** A TileJSON of vector tiles in the OpenMapTiles schema, or their address with `{z}`, `{x}` and `{y}`. */
  readonly map: string;
  /** The address of Terrarium tiles, with `{z}`, `{x}` and `{y}`. */
  readonly terrain: string;
}

export const USUAL_SOURCES: OnlineSources = {
  map: 'https://tiles.openfreemap.org/planet',
  terrain: 'https://s3.amazonaws.com/elevation-tiles-prod/terrarium/{z}/{x}/{y}.png',
};

export const isWebAddress = (text: string): boolean => /^https?:\/\//i.test(text) && URL.canParse(text);
export const isTemplate = (text: string): boolean => ['{z}', '{x}', '{y}'].every((part) => text.includes(part));

export function checkSource(kind: keyof OnlineSources, address: string): void {
  if (!isWebAddress(address)) throw new InputError('This must be an address that starts with https:// or http://.');
  if (kind === 'terrain' && !isTemplate(address)) throw new InputError('This must hold {z}, {x} and {y}.');
}
