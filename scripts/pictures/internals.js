// What the figures need of the engine, beyond the library. `engine.js` bundles this file.
export * from '../../src/index';
export * from '../../src/earth/wgs84';
export * from '../../src/math/scalar';
export * from '../../src/math/vec3';
export { inspect } from '../../src/imagery/inspect';
export { onDevice } from '../../src/imagery/resilient-device';
export { positionAt, velocityAt } from '../../src/orbit/trajectory';
export { blindTime } from '../../src/planning/timing/delays';
export { heardRanges, pulseAt, pulsesInFlight } from '../../src/radar/acquisition';
export { beamwidthsOf } from '../../src/radar/antenna';
export { beamAt, offsetInBeam } from '../../src/radar/beam';
export { footprintOutline } from '../../src/radar/footprint';
export { hidingAt } from '../../src/radar/hiding';
export { SPEED_OF_LIGHT } from '../../src/radar/radar';
