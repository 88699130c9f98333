import type { CesiumWidget } from 'cesium';
import { useEffect, useState } from 'react';
import places from 'virtual:places';
import { lonLatToEcef } from '../../earth/wgs84';
import { distance, type Vec3 } from '../../math/vec3';
import { useView } from '../state/view-store';
import { screenPlace, toVec3, useGlobe } from './context';

const towns = places.map(([name, , lon, lat]) => ({ name, position: lonLatToEcef([lon, lat]) }));
const MOST_NAMES = 22;
const MOST_TRIED = 400;

interface Label {
  readonly name: string;
  readonly left: number;
  readonly top: number;
}

/** The largest towns in view whose names crowd neither each other nor that of a marked place. */
function labelsInView(globe: CesiumWidget, marked?: Vec3): Label[] {
  const eye = toVec3(globe.camera.positionWC);
  const reach = 3 * globe.camera.positionCartographic.height;
  const labels: Label[] = [];
  const mark = marked && screenPlace(globe, marked);
  const taken = mark ? [mark] : [];
  for (let i = 0, tried = 0; i < towns.length && tried < MOST_TRIED && labels.length < MOST_NAMES; i++) {
    const { name, position } = towns[i];
    if (Math.abs(position[2] - eye[2]) > reach || distance(position, eye) > reach) continue;
    tried++;
    const place = screenPlace(globe, position);
    if (
      !place ||
      place.x < 0 ||
      place.y < 10 ||
      place.x > globe.canvas.clientWidth - 110 ||
      place.y > globe.canvas.clientHeight - 30
    )
      continue;
    if (taken.every(({ x, y }) => Math.abs(x - place.x) > 110 || Math.abs(y - place.y) > 44)) {
      taken.push(place);
      labels.push({ name, left: Math.round(place.x), top: Math.round(place.y) });
    }
  }
  return labels;
}

export default function PlaceNames() {
  const globe = useGlobe();
  const [labels, setLabels] = useState<Label[]>([]);
  const marked = useView(({ foundPlace }) => foundPlace?.position);

  useEffect(() => {
    let shown = '';
    const follow = () => {
      const view = [globe.camera.viewMatrix.toString(), globe.canvas.clientWidth, globe.canvas.clientHeight].join();
      if (view !== shown) setLabels(labelsInView(globe, marked));
      shown = view;
    };
    follow();
    return globe.scene.postRender.addEventListener(follow);
  }, [globe, marked]);

  return (
    <div className="place-names" aria-hidden>
      {labels.map(({ name, left, top }) => (
        <span key={`${name} ${left}`} style={{ left, top }}>
          {name}
        </span>
      ))}
    </div>
  );
}
