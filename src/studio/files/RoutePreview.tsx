import { useCallback, useMemo, useState } from 'react';
import { boxOf } from '../../formats/import/clip';
import type { Line } from '../../formats/import/features';
import { groupBy } from '../../formats/import/group-by';
import { lengthOf, vertexCount } from '../../formats/import/lengths';
import { hasMarks, hasOwnName, MARKS_NOTE, withLines, withPart, type Part } from '../../formats/import/target';
import { sum } from '../../math/scalar';
import type { FeatureSummary, FileRequest, RouteReading } from '../../workers/import';
import { explanationOf } from '../state/notices';
import { useScenario } from '../state/scenario-store';
import { flyTo, openStep } from '../state/view-store';
import { Button } from '../ui/Button';
import { NumberField, TextField } from '../ui/fields';
import { countOf, formatLength } from '../ui/format';
import { Figures, type Figure } from '../ui/layout';
import { Choices } from './Choices';
import { applyImport, Awaited, importer, Notes, Refusal, useOutcome } from './import-work';
import { PartPicker } from './PartPicker';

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

interface Listed {
  readonly name: string;
  readonly detail: string;
  /** Places in the file's list of features. */
  readonly members: readonly number[];
}

/** Features of one name and kind are listed once: a railway comes in hundreds of pieces. */
function listed(features: readonly FeatureSummary[]): Listed[] {
  const namesakes = groupBy(features.keys(), (i) =>
    [features[i].name, features[i].isOutline, features[i].isUsual].join(),
  );
  return [...namesakes.values()].map((members) => {
    const { name, isOutline, isUsual } = features[members[0]];
    const length = formatLength(sum(members.map((i) => features[i].lengthM)));
    const size = members.length > 1 ? `${members.length} pieces` : `${features[members[0]].vertices} vertices`;
    const kind = isOutline ? 'outline, ' : isUsual ? '' : 'planned route, ';
    return { name, members, detail: `${kind}${length}, ${size}` };
  });
}

export function RoutePreview({
  request,
  reading: { features, notes },
  isOwn = false,
}: {
  request: FileRequest;
  reading: RouteReading;
  /** Whether the lines are the present target's, of which a part is to be kept. */
  isOwn?: boolean;
}) {
  const hasTarget = useScenario(({ target }) => target.lines.length > 0);
  const losesMarks = useScenario(hasMarks) && isOwn;
  const choices = useMemo(() => listed(features), [features]);
  const [ticked, setTicked] = useState(() =>
    [...choices.keys()].filter((i) => features[choices[i].members[0]].isUsual),
  );
  const chosen = useMemo(() => ticked.flatMap((i) => choices[i].members).sort((a, b) => a - b), [ticked, choices]);
  const [toleranceM, setTolerance] = useState(isOwn ? 0 : undefined);
  const [part, setPart] = useState<Part>();
  const [refusal, setRefusal] = useState<string>();
  const outline = useOutcome(useCallback(() => importer((api) => api.outline(request, chosen)), [request, chosen]));
  const { result, failure } = useOutcome(
    useCallback(
      () => importer((api) => api.lines(request, chosen, toleranceM, part)),
      [request, chosen, toleranceM, part],
    ),
  );
  const lines = result?.lines ?? [];
  const said = `Imported ${countOf(lines.length, 'line')} of ${formatLength(lengthOf(lines))}.`;
  const ownName = ticked.length === 1 && hasOwnName(choices[ticked[0]]);
  const name = ownName ? choices[ticked[0]].name : request.files[0].name.replace(/\.\w+$/, '').slice(0, 200);
  const typeBox = (text: string) => {
    try {
      return setPart(text.trim() === '' ? undefined : { box: boxOf(text) });
    } catch (error) {
      return explanationOf(error);
    }
  };
  const replace = () =>
    setRefusal(applyImport((scenario) => ({ ...withLines(scenario, lines), name }), said, showTarget));
  const keep = () =>
    setRefusal(
      applyImport(
        (scenario) => withPart(scenario, lines),
        `Kept ${formatLength(lengthOf(lines))} of the target.`,
        showTarget,
      ),
    );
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
      {choices.length > 1 && <Choices label="Features" choices={choices} chosen={ticked} onChange={setTicked} />}
      <div className="import-preview">
        <PartPicker whole={outline.result ?? []} taken={outline.result ? lines : []} part={part} onChange={setPart} />
        <div className="stack">
          {result ? <Figures figures={lineFigures(lines)} /> : <Awaited failure={failure} />}
          <NumberField
            label="Simplify within"
            help="No vertex of a line lies further than this from the imported one. 0 keeps them all."
            unit="m"
            value={toleranceM ?? result?.toleranceM ?? 0}
            onChange={(value) => (value >= 0 ? setTolerance(value) : 'Must be 0 or more.')}
          />
          <TextField
            label="Box (W,S,E,N)"
            help="Only what lies in this box is taken: its west, south, east and north edges, in degrees."
            value={part && 'box' in part ? part.box.join() : ''}
            onChange={typeBox}
          />
        </div>
      </div>
      <Notes notes={[...notes, ...(result?.notes ?? []), ...(losesMarks ? [MARKS_NOTE] : [])]} />
      <Refusal>{refusal}</Refusal>
      <div className="row import-actions">
        {isOwn ? (
          <Button look="primary" disabled={!part || lines.length === 0} onClick={keep}>
            Keep only this part
          </Button>
        ) : (
          <Button look="primary" disabled={lines.length === 0} onClick={replace}>
            {hasTarget ? 'Replace the target' : 'Use as the target'}
          </Button>
        )}
        {hasTarget && !isOwn && (
          <Button disabled={lines.length === 0} onClick={add}>
            Add to the target
          </Button>
        )}
        {Boolean(result?.alongside) && <Button onClick={() => setTolerance(0)}>Keep every piece</Button>}
        {part && <Button onClick={() => setPart(undefined)}>Take the whole route</Button>}
      </div>
    </>
  );
}
