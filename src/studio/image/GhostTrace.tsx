import { Crosshair, X } from 'lucide-react';
import { useMemo } from 'react';
import type { Spot } from '../../imagery/closeup';
import type { SimulationJob } from '../../imagery/job';
import { describeGhost, type TracedGhost } from '../../imagery/trace-ghosts';
import { decibels } from '../../math/scalar';
import { distance, mix } from '../../math/vec3';
import { onEllipsoid, useDots, useStrokes } from '../globe/drawing';
import { flyTo } from '../state/view-store';
import { Button, IconButton } from '../ui/Button';
import { formatLength, formatPercent, formatQuantity } from '../ui/format';
import { palettes } from '../ui/palette';
import { useRequest } from './use-request';

const COLOUR = palettes.dark.series[3];

function Trace({ ghost, close }: { ghost: TracedGhost; close: () => void }) {
  const ends = useMemo(() => [ghost.place, ghost.source].map(onEllipsoid), [ghost]);
  useStrokes(useMemo(() => [{ points: ends, colour: COLOUR, dashed: true }], [ends]));
  useDots(
    useMemo(
      () => [
        { position: ends[0], colour: 'rgba(0,0,0,0.01)', outline: COLOUR, size: 18 },
        { position: ends[1], colour: COLOUR, size: 9 },
      ],
      [ends],
    ),
  );
  const apart = distance(ends[0], ends[1]);
  const level = `It adds ${formatQuantity(decibels(ghost.sigmaZero), 'dB')}, which is ${formatPercent(ghost.share, 2)} of the image here.`;
  return (
    <div className="globe-callout image-callout ghost-callout" role="status" aria-label="Ghost">
      <span>
        {describeGhost(ghost)}, {formatLength(apart)} away. {ghost.kind === 'ground' && level}
      </span>
      <Button
        icon={Crosshair}
        onClick={() => flyTo({ kind: 'place', position: onEllipsoid(mix(ends[0], ends[1], 0.5)), width: 5 * apart })}
      >
        Show both
      </Button>
      <IconButton icon={X} label="Close the ghost’s trace" onClick={close} />
    </div>
  );
}

/** Joins the strongest ghost at a spot to the place that it comes from. Where there is none, it says so only if it was asked. */
export function GhostTrace({
  job,
  spot,
  isAsked,
  close,
}: {
  job: SimulationJob;
  spot: Spot;
  isAsked: boolean;
  close: () => void;
}) {
  const { value, isCurrent } = useRequest(job, `ghosts ${JSON.stringify(spot)}`, async (worker, ticket) =>
    worker.ghosts(ticket, spot),
  );
  if (!isCurrent || !value) return null;
  if (value.length > 0) return <Trace ghost={value[0]} close={close} />;
  return (
    isAsked && (
      <div className="globe-callout image-callout ghost-callout" role="status" aria-label="Ghost">
        <span>No ghost shows here above the ground and the noise.</span>
        <IconButton icon={X} label="Close the ghost’s trace" onClick={close} />
      </div>
    )
  );
}
