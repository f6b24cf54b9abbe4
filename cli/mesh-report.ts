import type { EdgeInfo, MeshInfo } from '../meshes/info.ts';
import { describeCell } from '../meshes/quality/cells.ts';
import { QUALITY_MEASURES, type QualityName } from '../meshes/quality/measures.ts';
import type { Histogram } from '../meshes/quality/summary.ts';
import { counted, figure, table } from './output.ts';

const LISTED = 40;
const LISTED_FOLDS = 10;

const edge = ({ block, side, nodes }: EdgeInfo): string => `block ${block} ${side} ${nodes[0]}..${nodes[1]}`;

function section(title: string, rows: string[][], total = rows.length): string[] {
  const shown = rows.slice(0, LISTED);
  const more = total > shown.length ? [`  and ${total - shown.length} more`] : [];
  return rows.length === 0 ? [] : ['', title, ...table(shown, '  '), ...more];
}

/** A bin with a single cell still shows, since the few bad cells are the point. */
function sparkline({ counts }: Histogram): string {
  const most = Math.max(...counts);
  return counts.map((count) => '·▁▂▃▄▅▆▇█'[Math.ceil((8 * count) / most)]).join('');
}

function qualityRows({ quality }: MeshInfo): string[][] {
  return Object.entries(quality).map(([name, { min, mean, max, histogram, worst }]) => {
    const isEven = histogram.counts.length === 1;
    return [
      QUALITY_MEASURES[name as QualityName].label,
      ...[min, mean, max].map((value) => figure(value, 4)),
      ...(isEven ? [] : [sparkline(histogram), `${worst[0].block}: (${worst[0].i}, ${worst[0].j})`]),
    ];
  });
}

export function describeMesh(title: string, info: MeshInfo): string[] {
  const { blocks, bounds, dimensions, foldedCells } = info;
  const extents = bounds
    .slice(0, dimensions)
    .map(([low, high], axis) => `${'xy'[axis]} from ${figure(low)} to ${figure(high)}`);
  const folds = info.folded.slice(0, LISTED_FOLDS).map((cell) => [describeCell(cell)]);
  return [
    title,
    `  ${counted(info.cells, 'cell')} in ${counted(blocks.length, 'block')}, ${dimensions === 1 ? 'length' : 'area'} ${figure(info.area, 8)}`,
    `  ${extents.join(', ')}`,
    ...section(
      'Blocks',
      blocks.map(({ name, nodes, topology, handedness }, index) => [
        String(index + 1),
        name,
        `${nodes.join(' × ')} nodes`,
        `${topology}-grid`,
        `${handedness}-handed`,
      ]),
    ),
    ...section(
      `Joins, from the ${info.joinsFrom}`,
      info.joins.map(({ a, b }) => [edge(a), 'meets', edge(b)]),
    ),
    ...section(
      'Named boundaries',
      info.boundaries.map((named) => [edge(named), named.name, named.proposed ?? '']),
    ),
    ...section('Quality', [
      ['', 'least', 'mean', 'most', 'histogram', 'worst at block: (i, j)'],
      ...qualityRows(info),
    ]),
    '',
    `The time step is limited by ${describeCell(info.limitingCell)}.`,
    ...(foldedCells === 0
      ? ['No cell is folded.']
      : section(`${counted(foldedCells, 'folded cell')}, so a run is refused`, folds, foldedCells)),
  ];
}
