// A section whose flow has left much of one side may have two steady states, or none.
import { quote } from '../formula/suggest.ts';
import type { WallProfile } from '../solution.ts';
import { largest, least, type FinishedFlow } from './finished-flow.ts';

/** Sections reach their most lift at about this share of the chord in reversed flow. */
const STALLED_SHARE = 1 / 3;
/** A bluff body's flow always separates, and has nothing to do with stall. */
const THICKEST = 0.35;

/** The share of the chord over which the flow runs backward, on the side where that is larger. */
function reversedShare({ columns: { x, y, upper, shear } }: WallProfile): number {
  if (!upper || !shear) return 0;
  const [chord, height] = [x, y].map((values) => largest(values) - least(values));
  const lengths = [0, 1].map((side) =>
    shear.reduce((sum, value, face) => {
      const isReversed = value < 0 && shear[face - 1] < 0 && upper[face] === side && upper[face - 1] === side;
      return sum + (isReversed ? Math.abs(x[face] - x[face - 1]) : 0);
    }, 0),
  );
  return height < THICKEST * chord ? largest(lengths) / chord : 0;
}

export function stallNotes({ problem, walls, forces }: FinishedFlow): string[] {
  const { physics } = problem;
  if (physics.equations !== 'rans' || physics.axisymmetric || !forces) return [];
  return walls.flatMap((wall) => {
    const share = reversedShare(wall);
    if (share < STALLED_SHARE) return [];
    return `The flow is separated over ${Math.round(100 * share)} % of the chord of ${quote(wall.name)}, as it is past stall or in buffet. Such a flow can have two steady states, or in truth none, so this answer may be one of several. Compare a finer mesh, a start from a higher and a lower angle with initial.rescale: false, or a run in time.`;
  });
}
