import type { Strip } from '../../earth/strip';
import type { ProcessorOptions } from '../../focus/options';
import type { Vec3 } from '../../math/vec3';
import { shortfall, type Problem, type Take } from '../take';

/** A value as it is shown, in the unit beside it. */
export interface Figure {
  readonly label: string;
  readonly value: number;
  readonly unit: string;
}

export const figure = (label: string, value: number, unit = ''): Figure => ({ label, value, unit });

/** One step of a mode's design flow. */
export interface DesignStep {
  readonly title: string;
  readonly reason: string;
  readonly figures: readonly Figure[];
}

export interface NamedPlace {
  readonly name: string;
  readonly position: Vec3;
}

/** What every mode's design has. Its times are on the acquisition's clock. */
export interface DesignBase {
  readonly strip: Strip;
  /** The point targets by which the mode is judged. */
  readonly reflectors: readonly NamedPlace[];
  readonly steps: readonly DesignStep[];
  /** What it chooses for its own processor, if it has one. */
  readonly processing?: ProcessorOptions;
}

export interface Designed<Design> {
  readonly take: Take;
  readonly design: Design;
  readonly warnings: readonly Problem[];
}

/** Thrown inside a mode's planner when it cannot go on; `planMode` turns it into the plan's problem. */
export class Unflyable extends Error {
  readonly problem: Problem;

  constructor(cause: string, fix: string, remedy?: Problem['remedy']) {
    super(cause);
    // Whether another orbit would help is tried, and not assumed.
    this.problem = remedy === 'place-orbit' ? shortfall('too-far', cause) : { cause, fix, remedy };
  }
}

/** The warning, as a list of one, if the condition holds. */
export const warnIf = (condition: boolean, cause: string, fix: string, remedy?: Problem['remedy']): Problem[] =>
  condition ? [{ cause, fix, remedy }] : [];

/** Three significant digits, for a sentence. */
export const spoken = (value: number): string => String(Number(value.toPrecision(3)));
export const spokenKm = (metres: number): string => `${spoken(metres / 1000)} km`;
