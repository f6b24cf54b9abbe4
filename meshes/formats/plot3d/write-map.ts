import type { EdgeRange, Mesh, NamedBoundary } from '../../mesh.ts';
import { allSides, rangeFace, rangeFaceCount, runsAlongJ } from '../../topology/edges.ts';
import { meshJoins } from '../../topology/joins.ts';
import { proposeCondition } from '../boundary-names.ts';
import { oneLine } from '../dataset.ts';
import { runsOf, UNNAMED } from '../edge-map.ts';
import { CONDITION_COMMENT, OWN_MAP_TITLE } from './read-map.ts';

const FACE_NUMBERS = { imin: 3, imax: 4, jmin: 5, jmax: 6 };

function faceColumns({ block, side, from, to }: EdgeRange): string {
  const ranges = runsAlongJ(side) ? [from + 1, to + 1, 1, 1] : [1, 1, from + 1, to + 1];
  return [block + 1, FACE_NUMBERS[side], ...ranges].join(' ');
}

function boundaryLines({ name, range, proposed }: NamedBoundary): string[] {
  const record = `'${oneLine(name).slice(0, 500).replaceAll("'", "''")}' ${faceColumns(range)}`;
  return proposed === proposeCondition(name) ? [record] : [CONDITION_COMMENT + (proposed ?? UNNAMED), record];
}

/** What is left of each side. Listing it keeps a thin wall from being joined by geometry when it is read back. */
function remainders(mesh: Mesh, used: EdgeRange[]): EdgeRange[] {
  const sides = new Map(
    allSides(mesh).map((side) => [
      `${side.block} ${side.side}`,
      { side, free: new Array<boolean>(rangeFaceCount(side)).fill(true) },
    ]),
  );
  for (const range of used) {
    const free = sides.get(`${range.block} ${range.side}`)?.free ?? [];
    for (let n = 0; n < rangeFaceCount(range); n++) free[rangeFace(range, n)] = false;
  }
  return [...sides.values()].flatMap(({ side, free }) =>
    runsOf(free).map(([from, to]) => ({ ...side, from, to: Math.min(to, side.to) })),
  );
}

/** The Neutral Map File of a mesh, or undefined where its coordinates say everything. */
export function mapText(mesh: Mesh): string | undefined {
  const { blocks, boundaries = [] } = mesh;
  if (!mesh.declaredJoins && boundaries.length === 0) return undefined;
  const joins = meshJoins(mesh);
  const used = [...joins.flatMap(({ a, b }) => [a, b]), ...boundaries.map(({ range }) => range)];
  return [
    OWN_MAP_TITLE,
    '# Block IDIM JDIM KDIM',
    blocks.length,
    ...blocks.map(({ ni, nj }, index) => `${index + 1} ${ni} ${nj} 1`),
    '# Type B1 F1 S1 E1 S2 E2 B2 F2 S1 E1 S2 E2 Swap',
    ...blocks.flatMap(({ ni, nj }, index) =>
      [1, 2].map((face) => `SYMMETRY-Z ${index + 1} ${face} 1 ${ni} 1 ${nj}`),
    ),
    ...joins.map(({ a, b }) => {
      const swap = runsAlongJ(a.side) === runsAlongJ(b.side) ? 'FALSE' : 'TRUE';
      return `ONE_TO_ONE ${faceColumns(a)} ${faceColumns(b)} ${swap}`;
    }),
    ...boundaries.flatMap(boundaryLines),
    ...remainders(mesh, used).map((range) => `${UNNAMED} ${faceColumns(range)}`),
    '',
  ].join('\n');
}
