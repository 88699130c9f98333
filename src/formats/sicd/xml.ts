import { utcToSeconds } from '../../earth/time';
import { BROADENING, windowAt, LEVELS } from '../../focus/weighting';
import { planeCorners, type ImagePlane, type PlaneAxis } from '../../imagery/plane';
import { polynomialAt, unscaled } from '../../math/polynomial';
import { linspace, maxOf, minOf } from '../../math/scalar';
import { plainTerms, surfaceAt } from '../../math/surface';
import type { Vec3 } from '../../math/vec3';
import { viewAngles } from '../../radar/view-angles';
import type { ImageSource } from '../stac';
import {
  ecfAndLlh,
  element,
  fields,
  latLon,
  surfacePolynomial,
  timestamp,
  vectorPolynomial,
  xyz,
  type Xml,
} from '../standard-xml';

export const SICD_NAMESPACE = 'urn:SICD:1.3.0';
/** The half-power width of a uniform spectrum's response, to the digits that [NGA-SICD] has. */
const UNIFORM_WIDTH = 0.8859;
const CORNER_NAMES = ['1:FRFC', '2:FRLC', '3:LRLC', '4:LRFC'];
/** Seconds. If the middle of the aperture moves less than this over the image, the beam stares. */
const STARING = 1e-4;

/** A SICD's times count from this many whole seconds on the recording's clock. None may be negative. */
const originOf = ({ span }: ImagePlane): number => Math.floor(span.start + 0.01);
export const collectStartOf = (plane: ImagePlane): string => timestamp(utcToSeconds(plane.startUtc) + originOf(plane));

function weighting({ window }: ImagePlane): Xml[] {
  if (window === 'none') return [element('WgtType', element('WindowName', 'UNIFORM'))];
  const weights = linspace(-0.5, 0.5, 129).map((x, i) =>
    element('Wgt', windowAt(window, x) / windowAt(window, 0), { index: i + 1 }),
  );
  return [
    element('WgtType', [
      element('WindowName', 'HAMMING'),
      element('Parameter', LEVELS[window], { name: 'COEFFICIENT' }),
    ]),
    element('WgtFunct', weights, { size: weights.length }),
  ];
}

function axisXml(plane: ImagePlane, { direction, wavenumber, band, drift }: PlaneAxis): Xml[] {
  const { spacing, axes, window } = plane;
  const [xs, ys] = axes.map(({ middle }) => [-middle * spacing, middle * spacing]);
  const drifts = xs.flatMap((x) => ys.map((y) => surfaceAt(drift, x, y)));
  const low = minOf(drifts) - band / 2;
  const high = maxOf(drifts) + band / 2;
  const nyquist = 0.5 / spacing;
  const wraps = low < -nyquist || high > nyquist;
  return [
    ...fields({
      UVectECF: xyz(direction),
      SS: spacing,
      ImpRespWid: (UNIFORM_WIDTH * BROADENING[window]) / band,
      Sgn: -1,
      ImpRespBW: band,
      KCtr: wavenumber,
      DeltaK1: wraps ? -nyquist : low,
      DeltaK2: wraps ? nyquist : high,
    }),
    surfacePolynomial('DeltaKCOAPoly', plainTerms(drift)),
    ...weighting(plane),
  ];
}

function centreOfAperture(centre: Vec3, path: readonly (readonly number[])[], time: number): Xml[] {
  const [position, velocity, acceleration] = [0, 1, 2].map((derivative): Vec3 => {
    const [x, y, z] = path.map((axis) => polynomialAt(axis, time, derivative));
    return [x, y, z];
  });
  const view = viewAngles(position, velocity, centre);
  return fields({
    SCPTime: time,
    ARPPos: xyz(position),
    ARPVel: xyz(velocity),
    ARPAcc: xyz(acceleration),
    SideOfTrack: view.side[0].toUpperCase(),
    SlantRange: view.slantRange,
    GroundRange: view.groundRange,
    DopplerConeAng: view.dopplerCone,
    GrazeAng: view.graze,
    IncidenceAng: 90 - view.graze,
    TwistAng: view.twist,
    SlopeAng: view.slope,
    AzimAng: view.azimuth,
    LayoverAng: view.layover,
  });
}

