import { Imager, Shot } from '../imagery/imager';
import { seededRandom } from '../math/random';
import { tabulate } from '../math/scalar';
import { turnedRecording } from '../recording/turned';

/** A smooth random phase for each of `count` pulses that swings by `cycles`, in waves from `longest` pulses down to a fifth of that. */
export function phaseError(count, longest, cycles, seed) {
  const random = seededRandom(seed);
  const waves = tabulate(5, (k) => ({
    length: longest / (k + 0.6 + 0.8 * random()),
    size: (0.5 + random()) / (k + 1) ** 1.5,
    phase: 7 * random(),
  }));
  const shape = tabulate(count, (pulse) =>
    waves.reduce((sum, { length, size, phase }) => sum + size * Math.sin((2 * Math.PI * pulse) / length + phase), 0),
  );
  const swing = shape.reduce((a, b) => Math.max(a, b)) - shape.reduce((a, b) => Math.min(a, b));
  return shape.map((value) => (2 * Math.PI * cycles * value) / swing);
}

/** An imager of the same echoes, with a phase added to each pulse. */
export function spoiled({ shots: [{ recording }], focuser, options, surface }, phases, autofocus) {
  const shot = new Shot(
    turnedRecording(recording, (pulse) => phases[pulse]),
    focuser,
    options,
  );
  return new Imager([shot], focuser, { ...options, autofocus }, surface);
}
