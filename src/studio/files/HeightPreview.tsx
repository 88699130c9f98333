import { useCallback, useMemo, useState } from 'react';
import type { StatedHeights } from '../../formats/elevation/vertical';
import { spreadOf } from '../../formats/elevation/wanted';
import { maxOf, minOf, radians } from '../../math/scalar';
import { modelTerrain } from '../../scenario/model-terrain';
import { requestsOf } from '../../scenario/requests';
import type { ElevationModel } from '../../scenario/sections/relief';
import { keepElevationFiles } from '../state/elevation-files';
import { importer } from '../state/importer';
import { useOnline } from '../state/online';
import { currentScenario } from '../state/scenario-store';
import { Button } from '../ui/Button';
import { SelectField } from '../ui/fields';
import { formatQuantity } from '../ui/format';
import { Figures, Note, Row } from '../ui/layout';
import { applyImport, Awaited, Notes, Refusal, useOutcome } from './import-work';
import { GraphSketch } from './Sketch';

const DATUMS = { file: 'As the file says, or sea level', sea: 'Sea level (EGM96)', ellipsoid: 'The ellipsoid' };
const UNITS = { file: 'As the file says, or as its grid', m: 'Metres', ft: 'Feet' };

function HeightFigures({ model }: { model: ElevationModel }) {
  const { curves, heights } = useMemo(() => {
    const relief = modelTerrain(model, () => NaN);
    const requests = requestsOf(currentScenario());
    const under = requests.flatMap((request) =>
      spreadOf(request).places.map(([lon, lat]) => relief(radians(lon), radians(lat))),
    );
    // The curve breaks where the model has no heights.
    const runs: [number, number][][] = [[]];
    for (const [i, height] of under.entries()) {
      if (Number.isNaN(height)) runs.push([]);
      else runs[runs.length - 1].push([i, height]);
    }
    const known = under.filter(Number.isFinite);
    return {
      curves: requests.length === 1 && requests[0].lines.length > 0 ? runs.filter(({ length }) => length > 0) : [],
      heights: known.length > 0 ? known : [relief.lowest, relief.highest],
    };
  }, [model]);
  const help = 'Under the target, and above the ellipsoid.';
  return (
    <div className="import-preview">
      {curves.length > 0 && <GraphSketch label="Height along the target" curves={curves} />}
      <Figures
        figures={[
          { label: 'Lowest', value: formatQuantity(minOf(heights), 'm', 4), help },
          { label: 'Highest', value: formatQuantity(maxOf(heights), 'm', 4), help },
        ]}
      />
    </div>
  );
}

/** `keep` gives the model as the scenario is to hold it. */
function Heights({
  model,
  notes,
  keep,
}: {
  model: ElevationModel;
  notes: readonly string[];
  keep?: () => ElevationModel;
}) {
  const [refusal, setRefusal] = useState<string>();
  const use = () =>
    applyImport(
      (scenario) => ({ ...scenario, scene: { ...scenario.scene, relief: keep?.() ?? model } }),
      `The ground now follows ${model.name}, with its shadow and layover.`,
    );
  return (
    <>
      <HeightFigures model={model} />
      <Notes notes={notes} />
      <Refusal>{refusal}</Refusal>
      <Row>
        <Button look="primary" onClick={() => setRefusal(use())}>
          Use these heights
        </Button>
        <Note>They make a link long, so share the scenario as a file.</Note>
      </Row>
    </>
  );
}

/** `files` are a GeoTIFF and perhaps its mask. */
export function ModelPreview({ files }: { files: readonly File[] }) {
  const [stated, setStated] = useState<StatedHeights>({});
  const { result, failure } = useOutcome(
    useCallback(() => importer((api) => api.elevation(files, requestsOf(currentScenario()), stated)), [files, stated]),
  );
  return (
    <div className="stack import-heights">
      <SelectField<keyof typeof DATUMS>
        label="Heights are above"
        help="Most models count from sea level, which lies up to 106 m from the ellipsoid that Meander counts from."
        options={DATUMS}
        value={stated.heights ?? 'file'}
        onChange={(heights) => setStated({ ...stated, heights: heights === 'file' ? undefined : heights })}
      />
      <SelectField<keyof typeof UNITS>
        label="Heights are in"
        options={UNITS}
        value={stated.unit ?? 'file'}
        onChange={(unit) => setStated({ ...stated, unit: unit === 'file' ? undefined : unit })}
      />
      {result ? (
        <Heights
          {...result}
          keep={
            result.isWhole
              ? undefined
              : () => ({ ...result.model, source: { file: keepElevationFiles(files), ...stated } })
          }
        />
      ) : (
        <Awaited failure={failure} />
      )}
    </div>
  );
}

const fetchModel = () =>
  importer((api) => api.fetchElevationModel(useOnline.getState().sources.terrain, requestsOf(currentScenario())));

const TERRAIN_NOTES = ['Terrain Tiles by Mapzen, on AWS Open Data, from SRTM, GMTED, ETOPO1 and national surveys.'];

export function TerrainPreview() {
  const { result, failure } = useOutcome(fetchModel);
  return result ? <Heights model={result} notes={TERRAIN_NOTES} /> : <Awaited failure={failure} />;
}
