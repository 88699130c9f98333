import type { Spot } from '../../imagery/closeup';
import { ecefToGeodetic, ecefToLonLat, localFrame, lonLatToEcef, type LonLat } from '../../earth/wgs84';
import { degrees } from '../../math/scalar';
import { dot, subtract } from '../../math/vec3';
import type { Reflector } from '../../radar/scatterer';
import type { ImagingOptions } from '../../scenario/sections/imaging';
import type { Mover } from '../../scenario/sections/scene';
import { isSimulation, type ImagingJob } from '../../workers/imaging-job';
import { measureNear } from '../recording/actions';
import { notify, notifyError } from '../state/notices';
import { useRecording } from '../state/recording-store';
import { editScenario, tryEdit } from '../state/scenario-store';
import { shownRequest } from '../state/shown-request';
import { flyTo, setView } from '../state/view-store';
import { setImage } from './image-store';
import { traceAt } from './traced-spot';

export const PANELS = {
  response: 'Response',
  reflectors: 'Reflectors',
  inspector: 'Signal inspector',
  autofocus: 'Autofocus',
  grids: 'Grid and shear',
};

export const changeImaging = (options: Partial<ImagingOptions>) =>
  tryEdit((draft) => void Object.assign(draft.imaging, options));

export const zoomTo = (place: LonLat, width: number): void =>
  flyTo({ kind: 'place', position: lonLatToEcef(place), width });

export function showReflector(reflector: number): void {
  setImage({ reflector, spot: undefined });
  setView({ panel: PANELS.response });
}

/** Near enough that a resolution cell is a few pixels. */
export function zoomToReflector(job: ImagingJob, { position }: Reflector): void {
  const [lon, lat] = ecefToLonLat(position);
  const resolution = isSimulation(job)
    ? shownRequest().resolutionM
    : (useRecording.getState().open?.summary.resolutionM ?? 1);
  // The image lies on the ellipsoid, whatever the ground's height.
  zoomTo([lon, lat], 500 * resolution);
}

/** To about a centimetre, which keeps links short. */
export const placeOf = ({ lonDeg, latDeg }: Spot): [number, number] => [
  Number(lonDeg.toFixed(7)),
  Number(latDeg.toFixed(7)),
];

function unusedName(noun: string, others: readonly { name: string }[]): string {
  let number = 1;
  while (others.some(({ name }) => name === `${noun} ${number}`)) number++;
  return `${noun} ${number}`;
}

const NEW_MOVERS = {
  ship: { noun: 'Ship', speedMS: 8, lengthM: 150 },
  train: { noun: 'Train', speedMS: 20, lengthM: 200 },
};

/** A second click then gives it its heading. */
const moverTool = (type: Mover['type']) => ({
  prompt: `Click in the swath to place a ${type}.`,
  use(spot: Spot) {
    const { noun, ...usual } = NEW_MOVERS[type];
    const refusal = tryEdit(({ scene: { movers } }) => {
      movers.push({ name: unusedName(noun, movers), type, position: placeOf(spot), headingDeg: 90, ...usual });
    });
    if (refusal) notify(refusal, 'trouble');
    else setView({ tool: 'heading' });
  },
});

function headTowards(mover: Mover, spot: Spot): void {
  const from = lonLatToEcef([mover.position[0], mover.position[1]]);
  const { east, north } = localFrame(ecefToGeodetic(from));
  const way = subtract(lonLatToEcef(placeOf(spot)), from);
  mover.headingDeg = (Math.round(degrees(Math.atan2(dot(way, east), dot(way, north)))) + 360) % 360;
}

/** What a click on the globe can do in the Image step. */
export const groundTools: Record<string, { readonly prompt: string; readonly use: (spot: Spot) => void }> = {
  reflector: {
    prompt: 'Click in the swath to place a corner reflector.',
    use: (spot) =>
      editScenario(({ scene }) => {
        const name = unusedName('Reflector', scene.reflectors);
        scene.reflectors.push({ name, position: placeOf(spot), rcsDbsm: scene.reflectorDbsm });
      }),
  },
  pattern: {
    prompt: 'Click in the swath to place a resolution pattern.',
    use: (spot) =>
      editScenario(
        ({ scene }) =>
          void scene.patterns.push({ position: placeOf(spot), spacingM: Math.max(0.05, shownRequest().resolutionM) }),
      ),
  },
  ship: moverTool('ship'),
  train: moverTool('train'),
  heading: {
    prompt: 'Click where it is heading.',
    use: (spot) =>
      editScenario(({ scene }) => {
        const newest = scene.movers.at(-1);
        if (newest) headTowards(newest, spot);
      }),
  },
  trace: {
    prompt: 'Click a ghost to see where it comes from.',
    use: (spot) => traceAt(spot, true),
  },
  picture: {
    prompt: 'Click where the middle of the picture should lie.',
    use: (spot) =>
      editScenario(({ scene }) => {
        if (scene.picture) scene.picture.centre = placeOf(spot);
      }),
  },
  measure: {
    prompt: 'Click near a bright point to measure its response.',
    use(spot) {
      setView({ panel: PANELS.response });
      measureNear(spot).catch(notifyError);
    },
  },
  inspect: {
    prompt: 'Click a tile to inspect its signal.',
    use: (spot) => setImage({ spot }),
  },
};
