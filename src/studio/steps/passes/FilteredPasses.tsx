import { FilterX } from 'lucide-react';
import { useMemo, type ComponentType } from 'react';
import type { Opportunity } from '../../../planning/passes/opportunity';
import type { Plan } from '../../../planning/plan';
import { isSame } from '../../state/patch';
import { useAdvisedPlan, usePlan } from '../../state/plan-store';
import { IconButton } from '../../ui/Button';
import { Term } from '../../ui/Term';
import { NumberInput } from '../../ui/inputs';
import { Empty } from '../../ui/layout';
import { filtered, NO_FILTER, usePassFilter, type PassFilter } from './pass-filter';

export interface PassesProps {
  readonly plan: Plan;
  readonly passes: readonly Opportunity[];
}

interface FacetProps {
  readonly facet: Exclude<keyof PassFilter, `${string}Deg`>;
  readonly label: string;
  /** Each value, and its name. */
  readonly options: readonly (readonly [string, string])[];
}

function Facet({ facet, label, options }: FacetProps) {
  const chosen = usePassFilter((filter) => filter[facet]);
  if (options.length < 2) return null;
  return (
    <select
      className="input"
      aria-label={`Filter by ${label.toLowerCase()}`}
      value={chosen}
      onChange={({ target }) => usePassFilter.setState({ [facet]: target.value })}
    >
      <option value="">{label}</option>
      {options.map(([value, name]) => (
        <option key={value} value={value}>
          {name}
        </option>
      ))}
    </select>
  );
}

const named = (...names: string[]) => names.map((name) => [name.toLowerCase(), name] as const);

function Filters({ plan, passes }: PassesProps) {
  const filter = usePassFilter();
  return (
    <div className="filters" role="group" aria-label="Filter the passes">
      <Facet facet="request" label="Request" options={plan.requests.map(({ name }, i) => [String(i), name])} />
      <Facet facet="satellite" label="Satellite" options={plan.satellites.map(({ name }) => [name, name])} />
      <Facet facet="direction" label="Direction" options={named('Ascending', 'Descending')} />
      <Facet facet="side" label="Side" options={named('Left', 'Right')} />
      <Facet facet="light" label="Daylight" options={named('Day', 'Night')} />
      <span className="span">
        <Term>Incidence</Term>
        <NumberInput
          aria-label="Incidence from"
          value={filter.leastIncidenceDeg}
          onChange={(leastIncidenceDeg) => usePassFilter.setState({ leastIncidenceDeg })}
        />
        –
        <NumberInput
          aria-label="Incidence to"
          value={filter.mostIncidenceDeg}
          onChange={(mostIncidenceDeg) => usePassFilter.setState({ mostIncidenceDeg })}
        />
        °
      </span>
      <output className="note" aria-label="Passes listed">
        {passes.length} of {plan.opportunities.length}
      </output>
      {!isSame(filter, NO_FILTER) && (
        <IconButton icon={FilterX} label="Clear the filter" onClick={() => usePassFilter.setState(NO_FILTER)} />
      )}
    </div>
  );
}

/** A view of the opportunities, under the filter that all such views share. */
export function FilteredPasses({ View }: { View: ComponentType<PassesProps> }) {
  const plan = useAdvisedPlan();
  const isSearching = usePlan(({ scenario, advice }) => !!scenario?.lock && !advice);
  const filter = usePassFilter();
  const passes = useMemo(() => filtered(plan?.opportunities ?? [], filter), [plan, filter]);
  if (!plan?.opportunities.length)
    return <Empty>{isSearching ? 'Searching for passes…' : 'No pass in the window sees the target.'}</Empty>;
  return (
    <div className="filtered">
      <Filters plan={plan} passes={passes} />
      {passes.length > 0 ? <View plan={plan} passes={passes} /> : <Empty>No pass matches the filter.</Empty>}
    </div>
  );
}
