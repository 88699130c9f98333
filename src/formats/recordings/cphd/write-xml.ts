import { placeOnStrip } from '../../../earth/strip';
import { utcToSeconds } from '../../../earth/time';
import { ecefToGeodetic, localFrame } from '../../../earth/wgs84';
import type { RecordedBox } from '../../../imagery/record-box';
import { fitPolynomial, unscaled } from '../../../math/polynomial';
import { linspace, maxOf, minOf } from '../../../math/scalar';
import { fitSurface, plainTerms, surfaceAt, type PolynomialSurface } from '../../../math/surface';
import { addScaled, mix, type Vec3 } from '../../../math/vec3';
import { HALF_POWER_WIDTH } from '../../../radar/radar';
import { middleOf } from '../../../radar/resolution';
import { viewAngles } from '../../../radar/view-angles';
import {
  ecfAndLlh,
  element,
  fields,
  latLon,
  polynomial,
  surfacePolynomial,
  timestamp,
  vectorPolynomial,
  xyz,
  type Xml,
} from '../../standard-xml';
import { SIMULATED } from './conventions';
import { bytesInVector, layoutOf, referenceTimeOf, vectorOf, type CphdVector } from './write-vectors';

/** There is one of each thing that needs a name. */
const ID = '1';
/** The terms in `x^2`, `x^4` and so on of the logarithm of `sin(x) / x`. */
const LOG_SINC = [-1 / 6, -1 / 180, -1 / 2835, -1 / 37800];
const DECIBELS_PER_NEPER = 20 / Math.LN10;

/** The image area: `x` east and `y` north of the box's centre. */
function sceneCoordinates({ echoes: { area } }: RecordedBox, gridSpacing: number): Xml[] {
  const { east, north } = localFrame(ecefToGeodetic(area.centre));
  const x = area.length / 2;
  const y = area.width / 2;
  const corners = [
    [-x, -y],
    [-x, y],
    [x, y],
    [x, -y],
  ].map(([a, b]) => addScaled(addScaled(area.centre, east, a), north, b));
  const [lines, samples] = [area.length, area.width].map((side) => Math.max(1, Math.round(side / gridSpacing)));
  return fields({
    EarthModel: 'WGS_84',
    IARP: ecfAndLlh(area.centre),
    ReferenceSurface: element('Planar', fields({ uIAX: xyz(east), uIAY: xyz(north) })),
    ImageArea: fields({ X1Y1: fields({ X: -x, Y: -y }), X2Y2: fields({ X: x, Y: y }) }),
    ImageAreaCornerPoints: corners.map((corner, i) => element('IACP', latLon(corner), { index: i + 1 })),
    ImageGrid: fields({
      IARPLocation: fields({ Line: (lines - 1) / 2, Sample: (samples - 1) / 2 }),
      IAXExtent: fields({ LineSpacing: area.length / lines, FirstLine: 0, NumLines: lines }),
      IAYExtent: fields({ SampleSpacing: area.width / samples, FirstSample: 0, NumSamples: samples }),
    }),
  });
}

/** The middle and the length of each place's dwell, in reference times. Neither may reach beyond the vectors. */
function dwellSurfaces({ echoes: { area }, dwellOf }: RecordedBox, first: CphdVector, last: CphdVector) {
  const [earliest, latest] = [first, last].map(referenceTimeOf);
  const flight = earliest - first.TxTime;
  const places = linspace(-area.length / 2, area.length / 2, 11).flatMap((x) =>
    linspace(-area.width / 2, area.width / 2, 11).map((y) => {
      const lit = dwellOf(placeOnStrip(area, x, -y));
      const [start, end] = [lit.start, lit.end].map((time) => Math.min(latest, Math.max(earliest, time + flight)));
      return { x, y, dwell: { start, end } };
    }),
  );
  const fit = (valueOf: (dwell: { start: number; end: number }) => number) =>
    fitSurface(
      places.map(({ x, y, dwell }) => ({ x, y, value: valueOf(dwell) })),
      3,
      [0, 0],
    );
  const middle = fit(middleOf);
  const fitted = fit(({ start, end }) => end - start);
  const overruns = places.map(
    ({ x, y }) =>
      Math.abs(surfaceAt(middle, x, y) - (earliest + latest) / 2) + (surfaceAt(fitted, x, y) - latest + earliest) / 2,
  );
  const trim = 2 * Math.max(0, maxOf(overruns)) + 1e-6;
  const length: PolynomialSurface = {
    ...fitted,
    terms: fitted.terms.with(0, fitted.terms[0].with(0, fitted.terms[0][0] - trim)),
  };
  return { middle, length };
}