export function sicdXml(plane: ImagePlane, source: ImageSource): string {
  const { centre, axes, trajectory, span, usedSpan, sentBand, usedBand, apertureTime } = plane;
  const [rows, columns] = axes;
  const origin = originOf(plane);
  const [[middleTime, ...firstRow], ...otherRows] = plainTerms(apertureTime);
  const isStaring = apertureTime.terms
    .flat()
    .slice(1)
    .every((term) => Math.abs(term) < STARING);
  const times = isStaring ? [[middleTime - origin]] : [[middleTime - origin, ...firstRow], ...otherRows];
  const path = trajectory.axes.map((axis) => unscaled(axis, trajectory.middle - origin, trajectory.halfSpan));
  const size = fields({ NumRows: rows.pixels, NumCols: columns.pixels });
  const [sent, received] = source.polarisation ?? '';
  const polarisations = sent ? `${sent}:${received}` : 'UNKNOWN';
  const content = fields({
    CollectionInfo: fields({
      CollectorName: source.platform ?? 'Unknown',
      CoreName: source.isSimulated ? `Simulated by Meander for ${source.name}` : source.name,
      CollectType: 'MONOSTATIC',
      RadarMode: element(
        'ModeType',
        isStaring ? 'SPOTLIGHT' : source.mode === 'stripmap' ? 'STRIPMAP' : 'DYNAMIC STRIPMAP',
      ),
      Classification: 'UNCLASSIFIED',
    }),
    ImageCreation: element('Application', `Meander: ${source.algorithm}`),
    ImageData: [
      element('PixelType', 'RE32F_IM32F'),
      size,
      fields({
        FirstRow: 0,
        FirstCol: 0,
        FullImage: size,
        SCPPixel: fields({ Row: rows.middle, Col: columns.middle }),
      }),
    ],
    GeoData: fields({
      EarthModel: 'WGS_84',
      SCP: ecfAndLlh(centre),
      ImageCorners: planeCorners(plane).map((corner, i) => element('ICP', latLon(corner), { index: CORNER_NAMES[i] })),
    }),
    Grid: [
      fields({ ImagePlane: 'GROUND', Type: 'PLANE' }),
      surfacePolynomial('TimeCOAPoly', times),
      fields({ Row: axisXml(plane, rows), Col: axisXml(plane, columns) }),
    ],
    Timeline: fields({ CollectStart: collectStartOf(plane), CollectDuration: span.end - origin }),
    Position: vectorPolynomial('ARPPoly', path),
    RadarCollection: [
      fields({ TxFrequency: fields({ Min: sentBand[0], Max: sentBand[1] }), TxPolarization: sent ?? 'UNKNOWN' }),
      element('RcvChannels', element('ChanParameters', element('TxRcvPolarization', polarisations), { index: 1 }), {
        size: 1,
      }),
    ],
    ImageFormation: fields({
      RcvChanProc: fields({ NumChanProc: 1, ChanIndex: 1 }),
      TxRcvPolarizationProc: polarisations,
      TStartProc: Math.max(0, usedSpan.start - origin),
      TEndProc: usedSpan.end - origin,
      TxFrequencyProc: fields({ MinProc: usedBand[0], MaxProc: usedBand[1] }),
      ImageFormAlgo: 'OTHER',
      STBeamComp: plane.isPatternRemoved ? 'SV' : 'NO',
      ImageBeamComp: plane.isPatternRemoved ? 'SV' : 'NO',
      AzAutofocus: 'NO',
      RgAutofocus: 'NO',
    }),
    SCPCOA: centreOfAperture(centre, path, middleTime - origin),
  });
  return element('SICD', content, { xmlns: SICD_NAMESPACE }).markup;
}
