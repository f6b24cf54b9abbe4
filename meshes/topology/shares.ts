// Places on a side that outlast a change of its cells: shares of its length, with the joined stretches left out.
import type { EdgeRange, Join, Mesh, Side } from '../mesh.ts';
import { rangeWithout, sidePoint, wholeSide } from './edges.ts';

/** A written share lies within this part of the faces beside its node, so that it holds on far finer meshes too. */
const SLACK = 0.02;

export function freeStretches(mesh: Mesh, joins: Join[], block: number, side: Side): EdgeRange[] {
  const joined = joins.flatMap(({ a, b }) => [a, b]);
  return rangeWithout(wholeSide(mesh, block, side), joined);
}

/** For each node of a side of a 2D block, from 0 to 1. It stands still along a join. */
export function nodeShares(mesh: Mesh, joins: Join[], block: number, side: Side): number[] {
  const free = freeStretches(mesh, joins, block, side);
  const lengths = [0];
  for (let k = 0; k < wholeSide(mesh, block, side).to; k++) {
    const [[x0, y0], [x1, y1]] = [k, k + 1].map((node) => sidePoint(mesh.blocks[block], side, node));
    const isFree = free.some(({ from, to }) => from <= k && k < to);
    lengths.push(lengths[k] + (isFree ? Math.hypot(x1 - x0, y1 - y0) : 0));
  }
  return lengths.map((length) => length / lengths[lengths.length - 1] || 0);
}

/** Whether face `k` has its middle between two shares. From a larger to a smaller one, the way leads past the side's end. */
export function liesBetween(shares: number[], k: number, [from, to]: [number, number]): boolean {
  const middle = (shares[k] + shares[k + 1]) / 2;
  return from < to ? from <= middle && middle < to : from <= middle || middle < to;
}

/** A node's share, in as few digits as tell it from its neighbours. */
export function writtenShare(shares: number[], node: number): number {
  const share = shares[node];
  const gaps = [share - shares[node - 1], shares[node + 1] - share].filter((gap) => gap > 0);
  for (let digits = 0; digits < 16; digits++) {
    const written = Number(share.toFixed(digits));
    if (Math.abs(written - share) <= SLACK * Math.min(...gaps)) return written;
  }
  return share;
}
