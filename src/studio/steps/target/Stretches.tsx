import { Plus, Trash2 } from 'lucide-react';
import { outlinesOf } from '../../state/routes';
import { editRequest, tryEditRequest, useShownRequest } from '../../state/shown-request';
import { Button, IconButton } from '../../ui/Button';
import { NumberInput } from '../../ui/inputs';
import { Note, Row, Section, Table } from '../../ui/layout';

const columns = [
  ['fromKm', 'From (km)'],
  ['toKm', 'To (km)'],
  ['resolutionM', 'At (m)'],
] as const;

export function Stretches() {
  const request = useShownRequest();
  const { stretches, lines, resolutionM } = request;
  const lengthKm = (outlinesOf(request)[0]?.length ?? 0) / 1000;
  const hasLines = lines.length > 1;
  const add = () => {
    const [fromKm, toKm] = [0.4, 0.6].map((share) => Number((share * lengthKm).toPrecision(2)));
    editRequest(
      (draft) =>
        void draft.stretches.push({ line: 0, fromKm, toKm, resolutionM: Number((0.75 * resolutionM).toPrecision(2)) }),
    );
  };
  const rows = stretches.map((stretch, i) => {
    const change = (values: Partial<typeof stretch>) =>
      tryEditRequest((draft) => void Object.assign(draft.stretches[i], values));
    const changeLine = (number: number) =>
      lines[number - 1] ? change({ line: number - 1 }) : `Choose a line from 1 to ${lines.length}.`;
    return [
      ...(hasLines
        ? [
            <NumberInput
              key="line"
              aria-label={`Stretch ${i + 1}, line`}
              value={stretch.line + 1}
              onChange={changeLine}
            />,
          ]
        : []),
      ...columns.map(([key, title]) => (
        <NumberInput
          key={key}
          aria-label={`Stretch ${i + 1}, ${title}`}
          value={stretch[key]}
          onChange={(value) => change({ [key]: value })}
        />
      )),
      <IconButton
        key="remove"
        icon={Trash2}
        label={`Remove stretch ${i + 1}`}
        onClick={() => editRequest((draft) => void draft.stretches.splice(i, 1))}
      />,
    ];
  });

  return (
    <Section title="Stretches" folded={stretches.length === 0}>
      {rows.length > 0 ? (
        <Table
          label="Stretches"
          header={[...(hasLines ? ['Line'] : []), ...columns.map(([, title]) => title), '']}
          rows={rows}
          plain
        />
      ) : (
        <Note>A stretch asks for another resolution on part of the line.</Note>
      )}
      <Row>
        <Button icon={Plus} disabled={lengthKm === 0} onClick={add}>
          Add a stretch
        </Button>
      </Row>
    </Section>
  );
}
