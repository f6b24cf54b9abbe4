import { InputError } from '../../../common/input-error.ts';
import {
  overset,
  unstructured,
  type Grid,
  type GridBlock,
  type GridMap,
  type IndexBox,
  type Triple,
} from '../grid.ts';
import { LIMITS, SizeBudget } from '../limits.ts';
import { AXISYMMETRIC_ADVICE } from '../wedge.ts';
import type { CgnsNode } from './node.ts';

/** The descriptor in which our writer keeps a name that CGNS does not allow. */
export const FULL_NAME = 'ShocklineName';
/** Likewise the name of the boundary at the far end of a periodic join. */
export const DONOR_NAME = 'ShocklineDonorName';

/** What the axis of an axisymmetric base is called. In any other, these are the collapsed faces of a 3D mesh. */
const AXIS_TYPES = ['BCDegenerateLine', 'BCSymmetryPolar'];

const nameOf = (node: CgnsNode): string => node.child('Descriptor_t', FULL_NAME)?.text() ?? node.name;

/** Leaves out the ghost layers that a Rind node declares. */
function readCoordinate(array: CgnsNode, size: Triple, rind: Float64Array | undefined): Float64Array {
  const before = size.map((_, axis) => rind?.[2 * axis] ?? 0);
  const stored = size.map((count, axis) => before[axis] + count + (rind?.[2 * axis + 1] ?? 0));
  const shape = array.shape();
  if (rind?.some((layers) => layers < 0) || stored.some((count, axis) => count !== (shape[axis] ?? 1))) {
    throw new InputError(
      `this array is ${shape.join(' × ')} but its zone is ${stored.join(' × ')}`,
      array.place,
    );
  }
  const values = array.numbers(LIMITS.nodes);
  if (!rind) return values;
  const [ni, nj, nk] = size;
  const inner = new Float64Array(ni * nj * nk);
  for (let row = 0; row < nj * nk; row++) {
    const start =
      before[0] + stored[0] * (before[1] + (row % nj) + stored[1] * (before[2] + Math.floor(row / nj)));
    inner.set(values.subarray(start, start + ni), row * ni);
  }
  return inner;
}

function readZone(zone: CgnsNode, space: number, budget: SizeBudget): GridBlock {
  const type = zone.child('ZoneType_t')?.text() ?? 'Structured';
  if (type !== 'Structured') throw unstructured(`ZoneType is ${type}`, zone.place);
  const counts = zone.numbers(9);
  const [ni, nj = 1, nk = 1] = counts.subarray(0, counts.length / 3);
  const size: Triple = [ni, nj, nk];
  budget.claim(size, () => zone.place);
  const grid = zone.child('GridCoordinates_t', 'GridCoordinates') ?? zone.child('GridCoordinates_t');
  const [x, y, z, radius, angle] = ['X', 'Y', 'Z', 'R', 'Theta'].map((axis) =>
    grid?.child('DataArray_t', `Coordinate${axis}`),
  );
  const arrays = radius && !angle && !y && !(x && z) ? [x ?? z, radius] : [x, y, z];
  if (!grid || arrays.filter(Boolean).length < Math.min(space, 2)) {
    throw new InputError('this zone lacks Cartesian coordinates (CoordinateX, CoordinateY)', zone.place);
  }
  const rind = grid.child('Rind_t')?.numbers(6);
  return {
    name: nameOf(zone),
    size,
    coordinates: arrays.map((array) => array && readCoordinate(array, size, rind)),
  };
}

function rangeBox(range: CgnsNode, block: number): IndexBox {
  const indices = [...range.numbers(6)].map((index) => index - 1);
  return { block, from: indices.slice(0, indices.length / 2), to: indices.slice(indices.length / 2) };
}

/** Undefined unless the listed points fill a box. */
function listBox(list: CgnsNode, block: number): IndexBox | undefined {
  const [width] = list.shape();
  const indices = list.numbers(LIMITS.nodes);
  const corner = (pick: (a: number, b: number) => number): number[] =>
    [...indices.subarray(0, Math.min(width, 3))].map(
      (first, axis) =>
        indices.reduce((best, index, n) => (n % width === axis ? pick(best, index) : best), first) - 1,
    );
  const [from, to] = [corner(Math.min), corner(Math.max)];
  const filled =
    from.reduce((product, low, axis) => product * (to[axis] - low + 1), 1) === indices.length / width;
  return filled ? { block, from, to } : undefined;
}

/** A box of faces or cells as a box of nodes. */
function toNodes({ block, from, to }: IndexBox, location: string, size: Triple): IndexBox {
  const flat = (axis: number): boolean =>
    from[axis] === to[axis] && (from[axis] === 0 || from[axis] >= size[axis] - 2);
  const named = 'IJK'.indexOf(location[0]);
  const wide = from.findIndex((_, axis) => flat(axis) && (size[axis] > 2 || from[axis] === 1));
  const fixed = named >= 0 ? named : wide >= 0 ? wide : from.findIndex((_, axis) => flat(axis));
  const level = from[fixed] === 0 ? 0 : size[fixed] - 1;
  return {
    block,
    from: from.map((index, axis) => (axis === fixed ? level : Math.min(index, to[axis]))),
    to: to.map((index, axis) =>
      axis === fixed ? level : Math.min(Math.max(index, from[axis]) + 1, size[axis] - 1),
    ),
  };
}

