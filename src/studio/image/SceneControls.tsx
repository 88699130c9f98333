import { ImagePlus, Mountain, Move, Trash2 } from 'lucide-react';
import type { SceneOptions } from '../../scenario/sections/scene';
import { importFiles } from '../files/import-source';
import { notifyError } from '../state/notices';
import { useSourcesInUse } from '../state/online';
import { tryEdit, useScenario } from '../state/scenario-store';
import { setView } from '../state/view-store';
import { IconButton } from '../ui/Button';
import { NumberField, SelectField } from '../ui/fields';
import { FileButton } from '../ui/FileButton';
import { Note, Row, Section } from '../ui/layout';
import { loadPicture } from './scene-files';

const GROUNDS = { landscape: 'Synthetic landscape', uniform: 'Uniform', empty: 'Empty' };
const RELIEFS = { none: "The line's own heights", synthetic: 'Synthetic hills' };
const HILLS = { type: 'synthetic', heightM: 600, wavelengthKm: 12 } as const;

const change = (options: Partial<SceneOptions>) => tryEdit((draft) => void Object.assign(draft.scene, options));

export function SceneControls() {
  const { ground, uniformSigmaZeroDb, nadirSigmaZeroDb, relief, picture } = useScenario(({ scene }) => scene);
  const isOnline = useSourcesInUse() !== undefined;
  return (
    <Section title="Scene" folded>
      <SelectField
        label="Ground"
        help="Without online data the landscape is invented, apart from its seas, lakes and rivers. Empty ground shows the noise alone."
        options={isOnline ? { ...GROUNDS, landscape: 'Mapped landscape' } : GROUNDS}
        value={ground}
        onChange={(value) => change({ ground: value })}
      />
      {ground === 'uniform' && (
        <NumberField
          label="Sigma zero"
          unit="dB"
          value={uniformSigmaZeroDb}
          onChange={(value) => change({ uniformSigmaZeroDb: value })}
        />
      )}
      <NumberField
        label="Sigma zero at nadir"
        help="About 54 dB for water like a mirror, and 10 dB for rough land."
        unit="dB"
        value={nadirSigmaZeroDb}
        onChange={(value) => change({ nadirSigmaZeroDb: value })}
      />
      <SelectField<SceneOptions['relief']['type']>
        label="Relief"
        help="The plan points at this ground too, so changing it plans again."
        options={{
          ...RELIEFS,
          ...(isOnline && { none: 'Online terrain' }),
          ...(relief.type === 'model' && { model: relief.name }),
        }}
        value={relief.type}
        onChange={(type) => change({ relief: type === 'synthetic' ? HILLS : { type: 'none' } })}
      />
      {relief.type === 'synthetic' && (
        <>
          <NumberField
            label="Highest ridge"
            unit="m"
            value={relief.heightM}
            onChange={(heightM) => change({ relief: { ...relief, heightM } })}
          />
          <NumberField
            label="Ridge to ridge"
            unit="km"
            value={relief.wavelengthKm}
            onChange={(wavelengthKm) => change({ relief: { ...relief, wavelengthKm } })}
          />
        </>
      )}
      <Row>
        <FileButton label="Elevation model" icon={Mountain} accept=".tif,.tiff" load={(file) => importFiles([file])} />
        <FileButton
          label="Picture"
          icon={ImagePlus}
          accept="image/*"
          load={(file) => void loadPicture(file).catch(notifyError)}
        />
      </Row>
      {picture ? (
        <>
          <div className="placed">
            <Note>{picture.name}</Note>
            <IconButton icon={Move} label="Move the picture" onClick={() => setView({ tool: 'picture' })} />
            <IconButton icon={Trash2} label="Remove the picture" onClick={() => change({ picture: undefined })} />
          </div>
          <NumberField
            label="Picture width"
            unit="m"
            value={picture.widthM}
            onChange={(widthM) => change({ picture: { ...picture, widthM } })}
          />
        </>
      ) : (
        <Note>
          An elevation model is a GeoTIFF of heights in metres. A picture is laid in the middle of the view, as
          backscatter.
        </Note>
      )}
    </Section>
  );
}
