import { Crosshair, Mountain, Trash2 } from 'lucide-react';
import { sceneFocusers } from '../../focus/focusers';
import { ALGORITHMS, type AlgorithmName } from '../../focus/options';
import { FocusFields } from '../image/FocusFields';
import { notifyError } from '../state/notices';
import type { OpenRecording } from '../state/recording-store';
import { setView } from '../state/view-store';
import { Button, IconButton } from '../ui/Button';
import { NumberField, SelectField } from '../ui/fields';
import { FileButton } from '../ui/FileButton';
import { Note, Row, Section } from '../ui/layout';
import { changeSettings, loadElevation, reopen } from './actions';

const WITHOUT_CHIRPS: readonly AlgorithmName[] = ['backprojection', 'subaperture', 'polar-format'];

function setHeight(heightM: number): string | undefined {
  if (!(heightM >= -1000 && heightM <= 9000)) return 'This must be between −1000 and 9000 m.';
  void reopen({ heightM, elevation: undefined });
  return undefined;
}

export function RecordingControls({ recording: { job, summary } }: { recording: OpenRecording }) {
  const algorithms = (summary.hasChirps ? ALGORITHMS : WITHOUT_CHIRPS).map((name) => [name, sceneFocusers[name].label]);
  return (
    <>
      <Section title="Recording">
        <Button icon={Crosshair} onClick={() => setView({ tool: 'measure' })}>
          Measure a bright point
        </Button>
        {summary.channels.length > 1 && (
          <SelectField<string>
            label="Channel"
            options={Object.fromEntries(summary.channels.map((name) => [name, name]))}
            value={summary.channel ?? ''}
            onChange={(channel) => void reopen({ channel })}
          />
        )}
        {job.elevation ? (
          <div className="placed">
            <Note>{job.elevation.name}</Note>
            <IconButton
              icon={Trash2}
              label="Remove the elevation model"
              onClick={() => void reopen({ elevation: undefined, heightM: undefined })}
            />
          </div>
        ) : (
          <>
            <NumberField
              label="Ground height"
              help="Above the ellipsoid. Ground that is really higher appears nearer to the radar than it is."
              unit="m"
              value={Number(summary.heightM.toFixed(2))}
              onChange={setHeight}
            />
            <Row>
              <FileButton
                label="Elevation model"
                icon={Mountain}
                accept=".tif,.tiff"
                load={(file) => void loadElevation(file).catch(notifyError)}
              />
            </Row>
          </>
        )}
      </Section>
      {summary.format.startsWith('CPHD') && (
        <Section title="Conventions" folded>
          <SelectField<'usual' | '-1' | '+1'>
            label="Phase sign"
            help="With the wrong sign, the image is as sharp, but turned by 180°."
            options={{ usual: 'As its maker uses', '-1': '−1', '+1': '+1' }}
            value={job.phaseSign ? (job.phaseSign < 0 ? '-1' : '+1') : 'usual'}
            onChange={(sign) => void reopen({ phaseSign: ({ usual: undefined, '-1': -1, '+1': 1 } as const)[sign] })}
          />
          <SelectField<'usual' | 'remove' | 'keep'>
            label="Troposphere"
            help="The air delays an echo by about 3 m of range. Some makers take that out before they write the file."
            options={{ usual: 'As the file shows', remove: 'Take its delay out', keep: 'Leave it' }}
            value={job.troposphere ?? 'usual'}
            onChange={(choice) => void reopen({ troposphere: choice === 'usual' ? undefined : choice })}
          />
        </Section>
      )}
      <Section title="Processing">
        <SelectField<AlgorithmName>
          label="Algorithm"
          help="Backprojection and subaperture merging read only what is in view. The others first form the whole scene, in one worker."
          options={Object.fromEntries(algorithms)}
          value={job.settings.algorithm}
          onChange={(algorithm) => changeSettings({ algorithm })}
        />
        <FocusFields settings={job.settings} change={changeSettings} hasPattern={summary.hasBeam} />
      </Section>
    </>
  );
}
