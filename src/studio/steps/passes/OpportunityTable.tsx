import { Ban, Pin } from 'lucide-react';
import { useState } from 'react';
import { degrees } from '../../../math/scalar';
import { isNamed } from '../../../planning/passes/names';
import type { Opportunity } from '../../../planning/passes/opportunity';
import type { Plan } from '../../../planning/plan';
import { usePlan } from '../../state/plan-store';
import { useScenario } from '../../state/scenario-store';
import { Button, IconButton } from '../../ui/Button';
import { formatPercent, formatQuantity, formatUtc } from '../../ui/format';
import { Empty, Scroller } from '../../ui/layout';
import { seriesColour, usePalette } from '../../ui/palette';
import { Term } from '../../ui/Term';
import { acquisitionsOn, toggleMark } from './pass-use';

interface Column {
  readonly title: string;
  readonly help?: string;
  readonly text: (pass: Opportunity) => string;
  /** By default it sorts by its text. */
  readonly rank?: (pass: Opportunity) => number;
}

const columns: readonly Column[] = [
  { title: 'Time (UTC)', text: ({ time }) => formatUtc(time).slice(0, 16), rank: ({ time }) => time },
  { title: 'Satellite', text: ({ satellite }) => satellite },
  {
    title: 'Track',
    help: 'Ascending passes fly north, descending ones south.',
    text: ({ ascending }) => (ascending ? 'Asc.' : 'Desc.'),
  },
  {
    title: 'Side',
    help: 'The side of the track to which the radar looks.',
    text: ({ side }) => (side === 'left' ? 'Left' : 'Right'),
  },
  {
    title: 'Incidence',
    text: ({ incidence }) => `${incidence.map((angle) => degrees(angle).toFixed(0)).join('–')}°`,
    rank: ({ incidence }) => incidence[0],
  },
  {
    title: 'Share',
    help: 'The share of the target that this pass could image in one acquisition, estimated from its geometry.',
    text: ({ share }) => formatPercent(share, 2),
    rank: ({ share }) => -share,
  },
  {
    title: 'Range',
    help: 'The ground-range resolution in the middle of that share.',
    text: (pass) => formatQuantity(pass.groundRangeResolution, 'm', 2),
    rank: (pass) => pass.groundRangeResolution,
  },
  { title: 'Tightest', help: 'The limit that this pass comes nearest to.', text: ({ tightestLimit }) => tightestLimit },
];

const PAGE = 100;

function PassRow({ plan, pass }: { plan: Plan; pass: Opportunity }) {
  const palette = usePalette();
  const planning = useScenario((scenario) => scenario.planning);
  const used = acquisitionsOn(plan, pass);
  const name = `the pass at ${formatUtc(pass.time).slice(0, 16)}`;
  return (
    <tr aria-current={used.length > 0}>
      <td>
        {used.map((i) => (
          <span key={i}>
            <i className="swatch" style={{ color: seriesColour(palette, i) }} /> {i + 1}{' '}
          </span>
        ))}
      </td>
      {columns.map(({ title, text }) => (
        <td key={title}>{text(pass)}</td>
      ))}
      <td>
        <IconButton
          icon={Pin}
          label={`Pin ${name}`}
          aria-pressed={isNamed(planning.pinned, pass)}
          onClick={() => toggleMark('pinned', pass)}
        />
        <IconButton
          icon={Ban}
          label={`Drop ${name}`}
          aria-pressed={isNamed(planning.dropped, pass)}
          onClick={() => toggleMark('dropped', pass)}
        />
      </td>
    </tr>
  );
}

export function OpportunityTable() {
  const plan = usePlan((state) => state.plan);
  const [order, setOrder] = useState({ column: columns[0], sign: 1 });
  const [shown, setShown] = useState(PAGE);
  if (!plan?.opportunities.length) return <Empty>No pass in the window sees the target.</Empty>;
  const { text, rank } = order.column;
  const sorted = plan.opportunities.toSorted(
    (a, b) => order.sign * (rank ? rank(a) - rank(b) : text(a).localeCompare(text(b))),
  );

  return (
    <Scroller label="Opportunities">
      <table className="table dense" aria-label="Opportunities">
        <thead>
          <tr>
            <th scope="col">
              <Term help="The acquisition that is planned on this pass.">Used</Term>
            </th>
            {columns.map((column) => {
              const isSorted = column === order.column;
              return (
                <th
                  key={column.title}
                  scope="col"
                  aria-sort={isSorted ? (order.sign > 0 ? 'ascending' : 'descending') : undefined}
                >
                  <button type="button" onClick={() => setOrder({ column, sign: isSorted ? -order.sign : 1 })}>
                    <Term help={column.help}>{column.title}</Term>
                    {isSorted && (order.sign > 0 ? ' ↑' : ' ↓')}
                  </button>
                </th>
              );
            })}
            <td />
          </tr>
        </thead>
        <tbody>
          {sorted.slice(0, shown).map((pass) => (
            <PassRow key={pass.satellite + pass.time} plan={plan} pass={pass} />
          ))}
        </tbody>
      </table>
      {sorted.length > shown && (
        <Button look="quiet" onClick={() => setShown(shown + PAGE)}>
          Show more of the {sorted.length} passes
        </Button>
      )}
    </Scroller>
  );
}
