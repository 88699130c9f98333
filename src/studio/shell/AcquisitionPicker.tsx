import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { Plan } from '../../planning/plan';
import { chooseAcquisition } from '../state/outcomes';
import { useAcquisitionIndex } from '../state/plan-store';
import { Button, IconButton } from '../ui/Button';
import { seriesColour, usePalette } from '../ui/palette';

/** Two rows of them. */
const MOST_CHIPS = 12;

function Chips({ plan, chosen }: { plan: Plan; chosen: number }) {
  const palette = usePalette();
  return (
    <div className="chips">
      {plan.acquisitions.map((_, i) => (
        <Button
          key={i}
          aria-label={`Acquisition ${i + 1}`}
          aria-pressed={i === chosen}
          onClick={() => chooseAcquisition(plan, i)}
        >
          <i className="swatch" style={{ color: seriesColour(palette, i) }} />
          {i + 1}
        </Button>
      ))}
    </div>
  );
}

export function AcquisitionPicker({ plan }: { plan: Plan }) {
  const chosen = useAcquisitionIndex();
  const count = plan.acquisitions.length;
  if (count <= MOST_CHIPS) return <Chips plan={plan} chosen={chosen} />;
  return (
    <div className="row unbroken">
      <IconButton
        icon={ChevronLeft}
        label="Earlier acquisition"
        disabled={chosen <= 0}
        onClick={() => chooseAcquisition(plan, chosen - 1)}
      />
      <select
        className="input"
        aria-label="Acquisition"
        value={chosen}
        onChange={({ target }) => chooseAcquisition(plan, Number(target.value))}
      >
        {chosen < 0 && <option value={chosen}>Choose an acquisition</option>}
        {plan.acquisitions.map(({ acquisition }, i) => (
          <option key={i} value={i}>
            {i + 1} · {acquisition.startUtc.slice(5, 16).replace('T', ' ')} · {acquisition.satellite}
          </option>
        ))}
      </select>
      <IconButton
        icon={ChevronRight}
        label="Later acquisition"
        disabled={chosen === count - 1}
        onClick={() => chooseAcquisition(plan, chosen + 1)}
      />
    </div>
  );
}
