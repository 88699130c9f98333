import { useState } from 'react';
import type { ExportKind } from '../../formats/export';
import { withHeightTiles } from '../../scenario/relief';
import type { ExportWorker } from '../../workers/exports';
import { studioAddress } from '../state/links';
import { explanationOf } from '../state/notices';
import { sharedScenario, sourcesInUse } from '../state/online';
import { usePlan } from '../state/plan-store';
import { supervisedWorker } from '../state/worker';
import { Dialog } from '../ui/Dialog';
import { download, fileNameOf } from '../ui/download';
import { Note, ProgressBar } from '../ui/layout';
import { saveScenarioFile } from './save-scenario';

const writer = supervisedWorker<ExportWorker>(
  () => new Worker(new URL('../../workers/exports.ts', import.meta.url), { type: 'module' }),
);

const kinds: readonly (readonly [ExportKind, string, string])[] = [
  [
    'report',
    'Mission report',
    'To print: who images what and when, with the map, an image, the risks and backup passes, and then the detail.',
  ],
  ['tables', 'Command tables', 'The beam, the PRF segments and every pulse as CSV, with plan.json.'],
  ['geojson', 'GeoJSON', 'Every request, the swaths and footprints, for a GIS.'],
  ['kml', 'KML', 'The same, for Google Earth.'],
  ['czml', 'CZML', 'The animated passes, for Cesium.'],
  ['oem', 'CCSDS OEM', 'The orbit during each acquisition.'],
  ['aem', 'CCSDS AEM', 'The platform’s attitude during each acquisition.'],
];

async function save(kind: ExportKind): Promise<void> {
  const { plan: made, advice, scenario: planned } = usePlan.getState();
  const scenario = withHeightTiles(sharedScenario(), planned?.scene.heightTiles);
  if (!made) return;
  const plan = { ...made, ...advice };
  const { extension, contents } = await writer((api) =>
    api.write(kind, { scenario, plan, studio: studioAddress(), created: Date.now() / 1000 }, sourcesInUse()?.map),
  );
  download(fileNameOf(scenario.name, extension), contents);
}

export default function ExportDialog() {
  const isCurrent = usePlan(({ status }) => status === 'current');
  const canFly = usePlan(({ plan }) => Boolean(plan?.acquisitions.length));
  const [busy, setBusy] = useState<ExportKind>();
  const [failure, setFailure] = useState('');
  const start = (kind: ExportKind) => {
    setBusy(kind);
    setFailure('');
    void save(kind)
      .catch((error: unknown) => setFailure(explanationOf(error)))
      .finally(() => setBusy(undefined));
  };

  return (
    <Dialog title="Export" wide>
      <div className="cards">
        <button type="button" className="card" onClick={saveScenarioFile}>
          <strong>Scenario file</strong>
          <span>Every input, as JSON. It opens here and on the command line.</span>
        </button>
        {kinds.map(([kind, title, about]) => (
          <button
            key={kind}
            type="button"
            className="card"
            disabled={!isCurrent || busy !== undefined || (!canFly && kind !== 'report')}
            onClick={() => start(kind)}
          >
            <strong>{title}</strong>
            <span>{about}</span>
            {busy === kind && <ProgressBar label={`Writing: ${title}`} />}
          </button>
        ))}
      </div>
      {failure && (
        <p className="refusal" role="alert">
          {failure}
        </p>
      )}
      <Note>
        {!(isCurrent && canFly) && 'Most of these need a finished plan with an acquisition. '}
        Each chart saves itself as an image or as CSV, and the Image step exports GeoTIFF. Scenario files follow{' '}
        <a href="./scenario.schema.json" download>
          this JSON Schema
        </a>
        .
      </Note>
    </Dialog>
  );
}
