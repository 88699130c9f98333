import { Scan, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { isServed } from '../../../planning/plan';
import { requestName, requestsOf, withoutRequest } from '../../../scenario/requests';
import { coverageText, useOutcomeOf } from '../../state/outcomes';
import { currentScenario, editScenario, useScenario } from '../../state/scenario-store';
import { shownRequestIndex, showRequest, useRequestIndex } from '../../state/shown-request';
import { flyTo } from '../../state/view-store';
import { IconButton } from '../../ui/Button';
import { formatQuantity } from '../../ui/format';
import { Empty, Scroller, Table } from '../../ui/layout';
import { usePaged } from '../../ui/paging';

function useListedRequests() {
  const outcomeOf = useOutcomeOf();
  return requestsOf(useScenario((scenario) => scenario)).map((request, index) => ({
    request,
    index,
    name: requestName(request, index),
    outcome: outcomeOf(request, index),
  }));
}

function removeRequest(index: number): void {
  const scenario = currentScenario();
  const shown = shownRequestIndex();
  editScenario(() => withoutRequest(scenario, index));
  showRequest(shown - Number(index < shown));
}

function goToRequest(index: number): void {
  showRequest(index);
  flyTo({ kind: 'request' });
}

export function RequestChooser() {
  const shown = useRequestIndex();
  return (
    <div className="row unbroken">
      <select
        className="input"
        aria-label="Shown request"
        value={shown}
        onChange={({ target }) => showRequest(Number(target.value))}
      >
        {useListedRequests().map(({ index, name, outcome }) => (
          <option key={index} value={index}>
            {outcome ? `${name} · ${coverageText(outcome)}` : name}
          </option>
        ))}
      </select>
      <IconButton look="plain" icon={Scan} label="Go to this request" onClick={() => goToRequest(shown)} />
      <IconButton look="plain" icon={Trash2} label="Remove this request" onClick={() => removeRequest(shown)} />
    </div>
  );
}

const header = ['Request', 'Priority', 'Resolution', 'Coverage', 'Why not all', ''];

export function RequestTable() {
  const chosen = useRequestIndex();
  const [query, setQuery] = useState('');
  const [wantsUnserved, setWantsUnserved] = useState(false);
  const all = useListedRequests();
  const matches = all.filter(
    ({ name, outcome }) =>
      name.toLowerCase().includes(query.trim().toLowerCase()) && !(wantsUnserved && outcome && isServed(outcome)),
  );
  const { shown, more } = usePaged(matches, 'requests');
  const rows = shown.map(({ request, index, name, outcome }) => [
    <button key="name" type="button" className="cell-button" onClick={() => goToRequest(index)}>
      {name}
    </button>,
    request.priority,
    formatQuantity(request.resolutionM, 'm'),
    coverageText(outcome),
    <span key="why" className="note">
      {outcome?.problems[0]?.cause}
    </span>,
    <IconButton key="remove" icon={Trash2} label={`Remove ${name}`} onClick={() => removeRequest(index)} />,
  ]);
  return (
    <div className="filtered">
      <div className="filters">
        <input
          className="input"
          type="search"
          aria-label="Find a request"
          placeholder="Find by name"
          value={query}
          onChange={({ target }) => setQuery(target.value)}
        />
        <label>
          <input type="checkbox" checked={wantsUnserved} onChange={({ target }) => setWantsUnserved(target.checked)} />
          Not served whole
        </label>
        <span className="note">
          {matches.length} of {all.length}
        </span>
      </div>
      {rows.length > 0 ? (
        <Scroller label="Requests">
          <Table
            label="Requests"
            header={header}
            rows={rows}
            current={shown.findIndex(({ index }) => index === chosen)}
            plain
          />
          {more}
        </Scroller>
      ) : (
        <Empty>No request matches.</Empty>
      )}
    </div>
  );
}
