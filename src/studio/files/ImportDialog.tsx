import { ArrowLeft, FolderOpen, Mountain, Scissors, Search } from 'lucide-react';
import { lazy, useCallback, useMemo, useRef, useState } from 'react';
import { isDeck } from '../../formats/deck/fields';
import type { ReadOptions } from '../../formats/import/features';
import { orbitHeightKmOf, verticesOf } from '../../formats/import/into-scenario';
import { groundToGeoJson } from '../../formats/import/requests';
import { blobSource } from '../../formats/recordings/bytes';
import { looksLikeRecording } from '../../formats/recordings/detect';
import { requestsOf } from '../../scenario/requests';
import type { Scenario } from '../../scenario/scenario';
import type { Reading } from '../../workers/import';
import { currentScenario, openScenario } from '../state/scenario-store';
import { shownRequest, useShownRequest } from '../state/shown-request';
import { importer } from '../state/importer';
import { flyTo } from '../state/view-store';
import { Boundary } from '../ui/Boundary';
import { Button } from '../ui/Button';
import { Dialog } from '../ui/Dialog';
import { Figures, Note, Row } from '../ui/layout';
import { groundFigures, together, tracesOf } from './ground-figures';
import { ModelPreview, TerrainPreview } from './HeightPreview';
import {
  forgetSource,
  importFiles,
  importFromCelestrak,
  importOnlineHeights,
  importOwnTarget,
  importText,
  useSource,
  type Source,
} from './import-source';
import { Awaited, closeImport, Refusal, useOutcome } from './import-work';
import './import.css';
import { OrbitPreview } from './OrbitPreview';
import { PlatformPreview } from './PlatformPreview';
import { ReadingControls } from './ReadingControls';
import { RoutePreview } from './RoutePreview';
import { LineSketch } from './Sketch';

const RecordingOpener = lazy(() => import('../recording/RecordingOpener'));

/** A text box takes seconds to lay out more than this, so longer pastes go straight to the reader. */
const LONGEST_EDITED = 100_000;

function ScenarioPreview({ scenario }: { scenario: Scenario }) {
  const open = () => {
    closeImport();
    openScenario(scenario);
    flyTo({ kind: 'target' });
  };
  const figures = [
    { label: 'Scenario', value: scenario.name },
    ...groundFigures(requestsOf(scenario)),
    { label: 'Satellites', value: scenario.satellites.length },
  ];
  return (
    <>
      <div className="import-preview">
        <LineSketch lines={tracesOf(together(requestsOf(scenario)))} />
        <Figures figures={figures} />
      </div>
      <Row>
        <Button look="primary" onClick={open}>
          Open the scenario
        </Button>
        <Note>Your present work stays in the library.</Note>
      </Row>
    </>
  );
}

function FilePreview({ request: key, files, isOwn }: { request: string; files: readonly File[]; isOwn?: boolean }) {
  const [options, setOptions] = useState<ReadOptions>(() => ({ orbitHeightKm: orbitHeightKmOf(currentScenario()) }));
  const request = useMemo(() => ({ key, files, options }), [key, files, options]);
  const { result, failure } = useOutcome(useCallback(() => importer<Reading>((api) => api.read(request)), [request]));
  // The controls stay while the file is read again, so that the one in use keeps its focus.
  const [shown, setShown] = useState<Reading>();
  if (result && result !== shown) setShown(result);
  if (options.each === undefined && !isOwn && result && 'columns' in result && isDeck(result.columns))
    setOptions({ ...options, each: true });
  if (result?.kind === 'orbits') return <OrbitPreview entries={result.entries} />;
  if (result?.kind === 'scenario') return <ScenarioPreview scenario={result.scenario} />;
  if (result?.kind === 'platform') return <PlatformPreview platform={result.platform} />;
  const hasControls = shown?.kind === 'route' || (shown?.kind === 'refused' && shown.columns.length > 0);
  return (
    <>
      {result?.kind === 'refused' && <Refusal>{result.message}</Refusal>}
      {hasControls && !isOwn && (
        <ReadingControls
          columns={shown.columns}
          isRefused={shown.kind === 'refused'}
          isGarbled={shown.kind === 'route' ? shown.isGarbled : shown.message.includes('UTF-8')}
          options={options}
          onChange={setOptions}
        />
      )}
      {result?.kind === 'route' && <RoutePreview request={request} reading={result} isOwn={isOwn} />}
      {!result && <Awaited failure={failure} />}
    </>
  );
}

function TextPreview({ request, text }: { request: string; text: string }) {
  const files = useMemo(() => [new File([text], 'Pasted text')], [text]);
  return <FilePreview request={request} files={files} />;
}

/** The shown request's ground goes through the same preview as a file's. */
function TargetPreview({ request }: { request: string }) {
  const [files] = useState(() => {
    const ground = groundToGeoJson(shownRequest());
    return [new File([JSON.stringify(ground)], 'The target')];
  });
  return <FilePreview request={request} files={files} isOwn />;
}

