import { create } from 'zustand';
import { radians } from '../../../math/scalar';
import type { Opportunity } from '../../../planning/passes/opportunity';
import { useDocument } from '../../state/scenario-store';

/** Each choice is a value of `facetsOf`, or empty for any. It changes what is listed, and never the plan. */
export interface PassFilter extends Record<keyof ReturnType<typeof facetsOf>, string> {
  readonly leastIncidenceDeg: number;
  readonly mostIncidenceDeg: number;
}

const facetsOf = ({ request, satellite, ascending, side, isDaylight }: Opportunity) => ({
  request: String(request),
  satellite,
  direction: ascending ? 'ascending' : 'descending',
  side,
  light: isDaylight ? 'day' : 'night',
});

export const NO_FILTER: PassFilter = {
  request: '',
  satellite: '',
  direction: '',
  side: '',
  light: '',
  leastIncidenceDeg: 0,
  mostIncidenceDeg: 90,
};

export const usePassFilter = create<PassFilter>(() => NO_FILTER);

// A choice of request or satellite means nothing once their list is another.
useDocument.subscribe(({ id, scenario }, before) => {
  if (id !== before.id) return usePassFilter.setState(NO_FILTER);
  if (scenario.requests.length !== before.scenario.requests.length) usePassFilter.setState({ request: '' });
  if (scenario.satellites !== before.scenario.satellites) usePassFilter.setState({ satellite: '' });
});

export const filtered = (passes: readonly Opportunity[], filter: PassFilter): Opportunity[] =>
  passes.filter(
    (pass) =>
      pass.incidence[0] >= radians(filter.leastIncidenceDeg) &&
      pass.incidence[1] <= radians(filter.mostIncidenceDeg) &&
      Object.entries(facetsOf(pass)).every(([facet, value]) => ['', value].includes(Reflect.get(filter, facet))),
  );
