import type { Platform } from '../../scenario/sections/platform';
import { useScenario } from '../state/scenario-store';
import { openStep } from '../state/view-store';
import { givePlatform } from '../steps/satellite/platform-actions';
import { useSatelliteIndex } from '../steps/satellite/shown-satellite';
import { Button } from '../ui/Button';
import { formatNumber, formatQuantity } from '../ui/format';
import { Figures, Row } from '../ui/layout';
import { closeImport } from './import-work';

export function PlatformPreview({ platform }: { platform: Platform }) {
  const satellites = useScenario((scenario) => scenario.satellites);
  const index = useSatelliteIndex();
  const { carrierHz, antennaLengthM, antennaHeightM } = platform.radar;
  const give = (to: number | 'all') => {
    closeImport();
    openStep('satellite');
    void givePlatform(platform, to);
  };
  return (
    <>
      <Figures
        figures={[
          { label: 'Platform', value: platform.name },
          { label: 'Carrier', value: formatQuantity(carrierHz / 1e9, 'GHz', 4) },
          { label: 'Antenna', value: `${formatNumber(antennaLengthM)} × ${formatQuantity(antennaHeightM, 'm')}` },
        ]}
      />
      <Row>
        <Button look="primary" onClick={() => give(index)}>
          Give it to {satellites[index].name}
        </Button>
        {satellites.length > 1 && <Button onClick={() => give('all')}>Give it to all</Button>}
      </Row>
    </>
  );
}
