import { SECONDS_PER_DAY, secondsToUtc, utcToSeconds } from '../../../earth/time';
import { eventOf } from '../../../scenario/requests';
import type { Scenario } from '../../../scenario/scenario';
import { notify } from '../../state/notices';
import { currentScenario, tryEdit } from '../../state/scenario-store';
import { requestAt, shownRequestIndex, useShownRequest } from '../../state/shown-request';
import { SwitchField } from '../../ui/fields';
import { formatQuantity } from '../../ui/format';
import { UtcField } from '../../ui/UtcField';
import { changeRequest, RequestNumber } from './request-fields';

/** Seconds. Most tracks that repeat at all do so within two weeks. */
const REPEAT_CYCLE = 14 * SECONDS_PER_DAY;

/** A lone request's window follows the event. One that others share only grows. */
function windowAround(event: number, { window, requests }: Scenario): Scenario['window'] {
  const opening = utcToSeconds(window.startUtc);
  const closing = opening + window.days * SECONDS_PER_DAY;
  const isKept = requests.length > 0 || (event >= opening && event <= closing);
  const start = Math.min(event - REPEAT_CYCLE, isKept ? opening : Infinity);
  const end = Math.max(event + REPEAT_CYCLE, isKept ? closing : -Infinity);
  return { startUtc: secondsToUtc(start), days: Number(((end - start) / SECONDS_PER_DAY).toFixed(3)) };
}

function setEvent(eventUtc: string): string | undefined {
  const before = currentScenario().window;
  const window = windowAround(utcToSeconds(eventUtc), currentScenario());
  const refusal = tryEdit((draft) => {
    const request = requestAt(draft, shownRequestIndex());
    Object.assign(request, { eventUtc, repeats: Math.max(2, request.repeats) });
    draft.window = window;
  });
  if (!refusal && (window.days !== before.days || window.startUtc !== before.startUtc))
    notify(
      `The window is now ${formatQuantity(window.days, 'days')} from ${window.startUtc.slice(0, 10)}, to hold passes on both sides of the event.`,
    );
  return refusal;
}

export function RepeatFields() {
  const request = useShownRequest();
  const event = eventOf(request);
  return (
    <>
      <SwitchField
        label="Before and after"
        value={event !== undefined}
        onChange={(isOn) =>
          isOn
            ? setEvent(request.eventUtc ?? currentScenario().window.startUtc)
            : changeRequest({ eventUtc: undefined, repeats: 1 })
        }
      />
      {event !== undefined && <UtcField label="Event (UTC)" value={secondsToUtc(event)} onChange={setEvent} />}
      <RequestNumber name="repeats" label="Times imaged" />
      {request.repeats > 1 && <RequestNumber name="repeatToleranceDeg" label="Repeat tolerance" unit="°" />}
    </>
  );
}
