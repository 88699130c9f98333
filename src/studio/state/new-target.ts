import { examples } from '../../scenario/examples';
import { newRequest } from '../../scenario/requests';
import type { Scenario } from '../../scenario/scenario';
import type { Shape, Target } from '../../scenario/sections/target';
import { notify } from './notices';

const SHAPES: readonly Shape[] = ['line', 'area', 'point'];
const stockName = (shape: Shape) => `My ${shape}`;

/** Whether the studio gave the name, and not the user. */
const isStockName = (name: string): boolean =>
  ['', ...SHAPES.map(stockName), ...examples.map(({ scenario }) => scenario.name)].includes(name);

/** What a target asks for that suits only its own ground. */
const termsOf = ({ repeats, eventUtc, dates, constraints }: Target): string[] =>
  Object.entries({
    repeats: repeats > 1,
    event: eventUtc !== undefined,
    'own dates': dates !== undefined,
    constraints: Object.values(constraints).some((value) => value !== undefined),
  }).flatMap(([term, isAsked]) => (isAsked ? [term] : []));

/** Makes room for a new drawing. What sits in a closed section would shape its plan unseen, so that goes, and the user is told. */
export function clearTarget(draft: Scenario, shape: Shape): void {
  const { priority, smooth, kind, resolutionM, corridorWidthM, sceneM } = draft.target;
  const terms = termsOf(draft.target);
  draft.target = newRequest({ priority, smooth, kind, resolutionM, corridorWidthM, sceneM });
  Object.assign(draft.planning, { pinned: [], dropped: [] });
  if (draft.lock) notify('The new drawing is planned afresh. The locked plan stays in the Library.');
  delete draft.lock;
  if (isStockName(draft.name)) draft.name = stockName(shape);
  if (terms.length > 0)
    notify(`The new ${shape} starts without the last target’s ${new Intl.ListFormat('en-GB').format(terms)}.`);
}