function CelestrakPreview({ words }: { words: string }) {
  const { result, failure } = useOutcome(useCallback(() => importer((api) => api.lookUp(words)), [words]));
  return result ? <OrbitPreview entries={result} /> : <Awaited failure={failure} />;
}

function FilesPreview({ request, files }: { request: string; files: readonly File[] }) {
  const { result, failure } = useOutcome(
    useCallback(async () => ({ isRecording: await looksLikeRecording(files.map(blobSource)) }), [files]),
  );
  const model = useMemo(() => {
    const tiff = files.find(({ name }) => /\.(geo)?tiff?$/i.test(name));
    return tiff ? [tiff, ...files.filter(({ name }) => name === `${tiff.name}.msk`)] : [];
  }, [files]);
  if (!result) return <Awaited failure={failure} />;
  if (result.isRecording) {
    return (
      <Boundary name="Recording">
        <RecordingOpener files={files} />
      </Boundary>
    );
  }
  return model.length > 0 ? <ModelPreview files={model} /> : <FilePreview request={request} files={files} />;
}

function Preview({ source }: { source: Source }) {
  if (source.kind === 'terrain') return <TerrainPreview />;
  if (source.kind === 'target') return <TargetPreview request={source.key} />;
  if (source.kind === 'celestrak') return <CelestrakPreview words={source.words} />;
  if (source.kind === 'text') return <TextPreview request={source.key} text={source.text} />;
  return <FilesPreview request={source.key} files={source.files} />;
}

function titleOf(source: Source): string {
  if (source.kind === 'files') return source.files.map(({ name }) => name).join(', ');
  if (source.kind === 'celestrak') return `“${source.words}” at CelesTrak`;
  return { text: 'Pasted text', target: 'The present target', terrain: 'Heights from online terrain' }[source.kind];
}

export default function ImportDialog() {
  const source = useSource((state) => state.source);
  const hasTarget = verticesOf(useShownRequest()).length > 1;
  const picker = useRef<HTMLInputElement>(null);
  const [text, setText] = useState('');
  const [words, setWords] = useState('');
  // What was pasted comes back in the box, where it can be mended.
  const back = () => {
    if (source?.kind === 'text' && source.text.length <= LONGEST_EDITED) setText(source.text);
    forgetSource();
  };

  return (
    <Dialog title="Import" onClose={closeImport}>
      {source ? (
        <>
          <div className="import-source">
            <Button icon={ArrowLeft} onClick={back}>
              Back
            </Button>
            <strong>{titleOf(source)}</strong>
          </div>
          <Preview key={source.key} source={source} />
        </>
      ) : (
        <>
          <div className="import-drop">
            <Button look="primary" icon={FolderOpen} data-autofocus onClick={() => picker.current?.click()}>
              Choose files
            </Button>
            <input
              ref={picker}
              type="file"
              multiple
              hidden
              aria-label="Files to import"
              onChange={({ target }) => target.files?.length && importFiles([...target.files])}
            />
            <span>or drop them anywhere on the page</span>
            <Note>
              Lines, areas and points: GeoJSON, KML, GPX, shapefile, GeoPackage, CSV, Excel, WKT and more.
              <br />
              Request decks, and orders for STAPI, Capella or Umbra.
              <br />
              Orbits: TLE, OMM, OEM, STK, SP3, Sentinel EOF. Heights: GeoTIFF.
              <br />
              Echoes: CPHD, or a raw recording.
              <br />
              Scenario files open here too. Files stay on your computer.
            </Note>
          </div>
          <textarea
            className="input import-text"
            aria-label="Text to import"
            placeholder="Or paste columns with their header, a TLE, WKT or a share link"
            spellCheck={false}
            value={text}
            onChange={({ target }) => setText(target.value)}
            onPaste={(event) => {
              const pasted = event.clipboardData.getData('text/plain');
              if (pasted.length <= LONGEST_EDITED) return;
              event.preventDefault();
              importText(pasted);
            }}
          />
          <Row>
            <Button disabled={text.trim() === ''} onClick={() => importText(text)}>
              Read the text
            </Button>
            {hasTarget && (
              <Button icon={Scissors} onClick={importOwnTarget}>
                Take a part of the target
              </Button>
            )}
          </Row>
          <form
            className="import-online"
            onSubmit={(event) => {
              event.preventDefault();
              importFromCelestrak(words);
            }}
          >
            <input
              className="input"
              aria-label="Satellite to look up"
              placeholder="Satellite name or number"
              value={words}
              onChange={({ target }) => setWords(target.value)}
            />
            <Button type="submit" icon={Search} disabled={words.trim() === ''}>
              Look up at CelesTrak
            </Button>
            <Button icon={Mountain} onClick={importOnlineHeights}>
              Fetch heights
            </Button>
          </form>
          <Note>
            These two go online: CelesTrak is sent your search, and Amazon’s open terrain tiles are asked for round your
            target.
          </Note>
        </>
      )}
    </Dialog>
  );
}
