import { createStore, delMany, entries, get, set } from 'idb-keyval';
import { isInputError } from '../../math/errors';
import { requestsOf } from '../../scenario/requests';
import type { Scenario } from '../../scenario/scenario';
import type { ElevationModel } from '../../scenario/sections/relief';
import { importer } from './importer';
import { dismiss, notify, useNotices } from './notices';
import { isSame } from './patch';
import { currentGesture, currentScenario, history, useDocument } from './scenario-store';

const MOST_FILES = 4;
/** A line that is being drawn or dragged has to rest this long. */
const PAUSE_MILLISECONDS = 600;

interface Kept {
  readonly files: readonly File[];
  readonly keptAt: number;
}

const store = createStore('meander-elevation', 'files');
/** For a browser that refuses storage. */
const remembered = new Map<string, readonly File[]>();

/** Keeps a model's files in the browser, since a scenario holds only the part round its requests. Returns their key. */
export function keepElevationFiles(files: readonly File[]): string {
  const [{ name, size, lastModified }] = files;
  const key = `${size}-${lastModified}-${name}`.slice(0, 200);
  remembered.set(key, files);
  const keep = async () => {
    await set(key, { files, keptAt: Date.now() } satisfies Kept, store);
    const newestFirst = (await entries<string, Kept>(store)).sort(([, a], [, b]) => b.keptAt - a.keptAt);
    await delMany(
      newestFirst.slice(MOST_FILES).map(([each]) => each),
      store,
    );
  };
  keep().catch(() => undefined);
  return key;
}

const groundOf = (scenario: Scenario) =>
  requestsOf(scenario).map(({ lines, areas, points, smooth, sceneM, corridorWidthM }) => ({
    lines,
    areas,
    points,
    smooth,
    sceneM,
    corridorWidthM,
  }));

/** Nothing if the file is not in this browser, or has no heights round these requests. */
async function cutAgain({ source }: ElevationModel, scenario: Scenario): Promise<ElevationModel | undefined> {
  if (!source) return undefined;
  const files = remembered.get(source.file) ?? (await get<Kept>(source.file, store).catch(() => undefined))?.files;
  try {
    return files && { ...(await importer((api) => api.elevation(files, requestsOf(scenario), source))).model, source };
  } catch (error) {
    if (isInputError(error)) return undefined;
    throw error;
  }
}

/** Cuts the model again round a target that has moved, and says so if the target has left it. */
export function followTargetWithHeights(): void {
  let settled: unknown;
  let said: string | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const stateOf = (scenario: Scenario) => ({ relief: scenario.scene.relief, ground: groundOf(scenario) });
  const follow = async () => {
    if (currentGesture()) return wait();
    const scenario = currentScenario();
    const { relief } = scenario.scene;
    if (isSame(settled, stateOf(scenario))) return;
    const cut = relief.type === 'model' ? await cutAgain(relief, scenario) : undefined;
    if (scenario !== currentScenario()) return;
    const followed =
      cut && !isSame(cut, relief) ? { ...scenario, scene: { ...scenario.scene, relief: cut } } : scenario;
    settled = stateOf(followed);
    if (followed !== scenario) {
      // It belongs to the edit that moved the target, and is no step of its own to undo.
      history().pause();
      useDocument.setState({ scenario: followed });
      history().resume();
    }
    const [note] = relief.type === 'model' ? await importer((api) => api.shortfallOf(followed)) : [];
    for (const notice of useNotices.getState().notices) if (notice.text === said && note !== said) dismiss(notice);
    if (note && note !== said) notify(note, 'trouble');
    said = note;
  };
  const wait = () => {
    clearTimeout(timer);
    timer = setTimeout(() => void follow(), PAUSE_MILLISECONDS);
  };
  useDocument.subscribe(wait);
}
