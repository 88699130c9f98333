import { stripGrid, type Strip } from '../../../earth/strip';
import { utcToSeconds } from '../../../earth/time';
import { InputError } from '../../../math/errors';
import { distance, type Vec3 } from '../../../math/vec3';
import { positionAt, velocityAt } from '../../../orbit/trajectory';
import { roundTripTime, SPEED_OF_LIGHT } from '../../../radar/radar';
import { incidenceAngle } from '../../../radar/resolution';
import { dwellsIn, statedDwellOf } from '../../../recording/dwells';
import { fitFlight, tabledBeam, vectorAt } from '../../../recording/flight';
import { gatedReader } from '../../../recording/gating';
import { intervalOf, pulseBefore, sceneOf, spanOf, type Recording } from '../../../recording/recording';
import type { ByteSource } from '../bytes';
import { requireAlike, type OpenedRecording, type OpenOptions } from '../opened';
import { beamOf } from './antenna';
import { imageAreaOf } from './area';
import { correctionsOf, phaseSignOf, savedDelaysOf } from './conventions';
import { damaged, readHeader, type Metadata } from './header';
import { delayHistory, frequencyHistory, signalOf, type Bands, type Signal } from './signal';
import { readVectors, type VectorTable } from './vectors';

const HISTORIES = new Map([
  ['FX', frequencyHistory],
  ['TOA', delayHistory],
]);

function chooseChannel(xml: Metadata, wanted: string | undefined) {
  const channels = xml
    .get('Data')
    .all('Channel')
    .map((channel) => channel.text('Identifier') ?? '');
  const name = wanted ?? xml.text('Channel/RefChId') ?? channels[0];
  const layout = xml.get('Data').identified('Channel', name);
  const parameters = xml.get('Channel').identified('Parameters', name);
  if (layout && parameters) return { channels, name, layout, parameters };
  if (wanted === undefined || layout) throw damaged('Its channel is not described');
  throw new InputError(`It has no channel "${wanted}". Choose one of ${channels.join(', ')}.`);
}

function bandsOf(xml: Metadata, vectors: VectorTable, scene: Strip, options: OpenOptions, notes: string[]): Bands {
  const corrections = correctionsOf(xml, vectors, options, notes);
  const [lowest, highest] = ['FX1', 'FX2'].map((name) =>
    vectors.column(name).map((hertz, pulse) => hertz * corrections.stretches[pulse]),
  );
  const [senders, receivers, references] = ['TxPos', 'RcvPos', 'SRPPos'].map(vectors.vectors);
  const bands = {
    carriers: lowest.map((low, pulse) => (low + highest[pulse]) / 2),
    bandwidths: lowest.map((low, pulse) => highest[pulse] - low),
    referenceRanges: lowest.map((_, pulse) => {
      const reference = vectorAt(references, pulse);
      return (distance(vectorAt(senders, pulse), reference) + distance(vectorAt(receivers, pulse), reference)) / 2;
    }),
  };
  requireAlike('carrier', bands.carriers);
  requireAlike('bandwidth', bands.bandwidths);
  requireAlike('reference point’s range', bands.referenceRanges, 20);
  if (!(lowest[0] > 1e6 && highest[0] < 1e12)) throw damaged('Its band is not a radar’s');
  const delaysTo = (pulse: number) =>
    stripGrid(scene, 7).map((point) =>
      roundTripTime(
        distance(vectorAt(senders, pulse), point) - distance(vectorAt(senders, pulse), vectorAt(references, pulse)),
      ),
    );
  const [earliest, latest] = savedDelaysOf(xml, vectors, delaysTo, notes);
  return { ...bands, ...corrections, earliest, latest };
}

