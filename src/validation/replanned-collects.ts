import { secondsToUtc, utcToSeconds } from '../earth/time';
import { ecefToLonLat, upAt } from '../earth/wgs84';
import { middleIncidence } from '../formats/plan-files';
import { fitPolynomial, polynomialAt } from '../math/polynomial';
import { degrees, linspace, mean } from '../math/scalar';
import { addScaled, cross, dot, norm, reject, subtract, unit } from '../math/vec3';
import { elementsOfState } from '../orbit/kepler';
import { planScenario } from '../planning/planner';
import { delaysOf } from '../planning/timing/delays';
import { dataLossOf, listenTo } from '../planning/timing/pulse-train';
import { pulsesInFlight, type Acquisition, type PulseTrain } from '../radar/acquisition';
import { bodyMotionAt } from '../radar/attitude';
import { cataloguePlatform } from '../scenario/platforms/catalogue';
import { ownFields } from '../scenario/platforms/fleet';
import { parseScenario, SCENARIO_VERSION, type Scenario } from '../scenario/scenario';
import { collects, type Collect } from './collects';
import type { FigureSet } from './figure-set';

/** Meander measures azimuth resolution on the ground, along the iso-range line. Under squint that is coarser than in the slant plane. */
function groundResolution({ state: { position, velocity }, centre, resolutionM }: Collect): number {
  const sight = unit(subtract(centre, position));
  const isoRange = unit(cross(upAt(centre), sight));
  return (resolutionM * norm(reject(velocity, sight))) / Math.abs(dot(velocity, isoRange));
}

export function scenarioOfCollect(collect: Collect): Scenario {
  const { title, mode, state, centre, sceneM, carrierHz, pulseWidthS, squintDeg, prfsHz } = collect;
  const epoch = utcToSeconds(state.utc);
  const elements = elementsOfState(epoch, state.position, state.velocity);
  const orbit = {
    type: 'kepler',
    epochUtc: state.utc,
    semiMajorAxisKm: elements.semiMajorAxis / 1000,
    eccentricity: elements.eccentricity,
    inclinationDeg: degrees(elements.inclination),
    raanDeg: degrees(elements.ascendingNode),
    argumentOfPerigeeDeg: degrees(elements.argumentOfPerigee),
    meanAnomalyDeg: degrees(elements.meanAnomaly),
    j2: false,
  };
  const along = unit(reject(state.velocity, upAt(centre)));
  const height = ecefToLonLat(centre)[2];
  const line = [-0.5, 0.5].map((share) => ecefToLonLat(addScaled(centre, along, share * sceneM[0])).with(2, height));
  const platform = cataloguePlatform(collect.platform);
  return parseScenario({
    version: SCENARIO_VERSION,
    name: title,
    ...ownFields(platform),
    radar: { ...platform.radar, carrierHz, pulseWidthS },
    mode: { type: mode, prfHz: prfsHz[1], ...(mode === 'spotlight' && { squintDeg }) },
    target: { lines: [line], resolutionM: groundResolution(collect), corridorWidthM: sceneM[1] },
    satellites: [{ name: title, orbit }],
    // The published duration is that of the scene alone.
    planning: { pointingErrorDeg: 0 },
    window: { startUtc: secondsToUtc(epoch - 600), days: 0.015 },
  });
}

/** What our receiver makes of pulses sent at the operator's own PRF, which is given against seconds from the middle. */
export function heardAtPrf(acquisition: Acquisition, prfAt: (fromMiddle: number) => number): PulseTrain {
  const { radar, duration, flown } = acquisition;
  const times: number[] = [];
  for (let time = 0; time < duration; time += 1 / prfAt(time - duration / 2)) times.push(time);
  return listenTo(radar, delaysOf(acquisition, flown), Float64Array.from(times));
}

function collectSet(collect: Collect): FigureSet {
  const { title, source, published, prfsHz, mode } = collect;
  const [{ acquisition }] = planScenario(scenarioOfCollect(collect)).acquisitions;
  const { trajectory, design, duration } = acquisition;
  const rates = linspace(0, duration, 21).map((time) => norm(bodyMotionAt(trajectory, design, time).rateOverGround));
  const prfLaw = fitPolynomial([-0.5, 0, 0.5], prfsHz, 2);
  const pulses = heardAtPrf(acquisition, (time) => polynomialAt(prfLaw, time / published.durationS));
  const dwellNote =
    mode === 'spotlight'
      ? 'The dwell that gives the published resolution, taken as one unweighted look and carried from the slant plane to the ground.'
      : 'The scene’s length, and one footprint more.';
  return {
    title: `${title}, planned again`,
    description: `From its orbit, centre, squint and resolution in ${source}, on the catalogue’s platform with the collect’s own carrier and pulse.`,
    figures: [
      { label: 'Duration', published: published.durationS, computed: duration, unit: 's', note: dwellNote },
      {
        label: 'Incidence',
        published: published.incidenceDeg,
        computed: degrees(middleIncidence(acquisition)),
        unit: '°',
        note: 'At the beam’s centre, in the middle.',
      },
      {
        label: 'Body rate',
        published: published.bodyRateDegS,
        computed: degrees(mean(rates)),
        unit: '°/s',
        note: 'The mean, against the Earth.',
      },
      {
        label: 'Pulses in flight',
        published: published.pulsesInFlight,
        computed: pulsesInFlight({ pulses }, duration / 2),
        unit: '',
        note: 'At the operator’s own PRFs.',
      },
      {
        label: 'Echo clear',
        published: 100,
        computed: 100 * (1 - dataLossOf(pulses, duration)),
        unit: '%',
        note: 'Of the time, at those PRFs.',
      },
    ],
  };
}

export const collectSets = (): FigureSet[] => collects.map(collectSet);
