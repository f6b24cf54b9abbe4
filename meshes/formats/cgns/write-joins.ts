import { InputError } from '../../../common/input-error.ts';
import { isLineMesh, type EdgeRange, type Join, type Mesh } from '../../mesh.ts';
import {
  rangeFace,
  rangeFaceCount,
  rangeWithout,
  rising,
  runsAlongJ,
  sidePoint,
} from '../../topology/edges.ts';
import { periodicJoins } from '../../topology/periodic.ts';
import { runsOf, subRange } from '../../topology/face-runs.ts';
import { quantity } from './quantities.ts';
import { pointRange, sizeOf } from './ranges.ts';
import { DONOR_NAME, FULL_NAME } from './read.ts';
import { keptName, sole } from './tree.ts';
import type { TreeNode } from './write-adf.ts';

/** A periodic one has the names of its two boundaries. */
interface Link extends Join {
  names?: [string, string];
}

function periodicity({ blocks }: Mesh, { a, b }: Join): TreeNode {
  const [here, there] = [a, b].map(({ block, side, from }) => sidePoint(blocks[block], side, from));
  const shift = Float32Array.from(sizeOf(blocks[0]), (_, axis) => there[axis] - here[axis]);
  const none = new Float32Array(shift.length);
  const motion = [
    quantity('RotationCenter', none),
    quantity('RotationAngle', none),
    quantity('Translation', shift),
  ];
  return sole('GridConnectivityProperty', undefined, [sole('Periodic', undefined, motion)]);
}

function joinNode(mesh: Mesh, { a, b, names }: Link, name: string, donor: string): TreeNode {
  const [own, other] = a.from <= a.to ? [a, b] : [rising(a), { ...b, from: b.to, to: b.from }];
  // Each of our indices runs along one of the donor's, numbered from 1, or against it.
  const donorAcross = runsAlongJ(other.side) ? 1 : 2;
  const across = donorAcross * (own.side.slice(1) === other.side.slice(1) ? -1 : 1);
  const along = (3 - donorAcross) * Math.sign(other.to - other.from);
  const transform = isLineMesh(mesh) ? [across] : runsAlongJ(own.side) ? [across, along] : [along, across];
  return {
    name,
    label: 'GridConnectivity1to1_t',
    data: donor,
    children: [
      { name: 'Transform', label: '"int[IndexDimension]"', data: transform },
      pointRange(mesh, own),
      pointRange(mesh, other, 'PointRangeDonor'),
      ...(names
        ? [periodicity(mesh, { a, b }), ...keptName(FULL_NAME, names[0]), ...keptName(DONOR_NAME, names[1])]
        : []),
    ],
  };
}

/** The stretches of a join's first range that lie on a rising range, with those that they meet. */
function partsOn({ a, b }: Join, range: EdgeRange): Join[] {
  if (range.block !== a.block || range.side !== a.side) return [];
  if (a.from === a.to) return [{ a, b }];
  const { from, to } = range;
  const isOn = Array.from({ length: rangeFaceCount(a) }, (_, n) => rangeFace(a, n)).map(
    (face) => from <= face && face < to,
  );
  return runsOf(isOn).map((run) => ({ a: subRange(a, run), b: subRange(b, run) }));
}

const reversed = ({ a, b, names }: Link): Link => ({ a: b, b: a, names: names && [names[1], names[0]] });

/** The joins of the boundaries that are proposed as periodic, cut where a name changes. None unless all pair up. */
export function periodicLinks(mesh: Mesh): Link[] {
  const periodic = (mesh.boundaries ?? []).filter(({ proposed }) => proposed === 'periodic');
  const ranges = periodic.map(({ range }) => rising(range));
  const named = (join: Join): [Join, string][] =>
    ranges.flatMap((range, n) =>
      rangeWithout(range, ranges.slice(0, n))
        .flatMap((own) => partsOn(join, own))
        .map((part): [Join, string] => [part, periodic[n].name]),
    );
  try {
    return periodicJoins(mesh, ranges)
      .flatMap(named)
      .flatMap(([join, near]) =>
        named(reversed(join)).map(([part, far]) => reversed({ ...part, names: [far, near] })),
      );
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** For each block. The standard lists a join from both of its sides. */
export function joinNodes(mesh: Mesh, links: Link[], zoneNames: string[]): TreeNode[][] {
  const nodes = mesh.blocks.map((): TreeNode[] => []);
  for (const [index, link] of links.entries()) {
    for (const [letter, own] of Object.entries({ a: link, b: reversed(link) }))
      nodes[own.a.block].push(joinNode(mesh, own, `join ${index + 1}${letter}`, zoneNames[own.b.block]));
  }
  return nodes;
}
