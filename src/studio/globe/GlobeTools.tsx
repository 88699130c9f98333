import { Cartesian2, type CesiumWidget } from 'cesium';
import { Map as MapIcon, Minus, Plus, Satellite, Scan, Search, Video } from 'lucide-react';
import { useEffect, useState } from 'react';
import { setOnline, useOnline } from '../state/online';
import { usePlanned } from '../state/plan-store';
import { flyTo, setView, useView } from '../state/view-store';
import { IconButton } from '../ui/Button';
import { formatQuantity } from '../ui/format';
import { groundAt, heightAboveGround, metresPerPixelAt, useGlobe } from './context';

const SCALE_PIXELS = 110;

/** A round length of ground in the middle of the view, and its width on the screen. */
function scaleOf(globe: CesiumWidget): { metres: number; pixels: number } | undefined {
  const middle = groundAt(globe, new Cartesian2(globe.canvas.clientWidth / 2, globe.canvas.clientHeight / 2));
  if (!middle) return undefined;
  const perPixel = metresPerPixelAt(globe, middle);
  const decade = 10 ** Math.floor(Math.log10(perPixel * SCALE_PIXELS));
  const metres = decade * ([5, 2].find((step) => step * decade <= perPixel * SCALE_PIXELS) ?? 1);
  return { metres, pixels: Math.round(metres / perPixel) };
}

function ScaleBar() {
  const globe = useGlobe();
  // Plain numbers, so that a frame which changes nothing renders nothing.
  const [metres, setMetres] = useState(0);
  const [pixels, setPixels] = useState(0);
  useEffect(
    () =>
      globe.scene.postRender.addEventListener(() => {
        const scale = scaleOf(globe);
        setMetres(scale?.metres ?? 0);
        setPixels(scale?.pixels ?? 0);
      }),
    [globe],
  );
  if (!(pixels > 0)) return null;
  return (
    <div className="scale-bar" style={{ width: pixels }}>
      {metres >= 1000 ? formatQuantity(metres / 1000, 'km') : formatQuantity(metres, 'm')}
    </div>
  );
}

function zoom({ camera }: CesiumWidget, factor: number): void {
  const height = heightAboveGround(camera);
  if (height * factor > 30 && height * factor < 1e8) camera.zoomIn(height * (1 - factor));
}

function steerByKeys(globe: CesiumWidget): () => void {
  const { camera, canvas } = globe;
  const onKey = (event: KeyboardEvent) => {
    const angle = Math.min(0.3, heightAboveGround(camera) / 4e7);
    const moves: Record<string, () => void> = {
      ArrowLeft: () => camera.rotate(camera.up, angle),
      ArrowRight: () => camera.rotate(camera.up, -angle),
      ArrowUp: () => camera.rotate(camera.right, angle),
      ArrowDown: () => camera.rotate(camera.right, -angle),
      '+': () => zoom(globe, 0.5),
      '-': () => zoom(globe, 2),
    };
    if (event.ctrlKey || event.metaKey || !Object.hasOwn(moves, event.key)) return;
    event.preventDefault();
    moves[event.key]();
  };
  Object.assign(canvas, { tabIndex: 0, role: 'application', ariaLabel: 'Globe. Arrow keys pan; plus and minus zoom.' });
  canvas.addEventListener('keydown', onKey);
  return () => canvas.removeEventListener('keydown', onKey);
}

export function GlobeTools() {
  const globe = useGlobe();
  const isOnline = useOnline(({ isOn = false }) => isOn);
  const isRiding = useView((view) => view.isRiding);
  const canRide = usePlanned() !== undefined;
  useEffect(() => steerByKeys(globe), [globe]);
  return (
    <>
      <div className="globe-tools">
        <IconButton icon={Search} label="Go to a place" onClick={() => setView({ dialog: 'go-to' })} />
        <IconButton icon={Scan} label="Show the whole target" onClick={() => flyTo({ kind: 'target' })} />
        <IconButton icon={Satellite} label="Show the satellite and its beam" onClick={() => flyTo({ kind: 'pass' })} />
        <IconButton
          icon={Video}
          label="Ride along with the satellite"
          aria-pressed={isRiding}
          disabled={!canRide}
          onClick={() => setView({ isRiding: !isRiding })}
        />
        <IconButton icon={Plus} label="Zoom in" onClick={() => zoom(globe, 0.5)} />
        <IconButton icon={Minus} label="Zoom out" onClick={() => zoom(globe, 2)} />
        <IconButton
          icon={MapIcon}
          label="Online terrain and maps"
          aria-pressed={isOnline}
          onClick={() => setOnline(!isOnline)}
        />
      </div>
      <ScaleBar />
    </>
  );
}
