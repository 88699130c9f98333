import { useCallback, useMemo, useState } from 'react';
import { boxOf } from '../../formats/import/clip';
import type { Line } from '../../formats/import/features';
import { groupBy } from '../../formats/import/group-by';
import { hasMarks, MARKS_NOTE } from '../../formats/import/into-scenario';
import { hasOwnName, usualFeatures, type Part } from '../../formats/import/target';
import { sum } from '../../math/scalar';
import type { FeatureSummary, FileRequest, ImportedNetwork, RouteReading } from '../../workers/import';
import { explanationOf } from '../state/notices';
import { startFollowing } from '../state/drawing';
import { useScenario } from '../state/scenario-store';
import { importer } from '../state/importer';
import { flyTo } from '../state/view-store';
import { Button } from '../ui/Button';
import { NumberField, SelectField, TextField } from '../ui/fields';
import { countOf, formatLength } from '../ui/format';
import { Figures } from '../ui/layout';
import { Choices } from './Choices';
import { groundFigures, together, tracesOf } from './ground-figures';
import { Awaited, closeImport, Notes, useOutcome } from './import-work';
import { PartPicker } from './PartPicker';
import { RouteActions } from './RouteActions';

interface Listed {
  readonly name: string;
  readonly detail: string;
  /** Places in the file's list of features. */
  readonly members: readonly number[];
}

/** Features of one name and kind are listed once: a railway comes in hundreds of pieces. */
function listed(features: readonly FeatureSummary[]): Listed[] {
  const namesakes = groupBy(features.keys(), (i) => {
    const { name, isOutline, isSpare, points } = features[i];
    return [name, isOutline, Boolean(isSpare), points > 0].join();
  });
  return [...namesakes.values()].map((members) => {
    const { name, isOutline, isSpare, vertices } = features[members[0]];
    const points = sum(members.map((i) => features[i].points));
    if (points > 0) return { name, members, detail: countOf(points, 'point') };
    const length = formatLength(sum(members.map((i) => features[i].lengthM)));
    const size = members.length > 1 ? `${members.length} pieces` : `${vertices} vertices`;
    const kind = isOutline ? 'polygon, ' : isSpare ? 'planned route, ' : '';
    return { name, members, detail: `${kind}${length}, ${size}` };
  });
}

function followNetwork(network: ImportedNetwork, outline: readonly Line[]): void {
  closeImport();
  flyTo({ kind: 'places', places: outline.flat() });
  startFollowing(network);
}

export function RoutePreview({
  request,
  reading: { features, notes, sparePoints },
  isOwn = false,
}: {
  request: FileRequest;
  reading: RouteReading;
  /** Whether the ground is the shown request's, of which a part is to be kept. */
  isOwn?: boolean;
}) {
  const { each } = request.options;
  const losesMarks = useScenario(hasMarks) && isOwn;
  const choices = useMemo(() => listed(features), [features]);
  const hasPolygons = features.some(({ isOutline }) => isOutline);
  const [fill, setFill] = useState(isOwn && hasPolygons);
  const [ownTicks, setTicked] = useState<number[]>();
  const ticked = useMemo(() => {
    const usual = new Set(usualFeatures(features, { each, fill }));
    return ownTicks ?? [...choices.keys()].filter((i) => usual.has(features[choices[i].members[0]]));
  }, [ownTicks, features, choices, each, fill]);
  const chosen = useMemo(() => ticked.flatMap((i) => choices[i].members).sort((a, b) => a - b), [ticked, choices]);
  const [toleranceM, setTolerance] = useState(isOwn ? 0 : undefined);
  const [part, setPart] = useState<Part>();
  const outline = useOutcome(useCallback(() => importer((api) => api.outline(request, chosen)), [request, chosen]));
  const { result, failure } = useOutcome(
    useCallback(
      () => importer((api) => api.requests(request, chosen, { each, fill, toleranceM, part })),
      [request, chosen, each, fill, toleranceM, part],
    ),
  );
  const requests = result?.requests ?? [];
  const ownName = ticked.length === 1 && hasOwnName(choices[ticked[0]]);
  const name = ownName ? choices[ticked[0]].name : request.files[0].name.replace(/\.\w+$/, '').slice(0, 200);
  const typeBox = (text: string) => {
    try {
      return setPart(text.trim() === '' ? undefined : { box: boxOf(text) });
    } catch (error) {
      return explanationOf(error);
    }
  };
  const remarks = [
    losesMarks && MARKS_NOTE,
    result?.hasOutlines && 'Polygons are taken as their outlines. To image the ground within, take them as areas.',
    sparePoints > 0 &&
      `Left out ${countOf(sparePoints, 'point')}. With a request for each feature, points are taken too.`,
  ].flatMap((remark) => remark || []);

  return (
    <>
      <Notes notes={[...notes, ...(result?.notes ?? []), ...remarks]} />
      {choices.length > 1 && <Choices label="Features" choices={choices} chosen={ticked} onChange={setTicked} />}
      <div className="import-preview">
        <PartPicker
          whole={outline.result ?? []}
          taken={outline.result ? tracesOf(together(requests)) : []}
          part={part}
          takesStretch={!each && !fill && features.some(({ vertices }) => vertices > 0)}
          onChange={setPart}
        />
        <div className="stack">
          {result ? <Figures figures={groundFigures(requests)} /> : <Awaited failure={failure} />}
          {hasPolygons && !isOwn && (
            <SelectField
              label="Polygons"
              help="An outline is followed as a line. An area is imaged all over, but for its holes."
              options={{ outlines: 'As outlines', areas: 'As areas' }}
              value={fill ? 'areas' : 'outlines'}
              onChange={(value) => {
                setFill(value === 'areas');
                if (part && 'between' in part) setPart(undefined);
              }}
            />
          )}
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
      <RouteActions requests={requests} name={name} own={isOwn ? (part ? 'part' : 'whole') : undefined}>
        {Boolean(result?.alongside) && <Button onClick={() => setTolerance(0)}>Keep every piece</Button>}
        {part && <Button onClick={() => setPart(undefined)}>Take the whole route</Button>}
        {!isOwn && outline.result?.some((line) => line.length > 1) && (
          <Button onClick={() => followNetwork({ request, chosen }, outline.result ?? [])}>
            Follow a part on the globe
          </Button>
        )}
      </RouteActions>
    </>
  );
}
