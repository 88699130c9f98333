import { Plus, Trash2 } from 'lucide-react';
import { useRoutes } from '../../state/routes';
import { editScenario, tryEdit, useScenario } from '../../state/scenario-store';
import { Button, IconButton } from '../../ui/Button';
import { NumberInput } from '../../ui/inputs';
import { Note, Row, Section, Table } from '../../ui/layout';

const columns = [
  ['fromKm', 'From (km)'],
  ['toKm', 'To (km)'],
  ['resolutionM', 'At (m)'],
] as const;

export function Stretches() {
  const { stretches, lines, resolutionM } = useScenario((scenario) => scenario.target);
  const lengthKm = (useRoutes()[0]?.length ?? 0) / 1000;
  const hasLines = lines.length > 1;
  const add = () => {
    const [fromKm, toKm] = [0.4, 0.6].map((share) => Number((share * lengthKm).toPrecision(2)));
    editScenario(
      ({ target }) =>
        void target.stretches.push({ line: 0, fromKm, toKm, resolutionM: Number((0.75 * resolutionM).toPrecision(2)) }),
    );
  };
  const rows = stretches.map((stretch, i) => {
    const change = (values: Partial<typeof stretch>) =>
      tryEdit(({ target }) => void Object.assign(target.stretches[i], values));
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
        onClick={() => editScenario(({ target }) => void target.stretches.splice(i, 1))}
      />,
    ];
  });

  return (
    <Section title="Stretches">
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
