import { usablePasses, type Findings, type Sighted } from '../requests/prospect';
import { byRepeatability, hasMatches } from './matches';

export interface Tier {
  readonly passes: readonly Sighted[];
  /** An acquisition in one of them is booked only if all its repeats can be flown too. */
  readonly needsRepeats: boolean;
  /** A repeat counts only if it interferes well with its first acquisition. */
  readonly needsStrongPairs?: boolean;
}

/**
 * The sets of passes to choose from, in turn. A match in geometry may prove unflyable, so an acquisition that lacks a
 * repeat is accepted only after the other passes with matches have been tried.
 */
export function tiersOf(findings: Findings): Tier[] {
  const usable = usablePasses(findings);
  const { repeats } = findings.scenario.target;
  const sets = byRepeatability(usable, repeats);
  const matched = repeats > 1 ? sets.filter((set) => set.every((first) => hasMatches(first, usable))) : [];
  return [
    ...matched.map((passes) => ({ passes, needsRepeats: true })),
    ...sets.slice(Math.max(0, matched.length - 1)).map((passes) => ({ passes, needsRepeats: false })),
  ];
}
