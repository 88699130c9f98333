import type { Platform } from '../sections/platform';

export type PlatformField = keyof Platform['radar'] | keyof Platform['agility'] | keyof Platform['budgets'];

/** A platform of the catalogue, and what is known about it. */
export interface CatalogueEntry {
  /** Its `name` is the one on the command line. */
  readonly platform: Platform;
  readonly title: string;
  readonly summary: string;
  /** A resolution and an orbit that suit it. */
  readonly resolutionM: number;
  readonly altitudeKm: number;
  /** The fields that each source gives. Every other field is assumed. */
  readonly sources: Readonly<Record<string, readonly PlatformField[]>>;
  /** The satellites that carry it, by name and by catalogue number. */
  readonly carriedBy?: { readonly names: RegExp; readonly numbers: readonly number[] };
}

type Changes = { readonly [Part in 'radar' | 'agility' | 'budgets']?: Partial<Platform[Part]> };

export const variantOf = (base: Platform, name: string, changes: Changes): Platform => ({
  name,
  radar: { ...base.radar, ...changes.radar },
  agility: { ...base.agility, ...changes.agility },
  budgets: { ...base.budgets, ...changes.budgets },
});
