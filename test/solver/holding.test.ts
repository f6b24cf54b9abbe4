import { expect, it } from 'vitest';
import { reviewHolding, willNotStay } from '../../solver/marching/holding.ts';
import { newStage } from '../../solver/marching/newton-control.ts';

const SMALL_STEP = { length: 1, asked: 1e-3, left: 0.1 };

/** Steps at a level residual, each of which leaves one answer that may be off by 1. */
function easing(cfl = 1e3) {
  const memory = { level: 0, holding: 'easing', cfl, best: 1, stage: newStage(1) };
  const step = (value) => {
    memory.stage.steps++;
    return reviewHolding(memory, 0.1, SMALL_STEP, [{ value, tolerance: 1 }]);
  };
  return { memory, steps: (values) => values.map(step) };
}

const series = (length, of) => Array.from({ length }, (_, k) => of(k));

it.each([
  ['stand still', series(3, () => 5), 'frozen'],
  ['flutter about one value', series(12, (k) => 5 + (-1) ** k), 'frozen'],
  ['drift', series(25, (k) => k / 3), 'easing'],
  ['swing widely', series(25, (k) => 3 * (-1) ** k), 'easing'],
])('σ is frozen only once the answers stay: when they %s', (_, values, holding) => {
  const { memory, steps } = easing();
  steps(values);
  expect(memory.holding).toBe(holding);
});

it('answers that short steps hardly move have not stayed', () => {
  const { memory, steps } = easing(10);
  steps(series(20, () => 5));
  expect(memory.holding).toBe('easing');
});

it('answers that leave their values when σ is frozen take it afresh, and in the end will not stay', () => {
  const { memory, steps } = easing();
  const verdicts = series(7, () => [steps([5, 5, 5, 7]).at(-1), willNotStay(memory)]);
  expect(verdicts).toEqual([...series(6, () => ['retake', false]), ['retake', true]]);
});

it('long steps that go round in circles give way to short ones', () => {
  const { memory, steps } = easing();
  steps(series(31, (k) => 3 * (-1) ** k));
  expect(memory).toMatchObject({ holding: 'free', cfl: 100, best: null });
});
