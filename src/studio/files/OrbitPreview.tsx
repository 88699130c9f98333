import { useMemo, useState } from 'react';
import { inertialVelocity } from '../../earth/frames';
import { ecefToLonLat, GRAVITATIONAL_PARAMETER } from '../../earth/wgs84';
import {
  entriesFor,
  notesOn,
  satellitesOf,
  windowFor,
  withSatellites,
  type OrbitEntry,
} from '../../formats/import/satellites';
import { isInputError } from '../../math/errors';
import { linspace, maxOf, minOf } from '../../math/scalar';
import { norm, scale, subtract } from '../../math/vec3';
import { arcsOf } from '../../orbit/orbit';
import { withFresherOrbits } from '../../planning/lock/fresher-orbits';
import { asKepler, epochOf, orbitOf } from '../../scenario/orbits';
import { platformOf, withPlatforms } from '../../scenario/platforms/fleet';
import { MAX_SATELLITES, type OrbitSource } from '../../scenario/sections/satellite';
import { explanationOf } from '../state/notices';
import { useScenario } from '../state/scenario-store';
import { openStep, setView } from '../state/view-store';
import { optionTitles, platformOptions } from '../steps/satellite/platform-options';
import { Button } from '../ui/Button';
import { countOf, formatUtc } from '../ui/format';
import { Note, Row } from '../ui/layout';
import { Choices } from './Choices';
import { applyImport, Notes, Refusal } from './import-work';
import { matchOf, PlatformMatch } from './PlatformMatch';

const TRACK_STEPS = 90;

/** One turn from the epoch or an ephemeris's first usable time, or as much of it as the orbit lasts. */
function firstTurn(source: OrbitSource): [number, number, number][] {
  const [orbit] = arcsOf(orbitOf(source));
  const epoch = source.type === 'ephemeris' ? orbit.from : epochOf(source);
  const track: [number, number, number][] = [];
  const span = orbit.to - epoch;
  const start = orbit(epoch, 0);
  const speed = norm(inertialVelocity(start, scale(subtract(orbit(epoch, 0.01), start), 100)));
  const semiMajorAxis = Math.abs(1 / (2 / norm(start) - speed ** 2 / GRAVITATIONAL_PARAMETER));
  const period = 2 * Math.PI * Math.sqrt(semiMajorAxis ** 3 / GRAVITATIONAL_PARAMETER);
  try {
    for (const time of linspace(0, Math.min(span, period), TRACK_STEPS)) track.push(ecefToLonLat(orbit(epoch, time)));
  } catch (error) {
    if (!isInputError(error)) throw error;
  }
  return track;
}

function describe(orbit: OrbitSource): string {
  const heights = firstTurn(orbit).map(([, , height]) => Math.round(height / 1000));
  const decay = heights.length < TRACK_STEPS ? ', about to decay' : '';
  const inclination = asKepler(orbit).inclinationDeg.toFixed(1);
  return `${minOf(heights)} to ${maxOf(heights)} km up, ${inclination}°, epoch ${formatUtc(epochOf(orbit)).slice(0, 16)}${decay}`;
}

export function OrbitPreview({ entries: all }: { entries: readonly OrbitEntry[] }) {
  const scenario = useScenario((whole) => whole);
  const present = scenario.satellites;
  const [entries] = useState(() => entriesFor(all, scenario.window, !scenario.lock));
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
  const [picked, setPicked] = useState<Readonly<Record<number, string>>>({});
  const options = platformOptions(scenario);
  const optionAt = (i: number) => picked[i] ?? matchOf(entries[i]);
  const matched = chosen.filter((i) => options.has(optionAt(i)));
  const platforms = matched.flatMap((i) => options.get(optionAt(i)) ?? []);
  const satellites = matched.length <= MAX_SATELLITES ? satellitesOf(matched.map((i) => entries[i])) : [];
  const unmatched = chosen.filter((i) => !options.has(optionAt(i))).map((i) => entries[i].name);
  const leftOut = unmatched.length > 3 ? countOf(unmatched.length, 'satellite') : unmatched.join(', ');
  const shift = satellites.length > 0 && !scenario.lock ? windowFor(satellites, scenario.window) : undefined;
  const use = (kept: typeof present) =>
    setRefusal(
      applyImport(
        (before) => ({
          ...withPlatforms(withSatellites(before, [...kept, ...satellites]), [
            ...kept.map((satellite) => platformOf(before, satellite)),
            ...structuredClone(platforms),
          ]),
          window: shift?.moved ?? before.window,
        }),
        `Imported ${countOf(satellites.length, 'satellite')}${leftOut && `, and left out ${leftOut}`}. ${shift?.note ?? ''}`,
        () => {
          openStep('satellite');
          setView({ satellite: kept.length > 0 ? kept.length : undefined });
        },
      ),
    );
  const refresh = () => {
    try {
      const offered = entries.flatMap(({ name, orbit }) => (orbit ? [{ name, orbit }] : []));
      const { scenario: refreshed, note } = withFresherOrbits(scenario, offered);
      setRefusal(applyImport(() => refreshed, note));
    } catch (error) {
      setRefusal(explanationOf(error));
    }
  };
  const isRoom = present.length + matched.length <= MAX_SATELLITES;

  return (
    <>
      <Choices
        label="Satellites"
        choices={choices}
        chosen={chosen}
        onChange={setChosen}
        beside={(i) => (
          <PlatformMatch
            satellite={entries[i].name}
            chosen={optionAt(i)}
            titles={optionTitles(options)}
            onChange={(option) => setPicked({ ...picked, [i]: option })}
          />
        )}
      />
      {leftOut && (
        <Note>An orbit file does not say which radar flies in it. Without a platform, {leftOut} will be left out.</Note>
      )}
      <Notes notes={satellites.length > 0 ? notesOn(matched.map((i) => entries[i])) : []} />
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
        {scenario.lock && (
          <Button look="primary" onClick={refresh}>
            Judge the locked plan on these
          </Button>
        )}
        <Button look={scenario.lock ? undefined : 'primary'} disabled={satellites.length === 0} onClick={() => use([])}>
          Replace the satellites
        </Button>
        <Button disabled={satellites.length === 0 || !isRoom} onClick={() => use(present)}>
          Add to the satellites
        </Button>
      </Row>
    </>
  );
}
