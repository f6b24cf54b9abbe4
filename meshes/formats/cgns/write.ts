import type { Block, Mesh, MeshField, NamedBoundary } from '../../mesh.ts';
import { meshJoins } from '../../topology/joins.ts';
import type { Chunks } from '../chunks.ts';
import { splitByBlock, type Dataset } from '../dataset.ts';
import { UNNAMED, unnamedRanges } from '../edge-map.ts';
import { quantity } from './quantities.ts';
import { sizeOf } from './ranges.ts';
import { FULL_NAME } from './read.ts';
import { descriptor, keptName, nameGiver, sole, words } from './tree.ts';
import { adfChunks, type TreeNode } from './write-adf.ts';
import { conditionNodes, type Imposed } from './write-conditions.ts';
import { joinNodes, periodicLinks } from './write-joins.ts';

/** The oldest release that has all that is written here; a library refuses files from a later major one. */
const LIBRARY_VERSION = 3.1;
const SOLUTION = 'FlowSolution';

/** What a file can say of a flow besides its fields. */
export interface FlowDescription {
  inSiUnits?: boolean;
  /** For the base, such as the equations and the reference state. */
  nodes?: TreeNode[];
  imposed?: Map<NamedBoundary, Imposed>;
}

const SI_UNITS = [
  sole('DataClass', 'Dimensional'),
  { ...sole('DimensionalUnits'), ...words('Kilogram', 'Meter', 'Second', 'Kelvin', 'Radian') },
];

const ABOUT_X_AXIS = sole('Axisymmetry', undefined, [
  quantity('AxisymmetryReferencePoint', Float32Array.of(0, 0)),
  quantity('AxisymmetryAxisVector', Float32Array.of(1, 0)),
]);

const SOLUTION_OF_INSTANT = sole('ZoneIterativeData', undefined, [
  { name: 'FlowSolutionPointers', label: 'DataArray_t', ...words(SOLUTION) },
]);

const instant = (time: number): TreeNode =>
  sole('BaseIterativeData', [1], [{ name: 'TimeValues', label: 'DataArray_t', data: Float64Array.of(time) }]);

const group = (name: string, children: TreeNode[]): TreeNode[] =>
  children.length > 0 ? [sole(name, undefined, children)] : [];

/** Readers number zones by name, so names that are out of order get their number in front. */
function zoneNames({ blocks }: Mesh, give: (text: string) => string): string[] {
  const names = blocks.map(({ name }) => name).map(nameGiver());
  const ordered = names.every((name, n) => n === 0 || names[n - 1] < name);
  const number = (n: number): string => String(n + 1).padStart(String(names.length).length, '0');
  return names.map((name, n) => give(ordered ? name : `${number(n)} ${name}`));
}

function solutionNodes(block: Block, fields: MeshField[]): TreeNode[] {
  if (fields.length === 0) return [];
  const atCells = fields[0].location === 'cell';
  const shape = sizeOf(block).map((count) => count - Number(atCells));
  const give = nameGiver('GridLocation');
  const arrays = fields.map(({ name, values }) => quantity(give(name), values, shape));
  return [sole(SOLUTION, undefined, [sole('GridLocation', atCells ? 'CellCenter' : 'Vertex'), ...arrays])];
}

export function cgnsChunks(
  dataset: Dataset,
  { inSiUnits, nodes = [], imposed }: FlowDescription = {},
): Chunks {
  const { mesh, title, time } = dataset;
  const head = [
    descriptor('Title', title || ' '),
    ...(inSiUnits ? SI_UNITS : [sole('DataClass', 'NormalizedByUnknownDimensional')]),
    ...(mesh.axisymmetric ? [ABOUT_X_AXIS] : []),
    ...nodes,
    ...(time === undefined ? [] : [instant(time)]),
  ];
  const give = nameGiver(...head.map(({ name }) => name));
  const [joins, periodic] = [meshJoins(mesh), periodicLinks(mesh)];
  const boundaries = [
    ...(mesh.boundaries ?? []).filter(({ proposed }) => proposed !== 'periodic' || periodic.length === 0),
    ...unnamedRanges(mesh, joins).map((range) => ({ name: UNNAMED, range })),
  ];
  const { conditions, families } = conditionNodes(mesh, boundaries, give, imposed);
  const names = zoneNames(mesh, give);
  const links = joinNodes(mesh, [...joins, ...periodic], names);

  const zones = splitByBlock(dataset).map(({ block, fields }, index): TreeNode => {
    const size = sizeOf(block);
    const coordinates = [quantity('CoordinateX', block.x, size), quantity('CoordinateY', block.y, size)];
    const children = [
      sole('ZoneType', 'Structured'),
      ...keptName(FULL_NAME, block.name, names[index]),
      sole('GridCoordinates', undefined, coordinates.slice(0, size.length)),
      ...solutionNodes(block, fields),
      ...group('ZoneBC', conditions[index]),
      ...group('ZoneGridConnectivity', links[index]),
      ...(time === undefined ? [] : [SOLUTION_OF_INSTANT]),
    ];
    const counts = [...size, ...size.map((count) => count - 1), ...size.map(() => 0)];
    return { name: names[index], label: 'Zone_t', data: counts, shape: [size.length, 3], children };
  });

  const dimensions = sizeOf(mesh.blocks[0]).length;
  const children = [...head, ...zones, ...families];
  return adfChunks([
    sole('CGNSLibraryVersion', Float32Array.of(LIBRARY_VERSION)),
    { name: 'Base', label: 'CGNSBase_t', data: [dimensions, dimensions], children },
  ]);
}
