import { SECONDS_PER_DAY, secondsToUtc, utcToSeconds } from '../../earth/time';
import { eventOf, requestsOf } from '../../scenario/requests';
import type { Scenario } from '../../scenario/scenario';
import { ask } from '../ui/Confirmation';
import { formatQuantity, formatUtc } from '../ui/format';
import { versionsOfOpen } from './autosave';
import { scenarioOf } from './library';
import { notify } from './notices';
import { isSame } from './patch';
import { currentScenario, editScenario, tryEdit } from './scenario-store';
import { requestAt, shownRequestIndex } from './shown-request';
import { newestEpochOf } from './suited-window';

/** Seconds. Most tracks that repeat at all do so within two weeks. */
const REPEAT_CYCLE = 14 * SECONDS_PER_DAY;

const describe = ({ days, startUtc }: Scenario['window']) =>
  `${formatQuantity(days, 'days')} from ${startUtc.slice(0, 10)}`;

/** A lone request's window follows the event. One that others share only grows. */
function windowAround(event: number, { window, requests }: Scenario): Scenario['window'] {
  const opening = utcToSeconds(window.startUtc);
  const closing = opening + window.days * SECONDS_PER_DAY;
  const isKept = requests.length > 0 || (event >= opening && event <= closing);
  const start = Math.min(event - REPEAT_CYCLE, isKept ? opening : Infinity);
  const end = Math.max(event + REPEAT_CYCLE, isKept ? closing : -Infinity);
  return { startUtc: secondsToUtc(start), days: Number(((end - start) / SECONDS_PER_DAY).toFixed(3)) };
}

/** Gives the shown request an event, and the window room on both sides of it. */
export function setEvent(eventUtc: string): string | undefined {
  const before = currentScenario().window;
  const window = windowAround(utcToSeconds(eventUtc), currentScenario());
  const refusal = tryEdit((draft) => {
    const request = requestAt(draft, shownRequestIndex());
    Object.assign(request, { eventUtc, repeats: Math.max(2, request.repeats) });
    draft.window = window;
  });
  if (!refusal && !isSame(window, before))
    notify(`The window is now ${describe(window)}, to hold passes on both sides of the event.`);
  return refusal;
}

/** The scenario as it was before a request got its event, and whether only events have changed the window since. */
function beforeEvent(index: number): { before?: Scenario; isWindowOwn: boolean } {
  let later = currentScenario();
  let isWindowOwn = false;
  for (const version of versionsOfOpen()) {
    const earlier = scenarioOf(version);
    const request = earlier && requestsOf(earlier).at(index);
    if (!earlier || !request || earlier.requests.length !== later.requests.length) break;
    isWindowOwn ||= !isSame(earlier.window, later.window) && request.eventUtc === requestAt(later, index).eventUtc;
    if (eventOf(request) === undefined) return { before: earlier, isWindowOwn };
    later = earlier;
  }
  return { isWindowOwn };
}

/** Takes the shown request's event away, and with it what setting the event did to the window and to the repeats. */
export function clearEvent(): string | undefined {
  const index = shownRequestIndex();
  const { before, isWindowOwn } = beforeEvent(index);
  const present = currentScenario();
  const isShared = requestsOf(present).some((request, i) => i !== index && eventOf(request) !== undefined);
  const window = before && !isWindowOwn && !isShared ? before.window : present.window;
  const refusal = tryEdit((draft) => {
    Object.assign(requestAt(draft, index), {
      eventUtc: undefined,
      repeats: before ? requestAt(before, index).repeats : 1,
    });
    draft.window = window;
  });
  if (!refusal && !isSame(window, present.window)) notify(`The window is again ${describe(window)}.`);
  return refusal;
}

/** Opens the window at the orbits' epoch. An event that this would leave behind goes along, if the user agrees. */
export async function moveWindowToEpoch(): Promise<void> {
  const scenario = currentScenario();
  const start = Math.ceil(newestEpochOf(scenario.satellites));
  const moved = { ...scenario.window, startUtc: secondsToUtc(start) };
  const shift = start - utcToSeconds(scenario.window.startUtc);
  // Passes are needed on both sides, so an event near either end of the window is as good as lost.
  const margin = Math.min(REPEAT_CYCLE, (moved.days * SECONDS_PER_DAY) / 4);
  const isLeft = (event?: number): event is number =>
    event !== undefined &&
    shift !== 0 &&
    (event < start + margin || event > start + moved.days * SECONDS_PER_DAY - margin);
  const [event] = requestsOf(scenario).map(eventOf).filter(isLeft);
  const answer =
    event === undefined
      ? 'window'
      : await ask({
          title: 'Move the event too?',
          text: 'A pair needs passes before the event and after it, and the new window leaves no room for both.',
          replacements: [
            { what: 'Window', from: describe(scenario.window), to: describe(moved) },
            { what: 'Event', from: formatUtc(event), to: formatUtc(event + shift) },
          ],
          choices: [
            { value: 'both', label: 'Move both' },
            { value: 'window', label: 'Move only the window' },
          ],
        });
  if (!answer) return;
  editScenario((draft) => {
    draft.window = moved;
    for (const request of answer === 'both' ? requestsOf(draft) : []) {
      const own = eventOf(request);
      if (isLeft(own)) request.eventUtc = secondsToUtc(own + shift);
    }
  });
}
