import { useMemo, useState } from 'react';
import { EQUATORIAL_RADIUS } from '../../earth/wgs84';
import { satellitesOf, windowFor, withSatellites, type OrbitEntry } from '../../formats/import/satellites';
import { asKepler, epochOf } from '../../scenario/orbits';
import { MAX_SATELLITES, type OrbitSource } from '../../scenario/sections/satellite';
import { useScenario } from '../state/scenario-store';
import { openStep } from '../state/view-store';
import { Button } from '../ui/Button';
import { countOf, formatUtc } from '../ui/format';
import { Note, Row } from '../ui/layout';
import { Choices } from './Choices';
import { applyImport, Refusal } from './import-work';

function describe(orbit: OrbitSource): string {
  const { semiMajorAxisKm, inclinationDeg } = asKepler(orbit);
  const states = orbit.type === 'ephemeris' ? `, ${orbit.states.length} states` : '';
  const height = Math.round(semiMajorAxisKm - EQUATORIAL_RADIUS / 1000);
  return `${height} km up, ${inclinationDeg.toFixed(1)}°, epoch ${formatUtc(epochOf(orbit)).slice(0, 16)}${states}`;
}

export function OrbitPreview({ entries }: { entries: readonly OrbitEntry[] }) {
  const { satellites: present, window: presentWindow } = useScenario((scenario) => scenario);
  const [chosen, setChosen] = useState(() => {
    const sound = [...entries.keys()].filter((i) => entries[i].orbit);
    return sound.length <= MAX_SATELLITES ? sound : [];
  });
  const [refusal, setRefusal] = useState<string>();
  // A catalogue has thousands of entries, so only those on show are described.
  const choices = useMemo(
    () =>
      entries.map(({ name, orbit, problem = '' }) => ({
        name,
        isFaulty: !orbit,
        get detail() {
          return orbit ? describe(orbit) : problem;
        },
      })),
    [entries],
  );
  const satellites = chosen.length <= MAX_SATELLITES ? satellitesOf(chosen.map((i) => entries[i])) : [];
  const shift = satellites.length > 0 ? windowFor(satellites, presentWindow) : undefined;
  const use = (kept: typeof present) =>
    setRefusal(
      applyImport(
        (scenario) => ({
          ...withSatellites(scenario, [...kept, ...satellites]),
          window: shift?.moved ?? scenario.window,
        }),
        `Imported ${countOf(satellites.length, 'satellite')}. ${shift?.note ?? ''}`,
        () => openStep('satellite'),
      ),
    );
  const isRoom = present.length + chosen.length <= MAX_SATELLITES;

  return (
    <>
      <Choices label="Satellites" choices={choices} chosen={chosen} onChange={setChosen} />
      {shift && (
        <Note>The window is far from these orbits’ epoch, and will move to {shift.moved.startUtc.slice(0, 10)}.</Note>
      )}
      {!isRoom && (
        <Note>
          A scenario may have {MAX_SATELLITES} satellites, and this one has {present.length}.
        </Note>
      )}
      <Refusal>{refusal}</Refusal>
      <Row>
        <Button look="primary" disabled={satellites.length === 0} onClick={() => use([])}>
          Replace the satellites
        </Button>
        <Button disabled={satellites.length === 0 || !isRoom} onClick={() => use(present)}>
          Add to the satellites
        </Button>
      </Row>
    </>
  );
}
