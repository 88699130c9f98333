import { useCallback, useState } from 'react';
import type { Profile } from '../../formats/import/profile';
import { lengthOf, vertexCount } from '../../formats/import/lengths';
import { maxOf, minOf } from '../../math/scalar';
import type { ElevationModel } from '../../scenario/sections/relief';
import { useOnline } from '../state/online';
import { currentScenario } from '../state/scenario-store';
import { Button } from '../ui/Button';
import { SelectField } from '../ui/fields';
import { formatQuantity } from '../ui/format';
import { Figures, Note, Row } from '../ui/layout';
import { applyImport, Awaited, importer, Notes, Refusal, useOutcome } from './import-work';
import { GraphSketch } from './Sketch';

const DATUMS = { stated: 'As the file says, or sea level', sea: 'Sea level (EGM96)', ellipsoid: 'The ellipsoid' };

function ProfileFigures({ profile: { lines, errorM } }: { profile: Profile }) {
  const heights = lines.flat().map((vertex) => vertex[2] ?? 0);
  const curves: [number, number][][] = [];
  let along = 0;
  for (const line of lines) {
    curves.push([]);
    for (const [i, vertex] of line.entries()) {
      along += i > 0 ? lengthOf([[line[i - 1], vertex]]) : 0;
      curves[curves.length - 1].push([along, vertex[2] ?? 0]);
    }
  }
  return (
    <div className="import-preview">
      <GraphSketch label="Height along the target" curves={curves} />
      <Figures
        figures={[
          { label: 'Lowest', value: formatQuantity(minOf(heights), 'm', 4), help: 'Above the ellipsoid.' },
          { label: 'Highest', value: formatQuantity(maxOf(heights), 'm', 4), help: 'Above the ellipsoid.' },
          { label: 'Vertices', value: vertexCount(lines) },
          { label: 'Follows the ground within', value: formatQuantity(errorM, 'm', 2) },
        ]}
      />
    </div>
  );
}

function Heights({
  profile,
  model,
  notes = [],
}: {
  profile?: Profile;
  model?: ElevationModel;
  notes?: readonly string[];
}) {
  const [refusal, setRefusal] = useState<string>();
  const keepProfile = ({ lines }: Profile) =>
    applyImport(
      ({ target, scene, ...rest }) => ({
        ...rest,
        target: { ...target, lines },
        scene: { ...scene, relief: { type: 'none' } },
      }),
      'The line now has the ground’s heights. They are stored in the scenario.',
    );
  const keepModel = (relief: ElevationModel) =>
    applyImport(
      (scenario) => ({ ...scenario, scene: { ...scenario.scene, relief } }),
      `The ground now follows ${relief.name}, at ${relief.columns} × ${relief.rows} posts round the target.`,
    );
  return (
    <>
      {profile && <ProfileFigures profile={profile} />}
      <Notes notes={notes} />
      {model && (
        <Note>
          The profile keeps a link short. The whole model also shapes the ground beside the line, and is better shared
          as a file. Beyond the model’s edges the ground is level with them.
        </Note>
      )}
      <Refusal>{refusal}</Refusal>
      <Row>
        {profile && (
          <Button look="primary" onClick={() => setRefusal(keepProfile(profile))}>
            Use the profile
          </Button>
        )}
        {model && <Button onClick={() => setRefusal(keepModel(model))}>Use the whole model</Button>}
      </Row>
    </>
  );
}

export function ModelPreview({ file }: { file: File }) {
  const [datum, setDatum] = useState<keyof typeof DATUMS>('stated');
  const { result, failure } = useOutcome(
    useCallback(
      () => importer((api) => api.elevation(file, currentScenario(), datum === 'stated' ? undefined : datum === 'sea')),
      [file, datum],
    ),
  );
  return (
    <>
      <SelectField
        label="Heights are above"
        help="Most models count from sea level, which lies up to 106 m from the ellipsoid that Meander counts from."
        options={DATUMS}
        value={datum}
        onChange={setDatum}
      />
      {result ? <Heights {...result} /> : <Awaited failure={failure} />}
    </>
  );
}

const fetchProfile = () =>
  importer((api) => api.onlineProfile(currentScenario(), useOnline.getState().sources.terrain));

export function TerrainPreview() {
  const { result, failure } = useOutcome(fetchProfile);
  if (!result) return <Awaited failure={failure} />;
  return (
    <>
      <Heights profile={result} />
      <Note>
        Terrain Tiles by Mapzen, on AWS Open Data, from SRTM, GMTED, ETOPO1 and national surveys. Ground below sea level
        is put at sea level.
      </Note>
    </>
  );
}
