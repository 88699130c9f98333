import { Ban, Pin } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { isNamed } from '../../../planning/passes/names';
import type { Opportunity } from '../../../planning/passes/opportunity';
import type { Plan } from '../../../planning/plan';
import { usePreview } from '../../state/preview';
import { useScenario } from '../../state/scenario-store';
import { IconButton } from '../../ui/Button';
import { formatAngleSpan, formatMinute, formatPercent, formatQuantity } from '../../ui/format';
import { Scroller } from '../../ui/layout';
import { usePaged } from '../../ui/paging';
import { seriesColour, usePalette } from '../../ui/palette';
import { meaningOf, Term } from '../../ui/Term';
import type { PassesProps } from './FilteredPasses';
import { LocalTime } from './LocalTime';
import { acquisitionsOn, inspectPass, toggleMark } from './pass-use';

interface Column {
  readonly title: string;
  readonly help?: string;
  readonly text: (pass: Opportunity, plan: Plan) => ReactNode;
  readonly rank: (pass: Opportunity) => number | string;
}

const shortened = (name?: string) => (
  <span className="shortened" title={name}>
    {name}
  </span>
);

const columns: readonly Column[] = [
  {
    title: 'Time (UTC)',
    help: 'Click a pass that is not used to preview its swath and its figures.',
    // Its click rises to the row, which it puts within the keyboard's reach.
    text: ({ time }) => (
      <button type="button" className="cell-button">
        {formatMinute(time)}
      </button>
    ),
    rank: ({ time }) => time,
  },
  {
    title: 'Local',
    help: meaningOf('Local time'),
    text: (pass) => <LocalTime {...pass} />,
    rank: ({ localTime }) => localTime,
  },
  {
    title: 'Request',
    text: ({ request }, { requests }) => shortened(requests.at(request)?.name),
    rank: ({ request }) => request,
  },
  { title: 'Satellite', text: ({ satellite }) => shortened(satellite), rank: ({ satellite }) => satellite },
  {
    title: 'Share',
    help: 'The share of the request that this pass could image in one acquisition, estimated from its geometry.',
    text: ({ share }) => formatPercent(share, 2),
    rank: ({ share }) => -share,
  },
  {
    title: 'Incidence',
    help: 'The angle from the vertical to the satellite when it is abeam. A beam that looks ahead or behind meets the ground at a greater one.',
    text: ({ incidence }) => formatAngleSpan(incidence),
    rank: ({ incidence }) => incidence[0],
  },
  {
    title: 'Track',
    help: 'Ascending passes fly north, descending ones south.',
    text: ({ ascending }) => (ascending ? 'Asc.' : 'Desc.'),
    rank: ({ ascending }) => Number(!ascending),
  },
  {
    title: 'Side',
    text: ({ side }) => (side === 'left' ? 'Left' : 'Right'),
    rank: ({ side }) => side,
  },
  {
    title: 'Range res.',
    help: 'The ground-range resolution in the middle of that share.',
    text: (pass) => formatQuantity(pass.groundRangeResolution, 'm', 2),
    rank: (pass) => pass.groundRangeResolution,
  },
  {
    title: 'Tightest',
    help: 'The limit that this pass comes nearest to.',
    text: ({ tightestLimit }) => tightestLimit,
    rank: ({ tightestLimit }) => tightestLimit,
  },
];

const columnsFor = ({ requests }: Plan) => columns.filter(({ title }) => title !== 'Request' || requests.length > 1);

const compare = (a: number | string, b: number | string) => Number(a > b) - Number(a < b);

function PassRow({ plan, pass }: { plan: Plan; pass: Opportunity }) {
  const palette = usePalette();
  const planning = useScenario((scenario) => scenario.planning);
  const used = acquisitionsOn(plan, pass);
  const name = `the pass at ${formatMinute(pass.time)}`;
  const isPreviewed = usePreview((preview) => preview.pass === pass);
  return (
    <tr
      aria-current={used.length > 0}
      className={isPreviewed ? 'previewed' : undefined}
      onClick={() => inspectPass(plan, pass)}
    >
      <td>
        {used.map((i) => (
          <span key={i}>
            <i className="swatch" style={{ color: seriesColour(palette, i) }} /> {i + 1}{' '}
          </span>
        ))}
      </td>
      {columnsFor(plan).map(({ title, text }) => (
        <td key={title}>{text(pass, plan)}</td>
      ))}
      <td onClick={(event) => event.stopPropagation()}>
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

export function OpportunityTable({ plan, passes }: PassesProps) {
  const [order, setOrder] = useState({ column: columns[0], sign: 1 });
  const sorted = useMemo(
    () => passes.toSorted((a, b) => order.sign * compare(order.column.rank(a), order.column.rank(b))),
    [passes, order],
  );
  const { shown, more } = usePaged(sorted, 'passes');

  return (
    <Scroller label="Opportunities">
      <table className="table dense passes" aria-label="Opportunities">
        <thead>
          <tr>
            <th scope="col">
              <Term help="The acquisition that is planned on this pass.">Used</Term>
            </th>
            {columnsFor(plan).map((column) => {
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
          {shown.map((pass) => (
            <PassRow key={`${pass.request} ${pass.satellite} ${pass.time}`} plan={plan} pass={pass} />
          ))}
        </tbody>
      </table>
      {more}
    </Scroller>
  );
}
