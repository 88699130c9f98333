import { seededRandom } from './random';
import { tabulate } from './scalar';

export interface SwarmOptions {
  readonly dimensions: number;
  readonly particles: number;
  readonly iterations: number;
  readonly seed: number;
}

export interface Found {
  readonly position: number[];
  readonly cost: number;
}

/** Clerc and Kennedy's constriction coefficients. */
const INERTIA = 0.7298;
const PULL = 1.496;

/** Particle swarm search, started in the cube from -1 to 1 and free to leave it. Yields the best, and every particle, after each iteration. */
export function* swarmSearch(
  costOf: (position: number[]) => number,
  options: SwarmOptions,
): Generator<{ best: Found; particles: Found[] }> {
  const random = seededRandom(options.seed);
  const scattered = (spread: number) => tabulate(options.dimensions, () => spread * (2 * random() - 1));
  const visit = (position: number[]): Found => ({ position, cost: costOf(position) });
  const particles = tabulate(options.particles, () => {
    const best = visit(scattered(1));
    return { position: best.position, velocity: scattered(0.3), best };
  });
  let best = particles.reduce((a, b) => (b.best.cost < a.best.cost ? b : a)).best;
  for (let iteration = 0; iteration < options.iterations; iteration++) {
    const visited = particles.map((particle) => {
      const { position, best: own } = particle;
      const pull = (towards: Found, i: number) => PULL * random() * (towards.position[i] - position[i]);
      particle.velocity = particle.velocity.map((speed, i) => INERTIA * speed + pull(own, i) + pull(best, i));
      particle.position = position.map((x, i) => x + particle.velocity[i]);
      const found = visit(particle.position);
      if (found.cost < own.cost) particle.best = found;
      if (found.cost < best.cost) best = found;
      return found;
    });
    yield { best, particles: visited };
  }
}
