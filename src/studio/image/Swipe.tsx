import type { Scene } from 'cesium';
import { ChevronsLeftRight } from 'lucide-react';
import { useEffect, type KeyboardEvent, type PointerEvent } from 'react';
import { clamp } from '../../math/scalar';
import { useGlobe } from '../globe/context';
import { setImage, useImage } from './image-store';

const KEY_STEPS: Record<string, number> = { ArrowLeft: -0.05, ArrowRight: 0.05 };

const moveTo = (share: number) => setImage({ swipe: clamp(share, 0.02, 0.98) });

function split(scene: Scene, share: number): void {
  scene.splitPosition = share;
  scene.requestRender();
}

export function Swipe() {
  const { scene, canvas } = useGlobe();
  const share = useImage((image) => image.swipe);
  const isScene = useImage(({ comparison }) => comparison === 'scene');
  useEffect(() => split(scene, share), [scene, share]);

  const drag = (event: PointerEvent) => {
    if (event.buttons !== 1) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    moveTo((event.clientX - canvas.getBoundingClientRect().left) / canvas.clientWidth);
  };
  const nudge = (event: KeyboardEvent) => {
    if (!Object.hasOwn(KEY_STEPS, event.key)) return;
    event.stopPropagation();
    moveTo(share + KEY_STEPS[event.key]);
  };
  return (
    <div className="swipe" style={{ left: `${100 * share}%` }}>
      <span className="swipe-label before">{isScene ? 'True scene' : 'Pinned settings'}</span>
      <span className="swipe-label after">{isScene ? 'Radar image' : 'Current settings'}</span>
      <div
        className="swipe-handle"
        role="slider"
        tabIndex={0}
        aria-label="Swipe"
        aria-valuenow={Math.round(100 * share)}
        onPointerDown={drag}
        onPointerMove={drag}
        onKeyDown={nudge}
      >
        <ChevronsLeftRight size={16} aria-hidden />
      </div>
    </div>
  );
}
