import { quote } from '../formula/suggest.ts';
import type { Problem, Warning } from '../problem.ts';
import { oncomingStream } from './oncoming.ts';
import { bodiesIn, extentOf, lengthOf, outlineOf, type Body } from './outline.ts';
import { rounded } from './wording.ts';

/** A coarse polygon, or a tail that was closed, misses its chord by less than this share. */
const CLOSE = 0.02;

const widthOf = ({ nodes, isHalf }: Body): number => (isHalf ? 2 : 1) * extentOf(nodes, [0, 1]);

/** A body whose size is not the 1 that stands for a reference length which nobody gave. */
export function defaultLength(problem: Problem): Warning[] {
  const { reference, wording } = problem;
  if (!reference || wording.hasReferenceLength) return [];
  const setsReynolds = wording.viscosityKey === 'freestream.reynolds';
  const hasOwnArea = reference.area !== undefined && reference.area !== Math.PI / 4;
  if (hasOwnArea && !setsReynolds) return [];
  const outline = outlineOf(problem);
  const stream = oncomingStream(problem, outline);
  const bodies = stream ? bodiesIn(outline, stream.direction) : [];
  if (bodies.length === 0) return [];
  const largest = bodies.reduce((best, body) => (lengthOf(body.nodes) > lengthOf(best.nodes) ? body : best));
  const whole = { ...largest, nodes: bodies.flatMap(({ nodes }) => nodes) };
  // Any of these may be what people call its chord or its diameter.
  const sizes = [...bodies, whole].flatMap((body) => [
    lengthOf(body.nodes),
    extentOf(body.nodes, [1, 0]),
    widthOf(body),
  ]);
  if (sizes.some((size) => Math.abs(size / reference.length - 1) <= CLOSE)) return [];

  const [long, wide] = [extentOf(largest.nodes, [1, 0]), widthOf(largest)];
  const size =
    largest.isHalf || wide > long
      ? `${rounded(long)} long and ${rounded(wide)} across`
      : `${rounded(lengthOf(largest.nodes))} long`;
  const spoiled = [!hasOwnArea && 'the force coefficients', setsReynolds && 'the Reynolds number'];
  const reason = `The body ${quote(largest.name)} is ${size}, but reference.length is left at 1, which is then the length in ${spoiled.filter(Boolean).join(' and in ')}. Set reference.length to its chord or diameter.`;
  return [{ key: 'reference.length', reason }];
}
