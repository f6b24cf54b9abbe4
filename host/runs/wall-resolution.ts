import { describePoint } from '../../meshes/topology/edges.ts';
import { proposedYPlus } from '../../solver/case/wall-spacing.ts';
import { quote } from '../../solver/formula/suggest.ts';
import type { Problem } from '../../solver/problem.ts';
import type { WallProfile } from '../../solver/solution.ts';

/** Past this y⁺ the friction is several per cent off with any model. */
const MOST_Y_PLUS = 2;
/** A sharp leading edge always has a few faces past it. */
const SPARED_SHARE = 0.05;
/** Of the mean y⁺ with SST: where its loss of friction rounds to 3 %, and where that is 1 %. */
const SST_Y_PLUS = { most: 0.3, wanted: 0.1 };

const short = (value: number, digits = 2): number => Number(value.toPrecision(digits));

/** Fitted to the NACA 0012 and the flat plate, on which it holds to a tenth of itself up to y⁺ 1.1. */
const frictionLostBySst = (yPlus: number): number => (0.105 * yPlus) / (1 + 0.85 * yPlus);

/** Each face counts by its share of the friction, so that a leading edge or a dead-water region does not decide. */
function meanYPlus({ columns: { x, y, shear = [], yPlus = [] } }: WallProfile): number {
  let [sum, total] = [0, 0];
  yPlus.forEach((value, face) => {
    // The nearer neighbour, since the other may lie on another stretch of the wall.
    const gaps = [face - 1, face + 1].map((other) => Math.hypot(x[other] - x[face], y[other] - y[face]));
    const weight = Math.abs(shear[face]) * Math.min(...gaps.filter(Number.isFinite));
    [sum, total] = [sum + weight * value, total + weight];
  });
  return sum / total;
}

function remedy(times: number, sizedFor: number | undefined, proposed: number): string {
  if (sizedFor === undefined) return `Make the first cell about ${short(times)} times thinner.`;
  const wanted =
    sizedFor > proposed && sizedFor / times > proposed / 2 ? proposed : short(sizedFor / times, 1);
  return `Set mesh.yPlus to ${wanted}.`;
}

/** Says which walls have cells too thick for the problem's turbulence model, or without a problem for any. */
export function wallResolutionNotes(walls: WallProfile[], problem?: Problem): string[] {
  const model = problem?.physics.equations === 'rans' ? problem.physics.turbulence : 'sa';
  const advice = (times: number): string => remedy(times, problem?.wording.yPlus, proposedYPlus(model));
  return walls.flatMap((wall) => {
    const { x, y, yPlus = [] } = wall.columns;
    const opening = `The mesh is too coarse at the wall ${quote(wall.name)}`;
    const mean = meanYPlus(wall);
    const share = yPlus.filter((value) => value > MOST_Y_PLUS).length / yPlus.length;
    if (share > SPARED_SHARE) {
      const worst = yPlus.reduce((best, value, face) => (value > yPlus[best] ? face : best), 0);
      const [needs, times] =
        model === 'sa'
          ? ['The turbulence model needs about 1', yPlus[worst]]
          : [`SST needs about ${SST_Y_PLUS.wanted}`, mean / SST_Y_PLUS.wanted];
      return (
        `${opening}: y⁺ is above ${MOST_Y_PLUS} on ${Math.round(100 * share)} % of its faces, ` +
        `and ${short(yPlus[worst])} at ${describePoint([x[worst], y[worst]])}. ${needs}, so friction, heat flux ` +
        `and separation are unreliable. ${advice(times)}`
      );
    }
    if (model === 'sa' || !(mean > SST_Y_PLUS.most)) return [];
    return (
      `${opening} for SST: y⁺ is ${short(mean)} on average, which makes the friction, and the drag that comes ` +
      `of it, about ${Math.round(100 * frictionLostBySst(mean))} % too low. ${advice(mean / SST_Y_PLUS.wanted)}`
    );
  });
}
