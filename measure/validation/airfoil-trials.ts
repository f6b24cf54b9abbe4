// Random turbulent airfoils, each solved by three ways, through the built library as a user would.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'yaml';
import type * as Library from '../../host/library.entry.ts';
import { proposedYPlus } from '../../solver/case/wall-spacing.ts';
import { seededRandom } from '../../solver/formula/random.ts';

const SECTIONS = ['0009', '0012', '0015', '2412', '4412', '4415'];
/** The angle near which these sections stall or buffet falls between these two Mach numbers. */
const STALL = { slow: { mach: 0.2, angle: 14 }, fast: { mach: 0.82, angle: 3 }, thinShare: 0.8 };
const TRANSONIC = { share: 0.4, from: 0.65 };

export interface Trial {
  model: 'sa' | 'sst';
  naca: string;
  cells: number[];
  mach: number;
  angle: number;
  reynolds: number;
}

export type Ways = Record<'cold' | 'fromOwn' | 'fromOther', Library.RunResult>;

export function randomTrials(seed: number, count: number): Trial[] {
  const random = seededRandom(seed);
  const between = (low: number, high: number): number => low + (high - low) * random();
  const { slow, fast, thinShare } = STALL;
  return Array.from({ length: count }, (_, n) => {
    const naca = SECTIONS[Math.floor(between(0, SECTIONS.length))];
    const fineness = random();
    const mach =
      random() < TRANSONIC.share ? between(TRANSONIC.from, fast.mach) : between(0.1, TRANSONIC.from);
    const pace = Math.max(mach - slow.mach, 0) / (fast.mach - slow.mach);
    const steepest = (slow.angle + pace * (fast.angle - slow.angle)) * (naca === '0009' ? thinShare : 1);
    return {
      model: n % 2 ? 'sst' : 'sa',
      naca,
      cells: [112 + 8 * Math.round(18 * fineness), 32 + 4 * Math.round(8 * fineness)],
      mach: Number(mach.toFixed(3)),
      angle: Number(between(0, steepest).toFixed(2)),
      reynolds: Number((1e6 * 20 ** random()).toPrecision(2)),
    };
  });
}

export const describeTrial = ({ model, naca, cells, mach, angle, reynolds }: Trial): string =>
  `NACA ${naca}, \`${model}\`, ${cells.join('×')}, Mach ${mach}, ${angle}°, Re ${reynolds.toExponential().replace('+', '')}`;

function caseText({ model, naca, cells, mach, angle, reynolds }: Trial): string {
  return stringify({
    freestream: { mach, angle, reynolds },
    physics: { equations: 'rans', turbulence: model },
    mesh: { generator: 'airfoil', naca, cells, yPlus: proposedYPlus(model) },
    boundaries: [
      { name: 'wall', type: 'no-slip-wall' },
      { name: 'farfield', type: 'farfield' },
    ],
    time: { steady: {} },
  });
}

/** On one thread. The run folders are left in `folder`. */
export async function solveThreeWays(trial: Trial, folder: string): Promise<Ways> {
  const library = new URL('../../dist/node/library.js', import.meta.url);
  const { runCase }: typeof Library = await import(/* @vite-ignore */ library.href);
  const file = join(folder, 'case.yaml');
  mkdirSync(folder, { recursive: true });
  writeFileSync(file, caseText(trial));
  const run = (name: string, set: Library.Changes = {}): Promise<Library.RunResult> =>
    runCase(file, { out: join(folder, name), threads: 1, set });
  const cold = await run('cold');
  const other = await run('other', { 'physics.turbulence': trial.model === 'sa' ? 'sst' : 'sa' });
  return {
    cold,
    fromOwn: await run('from-own', { 'initial.from': cold.folder }),
    fromOther: await run('from-other', { 'initial.from': other.folder }),
  };
}

/** How far apart the answers that claim convergence are: lift in units of 1 % or 0.003, and drag of 2 %. */
export function spreadOf(ways: Ways): { lift: number; drag: number } {
  const forces = Object.values(ways).flatMap(({ converged, forces }) => (converged && forces) || []);
  const spread = (name: 'lift' | 'drag', share: number, least = 0): number => {
    const values = forces.map((force) => force[name]);
    const allowed = Math.max(share * Math.min(...values.map(Math.abs)), least);
    return values.length < 2 ? 0 : (Math.max(...values) - Math.min(...values)) / allowed;
  };
  return { lift: spread('lift', 0.01, 0.003), drag: spread('drag', 0.02) };
}