function antenna(box: RecordedBox, vectors: readonly CphdVector[]): Xml[] {
  const { recording } = box;
  const times = vectors.map(({ TxTime }) => TxTime);
  const centre = (times[0] + times[times.length - 1]) / 2;
  const unit = centre - times[0];
  const axisPolynomials = (axisOf: (vector: CphdVector) => Vec3) =>
    [0, 1, 2].map((part) =>
      unscaled(
        fitPolynomial(
          times.map((time) => (time - centre) / unit),
          vectors.map((vector) => axisOf(vector)[part]),
          3,
        ),
        centre,
        unit,
      ),
    );
  const gainTerms = (width = 1) =>
    Array.from({ length: 2 * LOG_SINC.length + 1 }, (_, power) =>
      power > 0 && power % 2 === 0
        ? DECIBELS_PER_NEPER * LOG_SINC[power / 2 - 1] * ((Math.PI * HALF_POWER_WIDTH) / width) ** power
        : 0,
    );
  const along = gainTerms(recording.beam?.widths.azimuth);
  const across = gainTerms(recording.beam?.widths.elevation);
  const gain = along.map((term, i) => across.map((other, j) => (i === 0 ? other : j === 0 ? term : 0)));
  const flat = (name: string) => surfacePolynomial(name, [[0]]);
  return fields({
    NumACFs: 1,
    NumAPCs: 1,
    NumAntPats: 1,
    AntCoordFrame: [
      element('Identifier', ID),
      vectorPolynomial(
        'XAxisPoly',
        axisPolynomials(({ TxAntenna }) => TxAntenna.TxACX),
      ),
      vectorPolynomial(
        'YAxisPoly',
        axisPolynomials(({ TxAntenna }) => TxAntenna.TxACY),
      ),
      element('UseACFPVP', true),
    ],
    AntPhaseCenter: fields({ Identifier: ID, ACFId: ID, APCXYZ: xyz([0, 0, 0]) }),
    AntPattern: fields({
      Identifier: ID,
      FreqZero: recording.carrier,
      EB: [polynomial('DCXPoly', [0]), polynomial('DCYPoly', [0]), element('UseEBPVP', true)],
      Array: [surfacePolynomial('GainPoly', gain), flat('PhasePoly')],
      Element: [flat('GainPoly'), flat('PhasePoly')],
    }),
  });
}

function referenceGeometry(vector: CphdVector, middle: number, length: number): Xml[] {
  const position = mix(vector.TxPos, vector.RcvPos, 0.5);
  const velocity = mix(vector.TxVel, vector.RcvVel, 0.5);
  const view = viewAngles(position, velocity, vector.SRPPos);
  return fields({
    SRP: fields({ ECF: xyz(vector.SRPPos), IAC: xyz([0, 0, 0]) }),
    ReferenceTime: referenceTimeOf(vector),
    SRPCODTime: middle,
    SRPDwellTime: length,
    Monostatic: fields({
      ARPPos: xyz(position),
      ARPVel: xyz(velocity),
      SideOfTrack: view.side[0].toUpperCase(),
      SlantRange: view.slantRange,
      GroundRange: view.groundRange,
      DopplerConeAngle: view.dopplerCone,
      GrazeAngle: view.graze,
      IncidenceAngle: 90 - view.graze,
      AzimuthAngle: view.azimuth,
      TwistAngle: view.twist,
      SlopeAngle: view.slope,
      LayoverAngle: view.layover,
    }),
  });
}

