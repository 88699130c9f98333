import { useEffect, useState } from 'react';

/** Thirty frames a second look smooth, and leave the processor to the imaging. */
const FRAME_MS = 30;

export interface SlowMotion {
  /** How far the scene has got, from 0 to 1. */
  readonly share: number;
  readonly isRunning: boolean;
  readonly toggle: () => void;
  /** Stops at a share. */
  readonly seek: (share: number) => void;
}

/** Plays a scene over and over. For those who asked for less motion it stands at its end, which shows the most. */
export function useSlowMotion(seconds: number): SlowMotion {
  const [isRunning, setIsRunning] = useState(() => !matchMedia('(prefers-reduced-motion: reduce)').matches);
  const [share, setShare] = useState(isRunning ? 0 : 0.999);
  useEffect(() => {
    if (!isRunning) return undefined;
    let before = performance.now();
    let frame = requestAnimationFrame(function advance() {
      const elapsed = performance.now() - before;
      if (elapsed >= FRAME_MS) {
        before += elapsed;
        // A hidden tab draws no frames, and should come back where it was.
        setShare((now) => (now + Math.min(elapsed, 250) / 1000 / seconds) % 1);
      }
      frame = requestAnimationFrame(advance);
    });
    return () => cancelAnimationFrame(frame);
  }, [isRunning, seconds]);
  return {
    share,
    isRunning,
    toggle: () => setIsRunning(!isRunning),
    seek(wanted) {
      setIsRunning(false);
      setShare(Math.max(0, Math.min(0.999, wanted)));
    },
  };
}
