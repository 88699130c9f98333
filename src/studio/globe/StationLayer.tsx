import { useMemo } from 'react';
import { ecefToLonLat, lonLatToEcef } from '../../earth/wgs84';
import type { Vec3 } from '../../math/vec3';
import { roughPlace } from '../state/place-in-view';
import { useScenario } from '../state/scenario-store';
import { addStation, changeStation } from '../state/stations';
import { setView, useView } from '../state/view-store';
import { usePalette } from '../ui/palette';
import { Callout } from './Callout';
import { useGroundPointer } from './context';
import { useDots } from './drawing';
import { nearestUnder } from './handles';
import { PlaceLabels } from './PlaceLabels';
import { useDrag } from './use-drag';

function StationPlacer() {
  useGroundPointer({
    click({ ground }) {
      if (!ground) return;
      addStation(roughPlace(ecefToLonLat(ground)));
      setView({ tool: undefined });
    },
  });
  return <Callout exit="Cancel">Click on the globe to place the ground station.</Callout>;
}

function StationMover({ places }: { places: readonly { index: number; position: Vec3 }[] }) {
  useDrag<number>({
    grab: (pointer) => nearestUnder(pointer, places)?.index,
    choose: (pointer) => nearestUnder(pointer, places)?.position,
    move: (index, ground) => changeStation(index, { position: roughPlace(ecefToLonLat(ground)) }),
    cursor: (pointer) => (nearestUnder(pointer, places) ? 'grab' : ''),
  });
  return null;
}

/** The ground stations, which are placed and dragged in the Passes step. */
export function StationLayer() {
  const palette = usePalette();
  const stations = useScenario((scenario) => scenario.stations);
  const isPlacing = useView(({ tool }) => tool === 'station');
  const isMovable = useView(({ step, isPresenting }) => step === 'passes' && !isPresenting);
  const places = useMemo(
    () =>
      stations.map(({ name, position: [lon, lat] }, index) => ({
        index,
        label: name,
        position: lonLatToEcef([lon, lat]),
      })),
    [stations],
  );
  useDots(
    useMemo(
      () => places.map(({ position }) => ({ position, colour: palette.series[3], outline: palette.text, size: 9 })),
      [places, palette],
    ),
  );
  return (
    <>
      {places.length > 0 && <PlaceLabels places={places} />}
      {isPlacing ? <StationPlacer /> : isMovable && <StationMover places={places} />}
    </>
  );
}
