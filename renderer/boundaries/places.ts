// How a stretch that was picked on the picture is written in a case, and told to the user.
import type { Stretch } from '../../figures/types.ts';
import { isLineMesh, type Mesh } from '../../meshes/mesh.ts';
import { rangeFaceCount, rising } from '../../meshes/topology/edges.ts';
import { freeStretches, nodeShares, writtenShare } from '../../meshes/topology/shares.ts';
import type { Mapping } from '../document/keys.ts';
import type { BoundaryLayout } from './layout.ts';

/** By length, which outlasts a change of the cells. Only node numbers can name a stretch of a join. */
export function placeFor(stretch: Stretch, mesh: Mesh, { meshJoins }: BoundaryLayout): Mapping {
  const { block, side, beyond } = stretch;
  const whole = { side, block: mesh.blocks.length > 1 ? block + 1 : undefined };
  if (isLineMesh(mesh)) return whole;
  const { from, to } = rising(stretch);
  const free = freeStretches(mesh, meshJoins, block, side);
  if (!free.some((part) => part.from <= from && to <= part.to))
    return { ...whole, nodes: [from + 1, to + 1] };
  if (free.length === 1 && rangeFaceCount(free[0]) === to - from) return whole;
  const shares = nodeShares(mesh, meshJoins, block, side);
  return { ...whole, along: [from, beyond?.to ?? to].map((node) => writtenShare(shares, node)) };
}

/** Counted from 1, as the user sees it. */
export function describeStretch({ block, side, from, to, beyond }: Stretch, mesh: Mesh): string {
  const where = mesh.blocks.length > 1 ? `block ${block + 1}, ${side}` : side;
  if (from === to) return where;
  return `${where}, nodes ${from + 1}–${to + 1}${beyond ? ` and ${beyond.from + 1}–${beyond.to + 1}` : ''}`;
}

export function describePlace({ side, block, along, nodes, where, name }: Mapping): string {
  const list = (value: unknown, between = ', '): string => [value].flat().join(between);
  return [
    name,
    block && `block ${list(block)}`,
    list(side),
    along && `along ${list(along, '–')}`,
    nodes && `nodes ${list(nodes, '–')}`,
    where && `where ${where}`,
  ]
    .filter(Boolean)
    .join(', ');
}
