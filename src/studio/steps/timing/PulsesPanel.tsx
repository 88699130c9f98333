import { useState } from 'react';
import type { PlannedAcquisition } from '../../../planning/plan';
import { PulseScene } from '../../signal/PulseScene';
import type { Traffic } from '../../../studies/pulse-traffic';
import { useScenario } from '../../state/scenario-store';
import { Button } from '../../ui/Button';
import { SliderField } from '../../ui/fields';
import type { Span } from './timing-chart';
import { TimingDiagram } from './TimingDiagram';
import { fliesConstantPrf, forgetTrialPrf, setTrialPrf, useChosenPrf, useTraffic } from './trial-prf';

/** The slider and the diagram reach this many bands either way: enough to cross one, and few enough to see the echo slide. */
const BANDS = 1.3;

/** PRFs round the present one. The span moves only once that has left it, so never under a drag. */
function useSpanOfPrfs(prf: number, { followed }: Traffic): Span {
  const reach = Math.ceil(Math.min(BANDS / followed.echo.from, prf / 3));
  const [span, setSpan] = useState<Span>([prf - reach, prf + reach]);
  if (prf < span[0] || prf > span[1]) setSpan([prf - reach, prf + reach]);
  return span;
}

export function PulsesPanel({ planned }: { planned: PlannedAcquisition }) {
  const chosen = useChosenPrf();
  const traffic = useTraffic(planned, chosen);
  const isFlown = useScenario(fliesConstantPrf);
  const isTrial = !isFlown && chosen !== undefined;
  const prf = Math.round(1 / traffic.interval);
  const span = useSpanOfPrfs(prf, traffic);
  return (
    <>
      <PulseScene title={isTrial ? 'Pulses at a trial PRF' : 'The plan’s pulses'} traffic={traffic} />
      <div className="pulse-timing">
        <TimingDiagram planned={planned} closeUp={span} />
        <SliderField
          label="PRF"
          help="The pulses sent each second. Drag it to slide the echoes between the transmissions."
          unit="Hz"
          min={span[0]}
          max={span[1]}
          step={1}
          value={prf}
          onChange={setTrialPrf}
        />
        {!isFlown && (
          <Button look="quiet" disabled={!isTrial} onClick={forgetTrialPrf}>
            Back to the plan
          </Button>
        )}
      </div>
    </>
  );
}
