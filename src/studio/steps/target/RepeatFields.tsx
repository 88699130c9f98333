import { secondsToUtc } from '../../../earth/time';
import { eventOf } from '../../../scenario/requests';
import { clearEvent, setEvent } from '../../state/event-window';
import { currentScenario } from '../../state/scenario-store';
import { useShownRequest } from '../../state/shown-request';
import { SwitchField } from '../../ui/fields';
import { UtcField } from '../../ui/UtcField';
import { RequestNumber } from './request-fields';

export function RepeatFields() {
  const request = useShownRequest();
  const event = eventOf(request);
  return (
    <>
      <SwitchField
        label="Before and after"
        value={event !== undefined}
        onChange={(isOn) => (isOn ? setEvent(request.eventUtc ?? currentScenario().window.startUtc) : clearEvent())}
      />
      {event !== undefined && <UtcField label="Event (UTC)" value={secondsToUtc(event)} onChange={setEvent} />}
      <RequestNumber name="repeats" label="Times imaged" />
      {request.repeats > 1 && <RequestNumber name="repeatToleranceDeg" label="Repeat tolerance" unit="°" />}
    </>
  );
}
