import { seededRandom } from '../formula/random.ts';

export interface Fitness {
  /** 0 where the constraints hold. It is compared first. */
  violation: number;
  objective: number;
}

export interface Individual extends Fitness {
  genes: number[];
}

const POPULATION = 48;
const GENERATIONS = 400;
const CROSSOVER = 0.9;

const compare = (a: Fitness, b: Fitness): number => a.violation - b.violation || a.objective - b.objective;

/** Minimises over the unit cube by differential evolution (rand/1/bin). The same seed gives the same result. */
export function evolve(fitness: (genes: number[]) => Fitness, dimensions: number, seed: number): Individual {
  const random = seededRandom(seed);
  const born = (genes: number[]): Individual => ({ genes, ...fitness(genes) });
  const population = Array.from({ length: POPULATION }, () =>
    born(Array.from({ length: dimensions }, random)),
  );
  const anyone = (): number[] => population[Math.floor(random() * POPULATION)].genes;
  for (let generation = 0; generation < GENERATIONS; generation++) {
    population.forEach((parent, n) => {
      const [base, from, to] = [anyone(), anyone(), anyone()];
      const scale = 0.4 + 0.5 * random();
      const child = born(
        parent.genes.map((gene, k) =>
          random() < CROSSOVER ? Math.min(Math.max(base[k] + scale * (to[k] - from[k]), 0), 1) : gene,
        ),
      );
      if (compare(child, parent) <= 0) population[n] = child;
    });
  }
  return population.sort(compare)[0];
}
