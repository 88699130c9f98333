/**
 * Text that most scenarios hold, which primes the compressor and keeps links short.
 * Every link of version 1 is read with exactly these bytes: never edit them, add a version instead.
 */
export const LINK_DICTIONARY_1 = [
  '"type":"omm","meanMotionRevPerDay":"bstar":{"type":"tle","line1":"1 ","line2":"2 "satellite":"utc":"fromKm":"toKm":',
  '"rangeResolutionM":1,"oversampling":1.2,"continuousInterval":true,"adjustParameters":true,"requests":[{"share":',
  '"rateLaw":"auto","deramp":"centroid","prfHz":0,"subaperturePulses":0,"rangeModel":"curved","timeResampling":true,',
  '"dopplerResampling":true{"version":1,"name":"","seed":1,"mode":{"type":"terrain-matching"},"target":{"lines":[[[',
  ']]],"smooth":false,"kind":"railway","resolutionM":1,"corridorWidthM":0,"stretches":[]},"satellites":[{"name":"",',
  '"orbit":{"type":"kepler","semiMajorAxisKm":6801.5,"epochUtc":"2026-01-01T00:00:00Z","eccentricity":0,',
  '"inclinationDeg":41,"raanDeg":0,"argumentOfPerigeeDeg":0,"meanAnomalyDeg":0,"j2":false}}],"radar":{"carrierHz":',
  '35750000000,"bandwidthHz":500000000,"pulseWidthS":0.000015,"guardS":0.000001,"peakPowerW":5000,"antennaLengthM":3,',
  '"antennaHeightM":0.6,"antennaEfficiency":0.7,"noiseFigureDb":4,"lossesDb":3,"minPrfHz":4000,"maxPrfHz":10000,',
  '"maxPrfChanges":16,"prfSwitchS":0.02,"variableInterval":false,"dopplerOversampling":1.2,"bitsPerSample":4},',
  '"agility":{"sides":"both","maxRollDeg":30,"maxRollRateDegS":1,"maxRollAccelerationDegS2":0.04,"minLookDeg":14,',
  '"maxScanDeg":20,"scanStepDeg":0.01,"settleS":10,"maxImagingPerOrbitS":180},"budgets":{"maxNeszDb":-10,',
  '"maxAzimuthAmbiguityDb":-15,"maxRangeAmbiguityDb":-18,"maxGroundRangeResolutionM":1.5,"minSwathWidthM":1000,',
  '"maxDutyCycle":0.15,"maxDataRateMbps":4000,"maxDataVolumeGb":32,"maxDataLoss":0.01},"window":{"startUtc":"",',
  '"days":1},"planning":{"steering":"spline","timing":"balanced","constantPrfHz":7000,"objective":"fewest",',
  '"pinned":[],"dropped":[]},"scene":{"ground":"landscape","uniformSigmaZeroDb":-10,"nadirSigmaZeroDb":40,"relief":',
  '{"type":"none"},"reflectorDbsm":40,"reflectors":[],"patterns":[]},"imaging":{"algorithm":"auto","window":"none",',
  '"compensatePattern":true,"looks":1,"beam":"flown","lostPulses":"dropped","noise":true,"orbitError":{"alongM":0,',
  '"acrossM":0,"upM":0,"alongSpeedMS":0,"upSpeedMS":0}}}',
].join('');
