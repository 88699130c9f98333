// Echoes of points, written straight from the formats' definitions. They share no code with the product.
const C = 299_792_458;
const plus = (a, b, times = 1) => a.map((value, i) => value + times * b[i]);
const apart = (a, b) => Math.hypot(...plus(a, b, -1));
const sinc = (x) => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));

// The scene is at 0 N, 0 E, where up, east and north are the axes x, y and z.
const EQUATOR = 6_378_137;
const SPEED = 7500;
const groundAt = ([east, north]) => [
  EQUATOR * Math.cos(east / EQUATOR) - north ** 2 / 2 / 6_335_439.3,
  EQUATOR * Math.sin(east / EQUATOR),
  north,
];
const senderAt = (time) => [EQUATOR + 500e3, -350e3, SPEED * time];
const RANGE = apart(senderAt(0), groundAt([0, 0]));

export const lonLatOf = ([east, north]) => [(east / EQUATOR / Math.PI) * 180, (north / 6_335_439.3 / Math.PI) * 180, 0];

/** The two-way delay to a place, with the receiver moving on meanwhile. */
function delayTo(place, time) {
  let delay = 0;
  for (let i = 0; i < 4; i++) delay = (apart(senderAt(time), place) + apart(senderAt(time + delay), place)) / C;
  return delay;
}

/** Half-power widths on the ground. */
export const widthsOf = ({ carrier, bandwidth, seconds }) => ({
  azimuth: (0.8859 * C * RANGE) / (2 * carrier * SPEED * seconds),
  range: (0.8859 * C) / (2 * bandwidth) / (350e3 / RANGE),
});

export const SPOTLIGHT = { carrier: 9.6e9, bandwidth: 100e6, seconds: 0.5, pulses: 128, samples: 128 };
const PARAMETERS = {
  TxTime: 1,
  TxPos: 3,
  RcvPos: 3,
  RcvVel: 3,
  SRPPos: 3,
  FX1: 1,
  FX2: 1,
  TOA1: 1,
  TOA2: 1,
  SC0: 1,
  SCSS: 1,
  AmpSF: 1,
  RcvTime: 1,
  TDTropoSRP: 1,
  aFDOP: 1,
  aFRR1: 1,
  aFRR2: 1,
  SIGNAL: 1,
};
const STRIDE = 8 * Object.values(PARAMETERS).reduce((a, b) => a + b);
const SAMPLE_FORMATS = { CF8: ['writeFloatBE', 4, 1], CI4: ['writeInt16BE', 2, 6000], CI2: ['writeInt8', 1, 25] };

