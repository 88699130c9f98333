import { create } from 'zustand';
import type { BackendChoice } from '../../compute/open';
import type { MapUse } from '../../ground/scene';
import { algorithmsFor } from '../../imagery/job';
import type { Spot } from '../../imagery/closeup';
import { simulationJobOf, type SimulationJob } from '../../imagery/job';
import type { Box } from '../../imagery/mosaic';
import type { ReflectorQuality } from '../../imagery/quality';
import type { BackendInfo } from '../../imagery/resilient-device';
import type { ImagingOptions } from '../../scenario/sections/imaging';
import type { Reflector } from '../../radar/scatterer';
import type { ImagingJob } from '../../workers/imaging-job';
import type { ServedTile } from '../../workers/imaging-service';
import { notify } from '../state/notices';
import { retryOnline, sourcesInUse } from '../state/online';
import { usePlan } from '../state/plan-store';
import { useRecording, useShownRecording } from '../state/recording-store';
import { currentScenario, useDocument } from '../state/scenario-store';
import { lastingStorage, onOtherTabs } from '../state/storage';
import { applyBackend } from './backend-choice';
import type { GreyScale } from './grey';

export const BACKEND_NAMES: Record<BackendChoice, string> = {
  auto: 'Automatic',
  webgpu: 'WebGPU',
  wasm: 'WebAssembly on the CPU',
  reference: 'Float64 reference (slow)',
};

/** What the globe shows, at rest. */
export interface Sight extends Spot {
  readonly box: Box;
}

export interface ImageState extends GreyScale {
  /** For the latest finished plan, with today's scene and settings. */
  readonly job?: SimulationJob;
  /** Of this machine, so it is remembered here and is no part of the scenario. */
  readonly backend: BackendChoice;
  readonly backendInUse?: BackendInfo;
  readonly opacity: number;
  /** What the left side of the swipe shows: the true scene, or the image under settings that were pinned. */
  readonly comparison?: 'scene' | ImagingOptions;
  readonly swipe: number;
  /** The chosen reflector's response, once the Response panel has measured it for this job. */
  readonly quality?: ReflectorQuality;
  readonly isPaused: boolean;
  readonly tilesWaiting: number;
  readonly tilesMade: number;
  readonly tilesFromStorage: number;
  readonly failure?: string;
  /** What the map has given to this job's tiles. */
  readonly mapUse?: MapUse;
  readonly reflector: number;
  /** Where the inspector looks; by default, at the chosen reflector. */
  readonly spot?: Spot;
  readonly sight?: Sight;
}

const NO_REFLECTORS: readonly Reflector[] = [];

const isBackend = (name: unknown): name is BackendChoice =>
  typeof name === 'string' && Object.hasOwn(BACKEND_NAMES, name);

function storedBackend(): BackendChoice {
  const name = lastingStorage.read('backend');
  return isBackend(name) ? name : 'auto';
}

export const useImage = create<ImageState>(() => ({
  backend: storedBackend(),
  blackDb: -23,
  whiteDb: 3,
  opacity: 1,
  swipe: 0.5,
  isPaused: false,
  tilesWaiting: 0,
  tilesMade: 0,
  tilesFromStorage: 0,
  reflector: 1,
}));

export const setImage = (change: Partial<ImageState>): void => useImage.setState(change);

/** Each worker has its own device, and the user hears of each kind of mishap once. */
const mishapsTold = new Set<string>();

function noteBackend(backendInUse: BackendInfo): void {
  setImage({ backendInUse });
  const { mishap } = backendInUse;
  if (!mishap || mishapsTold.has(mishap)) return;
  mishapsTold.add(mishap);
  notify(mishap);
}

/** Each worker keeps its own account, so only whether a count is zero means anything here. */
function noteMapUse(use: MapUse): void {
  const { mapped = 0, invented = 0, failure } = useImage.getState().mapUse ?? {};
  setImage({
    mapUse: { mapped: mapped + use.mapped, invented: invented + use.invented, failure: failure ?? use.failure },
  });
  if (use.failure && !failure) notify(`${use.failure} The ground there is invented.`, 'trouble', retryOnline);
}

export function noteTile({ madeOn, mapUse }: ServedTile): void {
  const counter = madeOn ? 'tilesMade' : 'tilesFromStorage';
  useImage.setState((image) => ({ [counter]: image[counter] + 1 }));
  if (madeOn) noteBackend(madeOn);
  if (mapUse) noteMapUse(mapUse);
}

/** Settings that name another mode's processor fall back to this mode's own. */
export function withImaging(job: SimulationJob, imaging: ImagingOptions): SimulationJob {
  const scenario = { ...job.scenario, imaging };
  const isUsable = imaging.algorithm === 'auto' || algorithmsFor(job.design).includes(imaging.algorithm);
  return { ...job, scenario: isUsable ? scenario : { ...scenario, imaging: { ...imaging, algorithm: 'auto' } } };
}

let inputs: readonly unknown[] = [];

function refreshJob(): void {
  const { plan, scenario: planned, status } = usePlan.getState();
  const { scene, imaging } = currentScenario();
  const { backend } = useImage.getState();
  const map = sourcesInUse()?.map;
  if (!plan || !planned || status === 'planning') return;
  const latest = [plan, scene, imaging, backend, map];
  if (latest.every((input, i) => input === inputs[i])) return;
  const isNewPlan = plan !== inputs[0];
  inputs = latest;
  const { relief, heightTiles } = planned.scene;
  const job = { ...simulationJobOf({ ...planned, scene: { ...scene, relief, heightTiles } }, plan), map };
  setImage({
    job: plan.acquisitions.length > 0 ? withImaging(job, imaging) : undefined,
    failure: undefined,
    quality: undefined,
    isPaused: false,
    tilesMade: 0,
    tilesFromStorage: 0,
    mapUse: undefined,
    ...(isNewPlan && { spot: undefined }),
  });
}

export function chooseBackend(backend: BackendChoice): void {
  lastingStorage.write('backend', backend);
  mishapsTold.clear();
  setImage({ backend, backendInUse: undefined });
  applyBackend(backend);
  refreshJob();
  // A new job has its tiles made again.
  useRecording.setState(({ open }) => ({ open: open && { ...open, job: { ...open.job } } }));
}

/** What the globe shows: an open recording, or else the plan's image. */
export function useShownJob(): ImagingJob | undefined {
  const planned = useImage((image) => image.job);
  return useShownRecording()?.job ?? planned;
}

/** The points of the shown job whose responses can be measured. */
export function useReflectors(): readonly Reflector[] {
  const planned = useImage(({ job }) => job?.reflectors);
  return useShownRecording()?.places ?? planned ?? NO_REFLECTORS;
}

export function useReflectorIndex(): number {
  const count = useReflectors().length;
  return useImage(({ reflector }) => Math.max(0, Math.min(reflector, count - 1)));
}

applyBackend(useImage.getState().backend);
onOtherTabs(['backend'], () => chooseBackend(storedBackend()));
usePlan.subscribe(refreshJob);
// After the planner has heard of the same edit, so that a stale plan is never paired with a new scene.
useDocument.subscribe(() => queueMicrotask(refreshJob));
refreshJob();
