import type { Mesh, NamedBoundary, ProposedType } from '../../mesh.ts';
import { pointRange } from './ranges.ts';
import { rising } from '../../topology/edges.ts';
import { FULL_NAME } from './read.ts';
import { keptName, sole } from './tree.ts';
import type { TreeNode } from './write-adf.ts';

/** What is known of a boundary beyond its proposed type: a narrower type, and the values that it imposes. */
export interface Imposed {
  type?: string;
  dirichlet?: TreeNode[];
  neumann?: TreeNode[];
}

/** A periodic boundary is a join, unless it has no partner. */
const CONDITIONS: Record<ProposedType, string> = {
  'slip-wall': 'BCWallInviscid',
  'no-slip-wall': 'BCWallViscous',
  symmetry: 'BCSymmetryPlane',
  axis: 'BCDegenerateLine',
  farfield: 'BCFarfield',
  'pressure-outlet': 'BCOutflowSubsonic',
  'total-inlet': 'BCInflowSubsonic',
  dirichlet: 'BCDirichlet',
  neumann: 'BCExtrapolate',
  periodic: 'UserDefined',
};

function dataSets(type: string, { dirichlet = [], neumann = [] }: Imposed): TreeNode[] {
  const data = Object.entries({ DirichletData: dirichlet, NeumannData: neumann })
    .filter(([, children]) => children.length > 0)
    .map(([name, children]) => ({ name, label: 'BCData_t', children }));
  // A data set must have a simple type, and the far field is a compound one.
  return data.length > 0 ? [sole('BCDataSet', type === 'BCFarfield' ? 'BCGeneral' : type, data)] : [];
}

/**
 * The conditions of each block, and a family for each name, which is how viewers and solvers group the pieces of one
 * boundary. `give` names the children of the base.
 */
export function conditionNodes(
  mesh: Mesh,
  boundaries: NamedBoundary[],
  give: (text: string) => string,
  imposed?: Map<NamedBoundary, Imposed>,
): { conditions: TreeNode[][]; families: TreeNode[] } {
  const families = new Map<string, TreeNode>();
  const conditions = mesh.blocks.map((): TreeNode[] => []);
  for (const [index, boundary] of boundaries.entries()) {
    const { name, range, proposed } = boundary;
    const values = imposed?.get(boundary) ?? {};
    const type = values.type ?? (proposed ? CONDITIONS[proposed] : 'UserDefined');
    // A family has one type, though a name may have several.
    const key = `${type} ${name}`;
    const given = families.get(key)?.name ?? give(name);
    const children = [sole('FamilyBC', type), ...keptName(FULL_NAME, name, given)];
    families.set(key, { name: given, label: 'Family_t', children });
    conditions[range.block].push({
      name: `boundary ${index + 1}`,
      label: 'BC_t',
      data: type,
      children: [pointRange(mesh, rising(range)), sole('FamilyName', given), ...dataSets(type, values)],
    });
  }
  return { conditions, families: [...families.values()] };
}