function readPatches(
  base: CgnsNode,
  zone: CgnsNode,
  block: number,
  size: Triple,
  notes: string[],
): GridMap['patches'] {
  return (zone.child('ZoneBC_t')?.children('BC_t') ?? []).flatMap((condition) => {
    const [range, list] = [condition.child('IndexRange_t'), condition.child('IndexArray_t', 'PointList')];
    const stated = range ? rangeBox(range, block) : list && listBox(list, block);
    if (!stated) {
      notes.push(
        `The boundary ${JSON.stringify(condition.name)} is not one range of nodes and was left out.`,
      );
      return [];
    }
    const location = condition.child('GridLocation_t')?.text() ?? 'Vertex';
    const box = location === 'Vertex' ? stated : toNodes(stated, location, size);
    const family = condition.child('FamilyName_t')?.text();
    const ownType = condition.text();
    const familyNode = family ? base.child('Family_t', family) : undefined;
    const familyType = familyNode?.child('FamilyBC_t')?.text();
    const statedType = ownType === 'FamilySpecified' && familyType ? familyType : ownType;
    const type = AXIS_TYPES.includes(statedType) && base.child('Axisymmetry_t') ? 'axis' : statedType;
    const name =
      family && family !== 'Unspecified' ? (familyNode ? nameOf(familyNode) : family) : condition.name;
    return [{ name, type, box, place: condition.place }];
  });
}

function readLinks(zones: CgnsNode[], block: number): GridMap['links'] {
  return zones[block].children('ZoneGridConnectivity_t').flatMap((connectivity) => {
    const overlapping =
      connectivity.child('OversetHoles_t') ??
      connectivity
        .children('GridConnectivity_t')
        .find((link) => (link.child('GridConnectivityType_t')?.text() ?? 'Overset') === 'Overset');
    if (overlapping) throw new InputError(overset('it has overset connectivity'), overlapping.place);

    return connectivity.children('GridConnectivity1to1_t').map((link) => {
      const donorName = link.text().split('/').at(-1);
      const donor = zones.findIndex(({ name }) => name === donorName);
      if (donor < 0) throw new InputError(`there is no donor zone ${JSON.stringify(donorName)}`, link.place);
      const [own, other] = ['PointRange', 'PointRangeDonor'].map((name) => link.child('IndexRange_t', name));
      if (!own || !other) throw new InputError('a join needs PointRange and PointRangeDonor', link.place);
      const periodic = link.child('GridConnectivityProperty_t')?.child('Periodic_t');
      return {
        name: nameOf(link),
        donorName: link.child('Descriptor_t', DONOR_NAME)?.text(),
        a: rangeBox(own, block),
        b: rangeBox(other, donor),
        isShifted: periodic?.child('DataArray_t', 'Translation')?.numbers(3).some(Boolean),
        place: link.place,
      };
    });
  });
}

/** Whether the base is axisymmetric as Shockline needs it to be, about the x axis. */
function readAxisymmetry(base: CgnsNode, notes: string[]): boolean {
  const axisymmetry = base.child('Axisymmetry_t');
  if (!axisymmetry) return false;
  const [point, direction] = ['ReferencePoint', 'AxisVector'].map((name) => [
    ...(axisymmetry.child('DataArray_t', `Axisymmetry${name}`)?.numbers(3) ?? []),
  ]);
  const isAboutX = !point[1] && !direction[1];
  const axis = isAboutX
    ? 'the x axis.'
    : `the line through (${point.join(', ')}) along (${direction.join(', ')}), which must be moved onto the x axis.`;
  notes.push(`The mesh is axisymmetric about ${axis} ${AXISYMMETRIC_ADVICE}`);
  return isAboutX;
}

export function readCgns(root: CgnsNode, storage: 'ADF' | 'HDF5'): Grid {
  const bases = root.children('CGNSBase_t').filter((base) => base.child('Zone_t'));
  if (bases.length === 0)
    throw new InputError(`this ${storage} file holds no CGNS base with a zone`, root.place);
  const [base] = bases.toSorted((a, b) => b.numbers(2)[0] - a.numbers(2)[0]);
  const notes =
    bases.length > 1 ? [`Of ${bases.length} bases, only ${JSON.stringify(base.name)} was read.`] : [];
  // By name, as the CGNS library numbers them.
  const zones = base.children('Zone_t').toSorted((a, b) => (a.name < b.name ? -1 : 1));
  const budget = new SizeBudget();
  const blocks = zones.map((zone) => readZone(zone, base.numbers(2)[1], budget));
  const links = zones.flatMap((_, block) => readLinks(zones, block));
  const patches = zones.flatMap((zone, block) => readPatches(base, zone, block, blocks[block].size, notes));
  return {
    format: `CGNS, ${storage}`,
    blocks,
    axisymmetric: readAxisymmetry(base, notes),
    notes,
    map: links.length + patches.length > 0 ? { links, patches } : undefined,
  };
}
