import { create } from 'zustand';
import type { LonLat } from '../../earth/wgs84';
import type { Vec3 } from '../../math/vec3';
import type { Step } from './steps';
import { lastingStorage, onOtherTabs } from './storage';

export type { Step };

/** Longitude and latitude in degrees, height in metres, then heading and pitch in degrees. */
export type CameraPose = readonly [number, number, number, number, number];

export type Destination =
  | { readonly kind: 'target' | 'request' | 'swath' | 'pass' }
  | { readonly kind: 'pose'; readonly pose: CameraPose }
  | { readonly kind: 'places'; readonly places: readonly LonLat[] }
  /** Looks straight down on a point, so that about `width` metres of ground fill the view. */
  | { readonly kind: 'place'; readonly position: Vec3; readonly width: number }
  /** Looks straight down on an image of so many metres, all of which shows below the legend. */
  | { readonly kind: 'image'; readonly position: Vec3; readonly width: number; readonly height: number };

export type GlobeLook = 'auto' | 'quick' | 'rich';

export interface VertexPlace {
  /** A line, a ring, or a request's points: see `chainsOf`. */
  readonly chain: number;
  readonly index: number;
}

export interface View {
  readonly step: Step;
  /** The title of the open panel under the globe; a step shows its first if it has no such panel. */
  readonly panel?: string;
  readonly dockSize: 'normal' | 'tall' | 'closed';
  /** The place of the request that the controls show. */
  readonly request: number;
  /** The acquisition that the charts and the time cursor belong to. */
  readonly acquisition: number;
  /** The place of the satellite whose orbit and platform the controls show. By default it is that acquisition's. */
  readonly satellite?: number;
  /** The time cursor, as a share of that acquisition's duration, so that it survives a new plan. */
  readonly cursor: number;
  readonly isPlaying: boolean;
  /** What a click on the globe does, such as `draw`; each tool's owner names its own. */
  readonly tool?: string;
  readonly vertex?: VertexPlace;
  /** Whether a vertex is being dragged. */
  readonly isReshaping: boolean;
  readonly dialog?: string;
  readonly isPresenting: boolean;
  readonly isInLesson: boolean;
  /** The label of the control that a lesson asks the student to change. */
  readonly askedControl?: string;
  /** Whether a lesson has a change to show, before beside after. */
  readonly hasComparison?: boolean;
  readonly theme: 'light' | 'dark';
  /** `quick` suits software rendering; `rich` adds the atmosphere, day and night, and smooth lines. */
  readonly globeLook: GlobeLook;
  /** Whether the camera rides with the satellite. */
  readonly isRiding: boolean;
  readonly showsReach: boolean;
  /** The place that was last searched for, which the globe marks. */
  readonly foundPlace?: { readonly label: string; readonly position: Vec3 };
  readonly camera?: CameraPose;
  readonly destination: Destination;
}

const prefersDark = () => matchMedia('(prefers-color-scheme: dark)').matches;

const storedLook = (): Pick<View, 'theme' | 'globeLook'> => ({
  theme: (lastingStorage.read('theme') ?? (prefersDark() ? 'dark' : 'light')) === 'dark' ? 'dark' : 'light',
  globeLook: (['quick', 'rich'] as const).find((look) => look === lastingStorage.read('globe-look')) ?? 'auto',
});

export const useView = create<View>(() => ({
  step: 'target',
  dockSize: 'normal',
  request: 0,
  acquisition: 0,
  cursor: 0.5,
  isPlaying: false,
  isReshaping: false,
  isPresenting: false,
  isInLesson: false,
  ...storedLook(),
  isRiding: false,
  showsReach: false,
  destination: { kind: 'swath' },
}));

export const setView = (change: Partial<View>): void => useView.setState(change);
export const openStep = (step: Step, panel?: string): void =>
  setView({ step, panel, tool: undefined, vertex: undefined });
export const flyTo = (destination: Destination): void => setView({ destination, isRiding: false });

onOtherTabs(['theme', 'globe-look'], () => useView.setState(storedLook()));

export function setTheme(theme: View['theme']): void {
  setView({ theme });
  lastingStorage.write('theme', theme);
}

export function setGlobeLook(globeLook: GlobeLook): void {
  setView({ globeLook });
  lastingStorage.write('globe-look', globeLook);
}

export const togglePlay = (): void =>
  useView.setState(({ isPlaying, cursor }) => ({
    isPlaying: !isPlaying,
    cursor: !isPlaying && cursor >= 1 ? 0 : cursor,
  }));
