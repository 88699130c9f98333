import { useEffect, useState, type ReactNode } from 'react';
import type { Vec3 } from '../../math/vec3';
import { screenPlace, useGlobe } from './context';
import { onEllipsoid } from './drawing';

interface Labelled {
  readonly position: Vec3;
  readonly label: ReactNode;
}

/** Labels that follow places on the ground. Keep the list the same object until it changes. */
export function PlaceLabels({ places }: { places: readonly Labelled[] }) {
  const globe = useGlobe();
  const [spots, setSpots] = useState<readonly ({ left: number; top: number } | undefined)[]>([]);
  useEffect(() => {
    let shown = '';
    globe.scene.requestRender();
    return globe.scene.postRender.addEventListener(() => {
      const now = places.map(({ position }) => {
        const place = screenPlace(globe, onEllipsoid(position));
        return place && { left: Math.round(place.x), top: Math.round(place.y) };
      });
      if (JSON.stringify(now) !== shown) setSpots(now);
      shown = JSON.stringify(now);
    });
  }, [globe, places]);
  return (
    <div className="marked-places" aria-hidden>
      {places.map(
        ({ label }, i) =>
          spots[i] && (
            <span key={i} style={spots[i]}>
              {label}
            </span>
          ),
      )}
    </div>
  );
}
