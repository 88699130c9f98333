import { ChevronDown, ChevronUp, Pause, Play } from 'lucide-react';
import { useEffect } from 'react';
import { utcToSeconds } from '../../earth/time';
import { clamp } from '../../math/scalar';
import { usePlanned } from '../state/plan-store';
import { useShownRecording } from '../state/recording-store';
import { setView, togglePlay, useView } from '../state/view-store';
import { IconButton } from '../ui/Button';
import { formatUtc } from '../ui/format';

/** A pass plays in real time unless that would be over in a blink, or a long wait. */
const SHORTEST_PLAY = 10;
const LONGEST_PLAY = 35;

function play(duration: number): () => void {
  let before = performance.now();
  let frame = requestAnimationFrame(function advance() {
    const now = performance.now();
    const cursor = Math.min(
      1,
      useView.getState().cursor + (now - before) / 1000 / clamp(duration, SHORTEST_PLAY, LONGEST_PLAY),
    );
    setView({ cursor, isPlaying: cursor < 1 });
    before = now;
    frame = requestAnimationFrame(advance);
  });
  return () => cancelAnimationFrame(frame);
}

function Player() {
  const acquisition = usePlanned()?.acquisition;
  const cursor = useView((view) => view.cursor);
  const isPlaying = useView((view) => view.isPlaying);
  const duration = acquisition?.duration ?? 0;
  useEffect(() => (isPlaying ? play(duration) : undefined), [isPlaying, duration]);
  const time = `${(cursor * duration).toFixed(duration < 10 ? 2 : 1)} s`;

  return (
    <>
      <IconButton
        icon={isPlaying ? Pause : Play}
        label={isPlaying ? 'Pause' : 'Play the pass'}
        disabled={!acquisition}
        onClick={togglePlay}
      />
      <input
        type="range"
        aria-label="Time"
        aria-valuetext={time}
        min={0}
        max={1}
        step={0.002}
        value={cursor}
        disabled={!acquisition}
        onChange={({ target }) => setView({ cursor: target.valueAsNumber, isPlaying: false })}
      />
      {acquisition && (
        <span className="clock">
          <strong>{time}</strong> {formatUtc(utcToSeconds(acquisition.startUtc) + cursor * duration)} UTC
        </span>
      )}
    </>
  );
}

export function PlayBar() {
  const size = useView((view) => view.dockSize);
  const isRecording = useShownRecording() !== undefined;
  return (
    <div className="play-bar">
      {!isRecording && <Player />}
      <IconButton
        icon={ChevronUp}
        label="Enlarge the charts"
        disabled={size === 'tall'}
        onClick={() => setView({ dockSize: size === 'closed' ? 'normal' : 'tall' })}
      />
      <IconButton
        icon={ChevronDown}
        label="Shrink the charts"
        disabled={size === 'closed'}
        onClick={() => setView({ dockSize: size === 'tall' ? 'normal' : 'closed' })}
      />
    </div>
  );
}
