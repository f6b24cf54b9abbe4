// Whether "converged" means one right answer, and whether Newton's method has the right derivatives.
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { INVISCID_JACOBIANS, inviscidJacobianGap, viscousJacobianGap } from '../../test/solver/jacobian.ts';
import { answerCase, FAY_RIDDELL } from '../../test/solver/answer-cases.ts';
import { orderOf } from '../../test/solver/support.ts';
import {
  describeTrial,
  randomTrials,
  solveThreeWays,
  spreadOf,
  type Trial,
  type Ways,
} from './airfoil-trials.ts';
import { atLeast, atMost, near, ofOrder, type Section } from './bounds.ts';
import { each, exponent, run, table } from './report.ts';

const SWEEP = { seed: 2026, cases: 100 };

type Solved = { trial: Trial; ways: Ways };

/** One trial on each core at a time. */
async function solveAll(trials: Trial[]): Promise<Solved[]> {
  const solved: Solved[] = [];
  const queue = trials.entries();
  const work = async (): Promise<void> => {
    for (const [n, trial] of queue) {
      const folder = mkdtempSync(join(tmpdir(), 'shockline-sweep-'));
      const ways = await solveThreeWays(trial, folder).finally(() => rmSync(folder, { recursive: true }));
      solved[n] = { trial, ways };
      const answers = Object.values(ways).map(
        ({ outcome, state, forces }) =>
          `${outcome ?? state} ${forces?.lift.toFixed(4)} ${forces?.drag.toFixed(5)}`,
      );
      console.log(`${n + 1}. ${describeTrial(trial)}: ${answers.join(', ')}`);
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  return solved;
}

const hasConverged = ({ ways }: Solved): boolean => Object.values(ways).every(({ converged }) => converged);
const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];
const notesOf = ({ ways }: Solved): string[] => Object.values(ways).flatMap(({ notes }) => notes ?? []);
const isStalled = (note: string): boolean => note.startsWith('The flow is separated over');

export const turbulentSweep: Section = async () => {
  const solved = await solveAll(randomTrials(SWEEP.seed, SWEEP.cases));
  const rows = (['sa', 'sst'] as const).map((model) => {
    const own = solved.filter(({ trial }) => trial.model === model);
    const converged = own.filter(hasConverged);
    const works = (['cold', 'fromOwn', 'fromOther'] as const).map((way) =>
      Math.round(median(converged.map(({ ways }) => ways[way].work ?? NaN))),
    );
    const separated = converged.filter((one) => notesOf(one).some(isStalled));
    return [`\`${model}\``, own.length, converged.length, separated.length, ...works];
  });
  const spreads = solved.map(({ ways }) => spreadOf(ways));
  const unconverged = solved.filter((one) => !hasConverged(one));
  const accused = solved.filter((one) => hasConverged(one) && !notesOf(one).every(isStalled));
  for (const one of accused) console.log(`${describeTrial(one.trial)}: ${notesOf(one).join(' ')}`);
  const widest = (name: 'lift' | 'drag'): number => Math.max(...spreads.map((spread) => spread[name]));
  return [
    table(
      ['Model', 'Cases', 'Converged', 'Noted as separated', 'Work, cold', 'From its own', 'From the other'],
      rows,
    ),
    atLeast('Cases that converge all three ways', solved.length - unconverged.length, 95, 'All but five'),
    atMost('Largest spread of lift, over 1 % or 0.003', widest('lift'), 1, 'One answer'),
    atMost('Largest spread of drag, over 2 %', widest('drag'), 1, 'The same'),
    atMost('Converged cases with any other note', accused.length, 0, 'None'),
    unconverged.map(({ trial }) => `- Not converged: ${describeTrial(trial)}.`).join('\n'),
  ];
};

export const noseHeating: Section = async () => {
  const counts = [40, 80, 120, 160, 180, 200, 240];
  const results = await each(counts, (cells: number) =>
    run(answerCase('hemisphere'), [`mesh.cells=[${cells},64]`]),
  );
  const heating: number[] = results.map(({ outcome, walls }) =>
    outcome === 'converged' ? walls[0].columns.heatFlux[0] / 1000 : NaN,
  );
  const [least, most] = [Math.min(...heating), Math.max(...heating)];
  const theory = FAY_RIDDELL / 1000;
  return [
    table(
      ['Cells along the wall', ...counts],
      [['Heat flux at the axis, kW/m²', ...heating.map((value) => value.toFixed(1))]],
    ),
    near('The least of these', least, theory, { percent: 10 }, 'Fay and Riddell'),
    near('The largest', most, theory, { percent: 10 }, 'The same'),
    atMost('The largest over the least, less 1', most / least - 1, 0.06, 'One answer'),
  ];
};

export const jacobian: Section = async () => {
  const cases = Object.entries(INVISCID_JACOBIANS);
  const gaps: number[] = await each(cases, ([, [source, sets]]) => inviscidJacobianGap(source, sets));
  const [coarse, fine] = await each([16, 32], viscousJacobianGap);
  return [
    table(
      ['Case', 'Relative gap'],
      cases.map(([name], k) => [name, exponent(gaps[k])]),
    ),
    atMost('The largest of these', Math.max(...gaps), 1e-5, 'Finite differences'),
    ofOrder('Order of the gap in the viscous terms, from 16 to 32 cells a wave', orderOf(coarse, fine), 2),
  ];
};
