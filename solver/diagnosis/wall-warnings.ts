import { InputError } from '../../common/input-error.ts';
import { describePoint, type Point } from '../../meshes/topology/edges.ts';
import { sampledTimes } from '../case/given-ranges.ts';
import { quote } from '../formula/suggest.ts';
import type { Problem, ScalarField, Warning } from '../problem.ts';
import { along, facesByNode, outlineOf, type OutlineFace } from './outline.ts';
import { rounded } from './wording.ts';

/** Of the wall's speed: what a direction that was typed with three digits leaves over. */
const ROUNDING = 1e-3;
/** In radians. A wall that turns by more between two faces has a corner, not a curve. */
const CORNER = 0.3;

/** A velocity along a curved wall crosses its flat faces by up to the angle between them. */
function allowedShare(face: OutlineFace, facesAt: (node: Point) => OutlineFace[]): number {
  const turns = face.ends
    .flatMap(facesAt)
    .map(({ normal }) => Math.acos(Math.min(along(normal, face.normal), 1)));
  return ROUNDING + Math.max(0, ...turns.filter((turn) => turn < CORNER));
}

function largestCrossing(
  faces: OutlineFace[],
  [u, v]: [ScalarField, ScalarField],
  times: number[],
): { speed: number; at?: Point } {
  const facesAt = facesByNode(faces);
  let largest: { speed: number; at?: Point } = { speed: 0 };
  try {
    for (const t of times) {
      for (const face of faces) {
        const velocity: Point = [u(...face.middle, t), v(...face.middle, t)];
        const speed = Math.abs(along(velocity, face.normal));
        if (speed > largest.speed && speed > allowedShare(face, facesAt) * Math.hypot(...velocity))
          largest = { speed, at: face.middle };
      }
    }
  } catch (error) {
    // A formula that goes bad later is the run's to report.
    if (!(error instanceof InputError)) throw error;
  }
  return largest;
}

/** A no-slip wall only slides, so suction or blowing that is given as its velocity is lost. */
export function droppedWallVelocities(problem: Problem): Warning[] {
  const { conditions, time } = problem;
  const outline = conditions.some(({ type }) => type === 'no-slip-wall') ? outlineOf(problem) : [];
  return conditions.flatMap((condition) => {
    if (condition.type !== 'no-slip-wall') return [];
    const changes = !time.steady && condition.velocity.some(({ dependsOnTime }) => dependsOnTime);
    const { speed, at } = largestCrossing(
      outline.filter((face) => face.condition === condition),
      condition.velocity,
      changes ? sampledTimes(time.end < Infinity ? time.end : 1) : [0],
    );
    if (!at) return [];
    const reason = `The velocity of the wall ${quote(condition.name)} has a part along its normal, ${rounded(speed)} at ${describePoint(at)}, which is dropped: a wall only slides along itself, and this gives no suction or blowing.`;
    return { key: `${condition.key}.velocity`, reason };
  });
}
