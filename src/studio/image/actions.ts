import type { Spot } from '../../imagery/closeup';
import { ecefToLonLat, lonLatToEcef } from '../../earth/wgs84';
import type { Reflector } from '../../radar/scatterer';
import { isSimulation, type ImagingJob } from '../../workers/imaging-job';
import { measureNear } from '../recording/actions';
import { notifyError } from '../state/notices';
import { useRecording } from '../state/recording-store';
import { editScenario } from '../state/scenario-store';
import { shownRequest } from '../state/shown-request';
import { flyTo, setView } from '../state/view-store';
import { setImage } from './image-store';

export const PANELS = {
  response: 'Response',
  reflectors: 'Reflectors',
  inspector: 'Signal inspector',
  grids: 'Grid and shear',
};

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
  flyTo({ kind: 'place', position: lonLatToEcef([lon, lat]), width: 500 * resolution });
}

/** To about a centimetre, which keeps links short. */
export const placeOf = ({ lonDeg, latDeg }: Spot): [number, number] => [
  Number(lonDeg.toFixed(7)),
  Number(latDeg.toFixed(7)),
];

/** What a click on the globe can do in the Image step. */
export const groundTools: Record<string, { readonly prompt: string; readonly use: (spot: Spot) => void }> = {
  reflector: {
    prompt: 'Click in the swath to place a corner reflector.',
    use: (spot) =>
      editScenario(({ scene }) => {
        let number = 1;
        while (scene.reflectors.some(({ name }) => name === `Reflector ${number}`)) number++;
        scene.reflectors.push({ name: `Reflector ${number}`, position: placeOf(spot), rcsDbsm: scene.reflectorDbsm });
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
