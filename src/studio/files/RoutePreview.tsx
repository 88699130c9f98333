import { useCallback, useState } from 'react';
import type { Line } from '../../formats/import/features';
import { lengthOf, vertexCount, withLines } from '../../formats/import/target';
import type { FeatureSummary } from '../../workers/import';
import { useScenario } from '../state/scenario-store';
import { flyTo, openStep } from '../state/view-store';
import { Button } from '../ui/Button';
import { NumberField } from '../ui/fields';
import { countOf, formatLength } from '../ui/format';
import { Figures, Note, Row, type Figure } from '../ui/layout';
import { Choices } from './Choices';
import { applyImport, Awaited, importer, Refusal, useOutcome } from './import-work';
import { LineSketch } from './Sketch';

const angleText = (angle: number, letters: string) => `${Math.abs(angle).toFixed(3)}° ${letters[angle < 0 ? 1 : 0]}`;

export function lineFigures(lines: readonly Line[]): Figure[] {
  const start = lines[0]?.[0];
  return [
    { label: 'Lines', value: lines.length },
    { label: 'Vertices', value: vertexCount(lines) },
    { label: 'Length', value: formatLength(lengthOf(lines)) },
    ...(start ? [{ label: 'Starts at', value: `${angleText(start[1], 'NS')}, ${angleText(start[0], 'EW')}` }] : []),
  ];
}

function showTarget(): void {
  openStep('target');
  flyTo({ kind: 'target' });
}

export function RoutePreview({
  request,
  files,
  features,
  notes,
}: {
  request: string;
  files: readonly File[];
  features: readonly FeatureSummary[];
  notes: readonly string[];
}) {
  const hasTarget = useScenario(({ target }) => target.lines.length > 0);
  const [chosen, setChosen] = useState(() => [...features.keys()].filter((i) => features[i].isUsual));
  const [toleranceM, setTolerance] = useState<number>();
  const [refusal, setRefusal] = useState<string>();
  const { result, failure } = useOutcome(
    useCallback(
      () => importer((api) => api.lines(request, files, chosen, toleranceM)),
      [request, files, chosen, toleranceM],
    ),
  );
  const lines = result?.lines ?? [];
  const said = `Imported ${countOf(lines.length, 'line')} of ${formatLength(lengthOf(lines))}.`;
  const ownName = chosen.length === 1 && !/^(Line|Outline) \d+$/.test(features[chosen[0]].name);
  const name = ownName ? features[chosen[0]].name : files[0].name.replace(/\.\w+$/, '').slice(0, 200);
  const replace = () =>
    setRefusal(applyImport((scenario) => ({ ...withLines(scenario, lines), name }), said, showTarget));
  const add = () =>
    setRefusal(
      applyImport(
        ({ target, ...rest }) => ({
          ...rest,
          target: { ...target, smooth: false, lines: [...target.lines, ...lines] },
        }),
        said,
        showTarget,
      ),
    );

  return (
    <>
      {features.length > 1 && (
        <Choices
          label="Features"
          choices={features.map((feature) => ({
            name: feature.name,
            detail: `${feature.isOutline ? 'outline, ' : ''}${formatLength(feature.lengthM)}, ${feature.vertices} vertices`,
          }))}
          chosen={chosen}
          onChange={setChosen}
        />
      )}
      <div className="import-preview">
        <LineSketch lines={lines} />
        <div className="stack">
          {result ? <Figures figures={lineFigures(lines)} /> : <Awaited failure={failure} />}
          <NumberField
            label="Simplify within"
            help="No vertex of the file lies further than this from the imported line. 0 keeps them all."
            unit="m"
            value={toleranceM ?? result?.toleranceM ?? 0}
            onChange={(value) => (value >= 0 ? setTolerance(value) : 'Must be 0 or more.')}
          />
        </div>
      </div>
      {notes.length + (result?.notes.length ?? 0) > 0 && <Note>{[...notes, ...(result?.notes ?? [])].join(' ')}</Note>}
      <Refusal>{refusal}</Refusal>
      <Row>
        <Button look="primary" disabled={lines.length === 0} onClick={replace}>
          {hasTarget ? 'Replace the target' : 'Use as the target'}
        </Button>
        {hasTarget && (
          <Button disabled={lines.length === 0} onClick={add}>
            Add to the target
          </Button>
        )}
      </Row>
    </>
  );
}