function channelBlocks(point, design) {
  const { carrier, bandwidth, seconds, pulses, samples, domain, format, sign, scaled, slide, isSilent } = design;
  const [write, partBytes, fullScale] = SAMPLE_FORMATS[format];
  const parameters = Buffer.alloc(pulses * STRIDE);
  const signal = Buffer.alloc(2 * pulses * samples * partBytes);
  const step = domain === 'FX' ? bandwidth / (samples - 1) : 1 / (1.3 * bandwidth);
  const start = domain === 'FX' ? carrier - bandwidth / 2 : (-samples / 2 + 9.3) * step;
  const saved = design.saved ?? (domain === 'FX' ? [-0.3 / step, 0.4 / step] : [start, start + (samples - 1) * step]);
  // The air's two-way delay: as stated, as counted in the receive time, and as left in the samples.
  const { stated = 0, timed = 0, left = 0 } = design.troposphere ?? {};
  for (let pulse = 0; pulse < pulses; pulse++) {
    const time = ((pulse + 0.5) / pulses - 0.5) * seconds + (design.squintS ?? 0);
    const reference = groundAt([(slide * time) / seconds, (-2 * slide * time) / seconds]);
    const delay = delayTo(reference, time);
    const gain = scaled ? 1 + 3 * ((pulse * 0.618) % 1) : 1;
    const values = [time + seconds, ...senderAt(time), ...senderAt(time + delay), 0, 0, SPEED, ...reference];
    values.push(carrier - bandwidth / 2, carrier + bandwidth / 2, ...saved, start, step, 1 / (gain * fullScale));
    const rateOf = (place) => (C * (delayTo(place, time + 0.01) - delayTo(place, time - 0.01))) / 0.04;
    const aFDOP = design.chirpRate ? (-2 * rateOf(reference)) / C : 0;
    const aFRR2 = design.chirpRate ? 2 / (C * design.chirpRate) : 0;
    values.push(time + seconds + delay + timed, stated, aFDOP, carrier * aFRR2, aFRR2);
    if (design.isUnplaced?.(pulse)) values.fill(NaN, 1, 4);
    const faster = rateOf(groundAt(point)) - rateOf(reference);
    values.forEach((value, i) => parameters.writeDoubleBE(value, pulse * STRIDE + 8 * i));
    parameters.writeBigInt64BE(isSilent(pulse) ? 0n : 1n, (pulse + 1) * STRIDE - 8);
    const late = (delayTo(groundAt(point), time) - delay + left) * (1 + aFDOP);
    for (let k = 0; k < samples; k++) {
      const axis = start + k * step;
      const frequency = domain === 'FX' ? axis : carrier;
      const turns = frequency * late + faster * aFRR2 * frequency * (frequency - carrier);
      const phase = isSilent(pulse) ? k * k : sign * 2 * Math.PI * turns;
      const amplitude = gain * fullScale * (domain === 'FX' ? 1 : sinc(bandwidth * (axis - late)));
      [Math.cos(phase), Math.sin(phase)].forEach((part, i) => {
        const value = format === 'CF8' ? amplitude * part : Math.round(amplitude * part);
        signal[write](value, (2 * (pulse * samples + k) + i) * partBytes);
      });
    }
  }
  return { parameters, signal };
}

const tags = (fields) =>
  Object.entries(fields)
    .flatMap(([name, values]) =>
      [values].flat().map((value) => `<${name}>${typeof value === 'object' ? tags(value) : value}</${name}>`),
    )
    .join('');
const xyz = ([X, Y, Z]) => ({ X, Y, Z });

/** A spotlight of one point for each channel, at metres east and north of the scene's centre. */
export function syntheticCphd(changes = {}) {
  const usual = { version: '1.1.0', domain: 'FX', format: 'CF8', sign: -1, slide: 0, isSilent: () => false };
  const design = { ...SPOTLIGHT, ...usual, channels: { HH: [20, -30] }, half: 60, ...changes };
  const names = Object.keys(design.channels);
  const blocks = names.map((name) => channelBlocks(design.channels[name], design));
  let words = 0;
  const fields = {
    CollectionID: { CollectorName: design.collector ?? 'Test', CollectType: design.type ?? 'MONOSTATIC' },
    Global: {
      DomainType: design.domain,
      SGN: design.statedSign ?? design.sign,
      Timeline: { CollectionStart: '2026-01-01T00:00:00Z' },
    },
    SceneCoordinates: {
      IARP: { ECF: xyz(groundAt([0, 0])) },
      ReferenceSurface: { Planar: { uIAX: xyz([0, 1, 0]), uIAY: xyz([0, 0, 1]) } },
      ImageArea: { X1Y1: { X: -design.half, Y: -design.half }, X2Y2: { X: design.half, Y: design.half } },
    },
    Data: {
      SignalArrayFormat: design.format,
      NumBytesPVP: STRIDE,
      ...design.data,
      Channel: names.map((Identifier, i) => ({
        Identifier,
        NumVectors: design.pulses,
        NumSamples: design.samples,
        SignalArrayByteOffset: i * blocks[0].signal.length,
        PVPArrayByteOffset: i * blocks[0].parameters.length,
      })),
    },
    Channel: { RefChId: names.at(-1), Parameters: names.map((Identifier) => ({ Identifier })) },
    PVP: Object.fromEntries(
      Object.entries(PARAMETERS).map(([name, Size]) => [name, { Offset: (words += Size) - Size, Size }]),
    ),
  };
  const parts = {
    XML: Buffer.from(`<CPHD xmlns="http://api.nsgreg.nga.mil/schema/cphd/${design.version}">${tags(fields)}</CPHD>`),
    PVP: Buffer.concat(blocks.map(({ parameters }) => parameters)),
    SIGNAL: Buffer.concat(blocks.map(({ signal }) => signal)),
  };
  const header = Buffer.alloc(256);
  let offset = header.length;
  const lines = Object.entries(parts).map(
    ([name, { length }]) =>
      `${name}_BLOCK_SIZE := ${length}\n${name}_BLOCK_BYTE_OFFSET := ${(offset += length) - length}\n`,
  );
  header.write(`CPHD/${design.version}\n${lines.join('')}\f\n`);
  return Buffer.concat([header, ...Object.values(parts)]);
}