function recordingOf(
  xml: Metadata,
  channel: Metadata,
  vectors: VectorTable,
  signal: Signal,
  options: OpenOptions,
  notes: string[],
): Recording {
  const startUtc = xml.text('Global/Timeline/CollectionStart') ?? '';
  if (Number.isNaN(utcToSeconds(startUtc))) throw damaged('Its CollectionStart is not a time');
  const historyOf = HISTORIES.get(xml.text('Global/DomainType') ?? '');
  if (!historyOf) throw damaged('Its domain is neither FX nor TOA');
  const times = vectors.column('TxTime');
  const [senders, receivers, velocities] = ['TxPos', 'RcvPos', 'RcvVel'].map(vectors.vectors);
  const trajectory = fitFlight(times, senders);
  const { scene, dwellOf } = imageAreaOf(xml, channel, options.heightM);
  const bands = bandsOf(xml, vectors, scene, options, notes);
  const { carriers, bandwidths, referenceRanges, earliest, latest } = bands;
  const stray = times.findIndex(
    (_, pulse) =>
      !(
        distance(vectorAt(senders, pulse), vectorAt(receivers, pulse)) < 1e-3 * referenceRanges[pulse] + 50 &&
        distance(vectorAt(velocities, pulse), velocityAt(trajectory, times[pulse])) < 1000 &&
        earliest[pulse] < latest[pulse] &&
        Math.max(-earliest[pulse], latest[pulse]) < roundTripTime(referenceRanges[pulse])
      ),
  );
  if (stray >= 0) throw damaged(`Vector ${stray + 1} is not received where or when it could be`);

  const history = historyOf(signal, vectors, bands);
  const middle = times.length >> 1;
  const halfInterval = intervalOf({ times }, middle) / 2;
  const statedDwell = (point: Vec3) => {
    const { start, end } = dwellOf?.(point) ?? { start: -Infinity, end: Infinity };
    const flight = referenceRanges[middle] / SPEED_OF_LIGHT;
    return { start: start - flight - halfInterval, end: end - flight + halfInterval };
  };
  return {
    startUtc,
    span: spanOf(times),
    times,
    recorded: vectors.recorded,
    pulseWidth: 0,
    carrier: carriers[middle],
    bandwidth: bandwidths[middle],
    carrierOf: (pulse) => carriers[pulse],
    bandwidthOf: (pulse) => bandwidths[pulse],
    trajectory,
    pathOf: (pulse) => ({
      transmit: vectorAt(senders, pulse),
      receive: vectorAt(receivers, pulse),
      velocity: vectorAt(velocities, pulse),
      delay: roundTripTime(referenceRanges[pulse]),
    }),
    statedDwell,
    groundHeightAt: () => scene.height,
    heardAt(time) {
      const pulse = pulseBefore({ times }, time);
      const [near, far] = [earliest, latest].map(
        (delays) => referenceRanges[pulse] + (SPEED_OF_LIGHT * delays[pulse]) / 2,
      );
      return { near, far };
    },
    scene,
    isBounded: true,
    read: gatedReader(history),
    history,
  };
}

function requireInSight(recording: Recording, centre: Vec3): void {
  const { start, end } = statedDwellOf(recording, centre);
  if (!(end > start)) throw damaged('Its dwell times hold none of its vectors');
  const incidence = incidenceAngle(positionAt(recording.trajectory, (start + end) / 2), centre);
  if (!(incidence > 0.01 && incidence < Math.PI / 2)) throw damaged('Its image area is not in sight of its antenna');
}

/** Compensated Phase History Data [NGA-CPHD], versions 1.0.1 and 1.1.0, from one antenna. */
export async function readCphd(source: ByteSource, options: OpenOptions): Promise<OpenedRecording> {
  const header = await readHeader(source);
  const { xml } = header;
  if (xml.text('CollectionID/CollectType') === 'BISTATIC') {
    throw new InputError(
      'It is bistatic: one platform sends and another receives. Meander focuses only monostatic recordings.',
    );
  }
  const { channels, name, layout, parameters } = chooseChannel(xml, options.channel);
  const vectors = await readVectors(source, header, layout);
  const notes: string[] = [];
  if (vectors.unplaced > 0)
    notes.push(`${vectors.unplaced} of its vectors have parameters that are not numbers, and were left out.`);
  const signal = signalOf(source, header, layout, vectors, phaseSignOf(xml, options, notes));
  const bare = recordingOf(xml, parameters, vectors, signal, options, notes);
  const { times, trajectory } = bare;
  const scene = sceneOf(bare);
  requireInSight(bare, scene.centre);

  const table = beamOf(xml, parameters, vectors, velocityAt(trajectory, trajectory.middle));
  const aimed = table && { ...bare, beam: tabledBeam(times, vectors.vectors('TxPos'), table) };
  const stride = Math.ceil(times.length / 500);
  const isAimed = aimed && stripGrid(scene, 7).some((point) => dwellsIn(aimed, point, stride).length > 0);
  if (!isAimed)
    notes.push(
      `${aimed ? 'The beam that it gives misses its image area' : 'It does not say where the beam pointed'}. It is focused over the times that it states, and may be dimmer towards its edges.`,
    );
  const polarisation = ['TxPol', 'RcvPol'].map((side) => parameters.text(`Polarization/${side}`)).join('');
  return {
    recording: isAimed ? aimed : bare,
    format: `CPHD ${header.version}, ${xml.text('Global/DomainType')}`,
    collector: xml.text('CollectionID/CollectorName')?.slice(0, 200),
    samples: signal.samples,
    channels,
    channel: name,
    polarisation: /^[HV]{2}$/.test(polarisation) ? polarisation : undefined,
    notes,
  };
}
