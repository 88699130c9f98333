import { useState, type ReactNode } from 'react';
import { verticesOf, withAdded, withImported, withPart } from '../../formats/import/into-scenario';
import type { ImportedRequest } from '../../formats/import/requests';
import { requestName, requestsOf, withRequests } from '../../scenario/requests';
import type { Scenario } from '../../scenario/scenario';
import { shapeOf } from '../../scenario/sections/target';
import { useScenario } from '../state/scenario-store';
import { useRequestIndex } from '../state/shown-request';
import { flyTo, openStep } from '../state/view-store';
import { Button } from '../ui/Button';
import { sizeOf, summaryOf, together } from './ground-figures';
import { applyImport, Refusal } from './import-work';

function showTarget(): void {
  openStep('target');
  flyTo({ kind: 'target' });
}

/** What can be done with the requests that a preview shows. `children` are further buttons. */
export function RouteActions({
  requests,
  name,
  own,
  children,
}: {
  requests: readonly ImportedRequest[];
  /** For the scenario, if they replace all its ground. */
  name: string;
  /** Whether they are the shown request's own ground, and then whether a part of it. */
  own?: 'whole' | 'part';
  children: ReactNode;
}) {
  const scenario = useScenario((whole) => whole);
  const [refusal, setRefusal] = useState<string>();
  const index = useRequestIndex();
  const present = requestsOf(scenario);
  const shown = present[index];
  const hasGround = verticesOf(shown).length > 0;
  const isAlone = present.length === 1;
  const isEmpty = requests.length === 0;
  const apply = (changed: Scenario, said = `Imported ${summaryOf(requests)}.`) =>
    setRefusal(applyImport(() => changed, said, showTarget));

  const keep = () => apply(withPart(scenario, requests[0], index), `Kept ${sizeOf(requests[0])} of the target.`);
  const replace = () => apply({ ...withImported(scenario, requests, index), ...(isAlone && { name }) });
  const extend = () =>
    apply(withRequests(scenario, present.with(index, { ...shown, ...together([shown, ...requests]), smooth: false })));
  const title = isAlone ? 'the target' : `“${requestName(shown, index).slice(0, 24)}”`;
  const isSameKind = requests.length <= 1 && shapeOf({ ...shown, ...requests[0] }) === shapeOf(shown);

  return (
    <>
      <Refusal>{refusal}</Refusal>
      <div className="row import-actions">
        {own ? (
          <Button look="primary" disabled={own === 'whole' || isEmpty} onClick={keep}>
            Keep only this part
          </Button>
        ) : (
          <Button look="primary" disabled={isEmpty} onClick={replace}>
            {hasGround ? 'Replace' : 'Use as'} {title}
          </Button>
        )}
        {hasGround && !own && isSameKind && (
          <Button disabled={isEmpty} onClick={extend}>
            Add to {title}
          </Button>
        )}
        {hasGround && !own && (
          <Button disabled={isEmpty} onClick={() => apply(withAdded(scenario, requests, index))}>
            {requests.length > 1 ? `Add ${requests.length} requests` : 'Add as a request'}
          </Button>
        )}
        {children}
      </div>
    </>
  );
}
