// Ordinary cases on which a steady solver can converge to a wrong answer, shared by the tests and the validation.
import { readFileSync } from 'node:fs';
import { parse } from 'yaml';

/** A case of test/fixtures/answers, as an object. */
export const answerCase = (name) =>
  parse(readFileSync(new URL(`../fixtures/answers/${name}.yaml`, import.meta.url), 'utf8'));

/** Fay and Riddell's heat flux at the axis of `hemisphere`, in W/m². */
export const FAY_RIDDELL = 82_200;

/** A finished run's flow, to start another from. */
export const warmState = (conserved) => ({
  conserved,
  progress: { time: 0, steps: 0, stages: 0, retries: 0 },
});
