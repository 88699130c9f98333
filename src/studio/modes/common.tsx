import type { PlannedAcquisition } from '../../planning/plan';
import { usePlan, usePlanned } from '../state/plan-store';
import { useScenario } from '../state/scenario-store';
import { NumberField } from '../ui/fields';
import { formatLength, formatNumber, formatPercent, formatQuantity } from '../ui/format';
import { Empty, Figures, Note, Scroller, Section, Table } from '../ui/layout';
import { acquisitionPanel } from '../ui/Panels';
import { useBaselines } from './use-baselines';
import { editMode, useMode, useShownDesign } from './mode-state';
import { modeNames, modeSummaries } from './names';

const withoutRoundOff = (angle: number) => (Math.abs(angle) < 1e-8 ? 0 : angle);

function DesignFlow() {
  const steps = useShownDesign()?.steps ?? [];
  return (
    <Scroller label="Design flow">
      <ol className="design-flow">
        {steps.map(({ title, reason, figures }, i) => (
          <li key={title}>
            <h3>
              <span aria-hidden>{i + 1}</span>
              {title}
            </h3>
            <Note>{reason}</Note>
            <Figures
              figures={figures.map(({ label, value, unit }) => ({
                label,
                value: formatQuantity(unit === '°' ? withoutRoundOff(value) : value, unit, 4),
              }))}
            />
          </li>
        ))}
      </ol>
    </Scroller>
  );
}

function Baselines({ planned }: { planned: PlannedAcquisition }) {
  const scenario = usePlan((state) =>
    state.plan?.design && state.scenario?.target.lines.length ? state.scenario : undefined,
  );
  const compared = useBaselines(scenario, planned);
  if (!scenario) return <Empty>This compares one strip along one line. For other plans, see Modes.</Empty>;
  if (!compared) return <Empty>Planning the baselines…</Empty>;
  const rows = compared.map(({ type, figures }) => {
    if (!figures) return [modeNames[type], 'cannot be flown', '', ''];
    const [finest, coarsest] = [figures.finest, figures.coarsest].map((metres) => formatNumber(metres));
    return [
      modeNames[type],
      formatQuantity(figures.duration, 's'),
      finest === coarsest ? `${finest} m` : `${finest} to ${coarsest} m`,
      formatPercent(figures.covered),
    ];
  });
  return (
    <Scroller label="Against the baselines">
      <div className="stack baselines">
        <Table
          label="Against the baselines"
          header={['Mode', 'Imaging time', 'Azimuth resolution', 'Coverage']}
          rows={rows}
        />
        <Note>
          The same line, satellite and antenna, with the beam along the track. Sliding spotlight scans at the one steady
          rate that gives the finest resolution asked for, which is forwards if that is coarser than stripmap’s.
          Coverage counts the line itself.
        </Note>
      </div>
    </Scroller>
  );
}

export const designFlowPanel = acquisitionPanel('Design flow', DesignFlow);
export const baselinesPanel = acquisitionPanel('Baselines', Baselines);

/** What the mode makes of the drawing. */
export function SceneSummary() {
  const type = useScenario(({ mode }) => mode.type);
  const strip = useShownDesign()?.strip;
  const help = `The rectangle that holds the line and its corridor, laid along ${type === 'range-sweep' ? 'the line' : 'the track'}. It is dashed on the globe.`;
  return (
    <>
      <Note>{modeSummaries[type]}</Note>
      {strip && (
        <Figures
          figures={[{ label: 'Scene', help, value: `${formatLength(strip.length)} × ${formatLength(strip.width)}` }]}
        />
      )}
    </>
  );
}

export const SceneSection = () => (
  <Section title="Scene">
    <SceneSummary />
  </Section>
);

export function PrfField() {
  const { prfHz } = useMode<'stripmap'>();
  const flown = usePlanned()?.segments[0]?.prf;
  return (
    <>
      <NumberField
        label="Wanted PRF"
        help="The nearest PRF that keeps the echo clear is used. With 0, the lowest that samples the beam is."
        unit="Hz"
        value={prfHz}
        onChange={(value) => editMode<'stripmap'>({ prfHz: value })}
      />
      {flown && <Figures figures={[{ label: 'PRF', value: formatQuantity(flown, 'Hz', 4) }]} />}
    </>
  );
}

export const PrfSection = () => (
  <Section title="Pulses">
    <PrfField />
  </Section>
);

export function SquintSection() {
  const { squintDeg } = useMode<'spotlight'>();
  return (
    <Section title="Steering">
      <NumberField
        label="Squint"
        help="How far ahead of square to the flight the scene lies, in the middle of the dwell. Behind is negative."
        unit="°"
        value={squintDeg}
        onChange={(value) => editMode<'spotlight'>({ squintDeg: value })}
      />
    </Section>
  );
}
