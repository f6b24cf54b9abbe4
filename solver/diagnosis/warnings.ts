// What is allowed in a case, but is more likely a slip than a wish.
import { pointVortexOf } from '../boundaries/point-vortex.ts';
import { quote } from '../formula/suggest.ts';
import type { Problem, Warning } from '../problem.ts';
import { coarseWall, unsuitedModels } from './model-warnings.ts';
import { defaultLength } from './reference-warnings.ts';
import { frozenFormulas, hopelessSteps, snapshotFlood, unstableCfl } from './time-warnings.ts';
import { viscosityUnits } from './viscosity-warnings.ts';
import { droppedWallVelocities } from './wall-warnings.ts';
import { rounded } from './wording.ts';

export type { Warning };

/** Two sizes that differ by this factor are more likely in different units. */
const FAR_APART = 100;
const QUANTITIES = { p: 'pressure', rho: 'density', temperature: 'temperature' } as const;

function slipWalls({ physics, conditions }: Problem): Warning[] {
  if (!('viscosity' in physics) || physics.viscosity.value === 0) return [];
  return conditions
    .filter(({ type }) => type === 'slip-wall')
    .map(({ key, name }) => ({
      key: `${key}.type`,
      reason: `The flow is viscous, but ${quote(name)} is a slip wall, with no friction and no boundary layer. Use no-slip-wall for a real wall, or symmetry for a mirror plane.`,
    }));
}

/** Each boundary against the initial state, in the first quantity in which they lie far apart. */
export function mismatchedStates(
  { given, conditions }: Pick<Problem, 'given' | 'conditions'>,
  start = 'the initial state',
): Warning[] {
  const initial = given.find(({ key }) => key === 'initial');
  return conditions.flatMap(({ key, name, type }) => {
    const own = given.find((range) => range.key === key);
    for (const quantity of ['p', 'rho', 'temperature'] as const) {
      const [inside, outside] = [initial?.[quantity], own?.[quantity]];
      if (!inside || !outside) continue;
      const isAbove = outside[0] > FAR_APART * inside[1];
      // A nozzle may well blow into a far lower pressure.
      const gap = type === 'pressure-outlet' ? 10 * FAR_APART : FAR_APART;
      if (!isAbove && gap * outside[1] >= inside[0]) continue;
      const [there, here] = (isAbove ? [outside[0], inside[1]] : [outside[1], inside[0]]).map(rounded);
      const reason = `The ${QUANTITIES[quantity]} is ${there} at ${quote(name)}, and ${here} in ${start}. Check that both are in the same units.`;
      return { key, reason };
    }
    return [];
  });
}

function idleOptions(problem: Problem): Warning[] {
  const { conditions, time, reference, physics } = problem;
  return conditions.flatMap((condition) => {
    const found: Warning[] = [];
    const warn = (key: string, reason: string): number =>
      found.push({ key: `${condition.key}.${key}`, reason });
    const name = quote(condition.name);
    if (condition.sponge && time.steady)
      warn('sponge', `The sponge of ${name} is left out: a steady run has no waves to absorb.`);
    if (condition.type === 'farfield' && condition.vortexCorrection && !pointVortexOf(problem))
      warn(
        'vortexCorrection',
        `The vortex correction of ${name} is left out: it needs a body in a steady, subsonic, plane stream.`,
      );
    if (condition.type === 'total-inlet' && reference && physics.equations !== 'advection') {
      const { rho, u, v, p } = reference.state;
      const heating = 1 + (((physics.gamma - 1) / 2) * rho * (u * u + v * v)) / (physics.gamma * p);
      const [totalPressure] = problem.given.find(({ key }) => key === condition.key)?.p ?? [0];
      const isItsReservoir =
        Math.abs((p * heating ** (physics.gamma / (physics.gamma - 1))) / totalPressure - 1) < 1e-3;
      if (isItsReservoir && heating > (physics.gamma + 1) / 2)
        warn(
          'type',
          `The stream is supersonic, but gas enters the total inlet ${name} at Mach 1 at most. Use farfield, unless a nozzle is to speed it up.`,
        );
    }
    return found;
  });
}

const FINDERS = [
  slipWalls,
  mismatchedStates,
  hopelessSteps,
  unstableCfl,
  idleOptions,
  defaultLength,
  viscosityUnits,
  droppedWallVelocities,
  frozenFormulas,
  snapshotFlood,
  unsuitedModels,
  coarseWall,
];

export function warningsOf(problem: Problem): Warning[] {
  return [...problem.wording.meshWarnings, ...FINDERS.flatMap((find) => find(problem))];
}
