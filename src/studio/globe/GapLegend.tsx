import type { RequestOutcome } from '../../planning/plan';
import { useDeferredPlan } from '../state/plan-store';
import { HIDDEN_COLOUR, usePalette, type Palette } from '../ui/palette';

const GAP_KINDS = {
  hidden: 'In shadow or layover',
  mixed: 'Not imaged, partly for shadow or layover',
  missed: 'Not imaged',
};
type GapKind = keyof typeof GAP_KINDS;

/** Why a request has gaps. Its dots are not told apart one by one. */
export function gapKindOf(outcome: RequestOutcome | undefined): GapKind {
  const areHidden = (outcome?.problems ?? []).map(({ reason }) => reason === 'hidden');
  return !areHidden.includes(true) ? 'missed' : areHidden.includes(false) ? 'mixed' : 'hidden';
}

export const gapColourOf = (kind: GapKind, palette: Palette): string =>
  kind === 'hidden' ? palette.series[HIDDEN_COLOUR] : palette.danger;

/** Says what the dots on an area, a corridor or a scene mean, while there are any. */
export function GapLegend() {
  const palette = usePalette();
  const { plan } = useDeferredPlan();
  const kinds = new Set(plan?.requests.filter(({ gaps }) => gaps?.positions.length).map(gapKindOf));
  if (kinds.has('missed')) kinds.delete('mixed');
  if (kinds.size === 0) return null;
  return (
    <ul className="gap-legend" aria-label="What the dots mean">
      {[...kinds].map((kind) => (
        <li key={kind}>
          <span className="swatch" style={{ color: gapColourOf(kind, palette) }} /> {GAP_KINDS[kind]}
        </li>
      ))}
    </ul>
  );
}