function npyOf(type, shape, values) {
  const header = `{'descr': '${type}', 'fortran_order': False, 'shape': (${shape.join(', ')}), }`.padEnd(117) + '\n';
  return Buffer.concat([
    Buffer.from('\x93NUMPY\x01\x00\x76\x00', 'latin1'),
    Buffer.from(header),
    Buffer.from(values.buffer),
  ]);
}

/** The same spotlight as the three files of a raw recording. */
export function syntheticRaw(changes = {}) {
  const usual = { point: [20, -30], samples: 512, rise: 1, hasBeam: true, carrierStep: 0 };
  const { carrier, bandwidth, seconds, pulses, samples, point, rise, hasBeam, integers, carrierStep } = {
    ...SPOTLIGHT,
    ...usual,
    ...changes,
  };
  const [samplingHz, width] = [1.2 * bandwidth, 2e-6];
  const rate = (rise * bandwidth) / width;
  const values = new (integers ? Int16Array : Float32Array)(2 * pulses * samples);
  const rows = Array.from({ length: pulses }, (_, pulse) => {
    const time = ((pulse + 0.5) / pulses - 0.5) * seconds;
    const opens = delayTo(groundAt([0, 0]), time) - 1e-6 + 2e-8 * (pulse % 3);
    const delay = delayTo(groundAt(point), time);
    const [frequency, gain] = [carrier + carrierStep * pulse, integers ? 1 / (1000 + 900 * (pulse % 7)) : 1];
    for (let k = 0; k < samples; k++) {
      const within = opens + k / samplingHz - delay;
      const phase = Math.PI * rate * (within - width / 2) ** 2 - 2 * Math.PI * frequency * delay;
      if (within >= 0 && within < width)
        values.set([Math.cos(phase) / gain, Math.sin(phase) / gain], 2 * (pulse * samples + k));
    }
    const sight = plus(groundAt([0, 0]), senderAt(time), -1).map(
      (part) => part / apart(groundAt([0, 0]), senderAt(time)),
    );
    const axis = plus([0, 0, 1], sight, -sight[2]);
    return [
      time + seconds,
      ...senderAt(time),
      0,
      0,
      SPEED,
      frequency,
      rate,
      width,
      opens,
      gain,
      ...(hasBeam ? [...sight, ...axis] : []),
    ];
  });
  const columns = 'time_s,x_m,y_m,z_m,vx_m_s,vy_m_s,vz_m_s,carrier_hz,chirp_rate_hz_s,width_s,window_start_s,gain';
  const beamColumns = hasBeam ? ',boresight_x,boresight_y,boresight_z,axis_x,axis_y,axis_z' : '';
  const beam = hasBeam && { azimuthBeamwidthRad: 6e-4, elevationBeamwidthRad: 6e-4 };
  return {
    'recording.json': Buffer.from(
      JSON.stringify({ version: 1, domain: 'raw', startUtc: '2026-01-01T00:00:00Z', samplingHz, ...beam }),
    ),
    'echoes.npy': integers ? npyOf('<i2', [pulses, samples, 2], values) : npyOf('<c8', [pulses, samples], values),
    'pulses.csv': Buffer.from([columns + beamColumns, ...rows].join('\n') + '\n'),
  };
}