export function cphdXml(box: RecordedBox): string {
  const { name, satellite, echoes, resolution } = box;
  const { table, bandwidths, halfDelay, frequencies } = echoes;
  const count = table.times.length;
  const vectors = linspace(0, count - 1, 8).map((pulse) => vectorOf(box, Math.round(pulse)));
  const [first, last] = [0, vectors.length - 1].map((i) => vectors[i]);
  const heard = table.recorded.indexOf(1, count >> 1);
  const reference = heard >= 0 ? heard : Math.max(0, table.recorded.lastIndexOf(1));
  const lowest = minOf(Array.from(table.carriers, (carrier, pulse) => carrier - bandwidths[pulse] / 2));
  const highest = maxOf(Array.from(table.carriers, (carrier, pulse) => carrier + bandwidths[pulse] / 2));
  const isBandFixed = table.carriers.every(
    (carrier, pulse) => carrier === table.carriers[0] && bandwidths[pulse] === bandwidths[0],
  );
  const dwell = dwellSurfaces(box, first, last);
  const content = fields({
    CollectionID: fields({
      CollectorName: satellite,
      CoreName: `${SIMULATED} for ${name}`,
      CollectType: 'MONOSTATIC',
      // The reference point stands still, which is what the standard's spotlight means. The dwell tells how the beam slides.
      RadarMode: element('ModeType', 'SPOTLIGHT'),
      Classification: 'UNCLASSIFIED',
      ReleaseInfo: 'UNRESTRICTED',
    }),
    Global: fields({
      DomainType: 'FX',
      SGN: -1,
      Timeline: fields({
        CollectionStart: timestamp(utcToSeconds(table.startUtc)),
        TxTime1: first.TxTime,
        TxTime2: last.TxTime,
      }),
      FxBand: fields({ FxMin: lowest, FxMax: highest }),
      TOASwath: fields({ TOAMin: -halfDelay, TOAMax: halfDelay }),
    }),
    SceneCoordinates: sceneCoordinates(box, resolution / 1.5),
    Data: fields({
      SignalArrayFormat: 'CF8',
      NumBytesPVP: bytesInVector(first),
      NumCPHDChannels: 1,
      Channel: fields({
        Identifier: ID,
        NumVectors: count,
        NumSamples: frequencies,
        SignalArrayByteOffset: 0,
        PVPArrayByteOffset: 0,
      }),
      NumSupportArrays: 0,
    }),
    Channel: fields({
      RefChId: ID,
      FXFixedCPHD: isBandFixed,
      TOAFixedCPHD: true,
      SRPFixedCPHD: true,
      Parameters: fields({
        Identifier: ID,
        RefVectorIndex: reference,
        FXFixed: isBandFixed,
        TOAFixed: true,
        SRPFixed: true,
        SignalNormal: !table.recorded.includes(0),
        Polarization: fields({ TxPol: 'UNSPECIFIED', RcvPol: 'UNSPECIFIED' }),
        FxC: (lowest + highest) / 2,
        FxBW: highest - lowest,
        TOASaved: 2 * halfDelay,
        DwellTimes: fields({ CODId: ID, DwellId: ID }),
        Antenna: fields({ TxAPCId: ID, TxAPATId: ID, RcvAPCId: ID, RcvAPATId: ID }),
      }),
    }),
    PVP: layoutOf(first),
    Dwell: fields({
      NumCODTimes: 1,
      CODTime: [element('Identifier', ID), surfacePolynomial('CODTimePoly', plainTerms(dwell.middle))],
      NumDwellTimes: 1,
      DwellTime: [element('Identifier', ID), surfacePolynomial('DwellTimePoly', plainTerms(dwell.length))],
    }),
    ReferenceGeometry: referenceGeometry(
      vectorOf(box, reference),
      surfaceAt(dwell.middle, 0, 0),
      surfaceAt(dwell.length, 0, 0),
    ),
    Antenna: antenna(box, vectors),
  });
  return element('CPHD', content, { xmlns: 'http://api.nsgreg.nga.mil/schema/cphd/1.1.0' }).markup;
}
