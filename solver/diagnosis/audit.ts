// A finished run, held against what physics allows. Each limit is wide enough for a sound run on a coarse mesh.
import { cellPlace, describeCell } from '../../meshes/quality/cells.ts';
import { AIR } from '../case/freestream.ts';
import { extremes } from '../case/given-ranges.ts';
import { givenBy, indexOfLargest, type FinishedFlow, type GasPhysics } from './finished-flow.ts';
import { crampedShockNotes } from './cramped-shock.ts';
import { gainedTotalsNotes } from './gained-totals.ts';
import { noseNotes } from './nose.ts';
import { stallNotes } from './stall.ts';
import { strayTurbulenceNotes } from './stray-turbulence.ts';
import { degreesPerKelvin } from './viscosity-warnings.ts';

/** Kelvin. Here air's specific heat is a quarter above its cold value, and its oxygen begins to dissociate. */
const HOTTEST_PERFECT_AIR = 2000;
/** A reservoir of up to this many kelvin may hold burnt gas, whose constants the user has chosen. */
const HOTTEST_FLAME = 3700;
/** What a solution may overshoot that reservoir by. */
const OVERSHOOT = 1.05;

function hotAirNotes(
  { problem, fields: { rho, p } }: FinishedFlow,
  { gamma, gasConstant }: GasPhysics,
): string[] {
  const scale = degreesPerKelvin(gasConstant);
  // Another γ is the user's own allowance for a real gas.
  if (!scale || Math.abs(gamma - AIR.gamma) > 0.02) return [];
  const kelvins = p.map((pressure, cell) => pressure / (rho[cell] * gasConstant * scale));
  const hottest = indexOfLargest(kelvins);
  const [, reservoir] = extremes(givenBy(problem, 'total-inlet'), 'temperature');
  const burnt = reservoir <= scale * HOTTEST_FLAME ? (OVERSHOOT * reservoir) / scale : 0;
  if (kelvins[hottest] <= Math.max(HOTTEST_PERFECT_AIR, burnt)) return [];
  return [
    `The air reaches ${Math.round(kelvins[hottest])} K in ${describeCell(cellPlace(problem.mesh, hottest))}. Above about ${HOTTEST_PERFECT_AIR} K it is no perfect gas: it vibrates and dissociates, and so is cooler and denser than this. Temperatures, heating and the places of shocks are unreliable; wall pressures are less affected.`,
  ];
}

/** `isSteady` says that the flow has stopped changing. One that has not may truly gain pressure and heat. */
export function auditNotes(flow: FinishedFlow, isSteady: boolean): string[] {
  const { physics } = flow.problem;
  if (physics.equations === 'advection') return [];
  return [
    ...(isSteady
      ? [
          ...crampedShockNotes(flow, physics),
          ...gainedTotalsNotes(flow, physics),
          ...noseNotes(flow, physics),
          ...stallNotes(flow),
        ]
      : []),
    ...strayTurbulenceNotes(flow),
    ...hotAirNotes(flow, physics),
  ];
}
