import { InputError } from '../../common/input-error.ts';
import { isLineMesh } from '../mesh.ts';
import type { Mesh } from '../mesh.ts';
import { rangeWithout } from '../topology/edges.ts';
import { meshJoins } from '../topology/joins.ts';
import { refuseTooManyCells } from './build.ts';
import { channelMesh } from './channels.ts';
import { rekeyed, underKey } from './context.ts';
import type { GeneratorContext } from './context.ts';
import { applyOperations, cellsAfter } from './operations.ts';
import { mappingMesh, patchMesh } from './patch.ts';
import type { GeneratorSpec, SpecOf } from './schema.ts';
import { lineMesh, rectangleMesh, ringMesh } from './shapes.ts';

export type { GeneratorContext } from './context.ts';

/** The cells that a spec will give, without building it. Refuses one that passes the limit at any stage. */
export function plannedCells(spec: GeneratorSpec): number {
  const isBlocks = spec.generator === 'blocks';
  const built = isBlocks
    ? spec.blocks.reduce((sum, part, n) => sum + underKey(`blocks.${n}`, () => plannedCells(part)), 0)
    : spec.cells.reduce((product, cells) => product * cells);
  refuseTooManyCells(built, isBlocks ? 'blocks' : 'cells');
  const cells = cellsAfter(built, (isBlocks ? spec.blocks[0] : spec).cells.length, spec);
  refuseTooManyCells(cells, 'refine');
  return cells;
}

async function blocksMesh(spec: SpecOf<'blocks'>, context: GeneratorContext): Promise<Mesh> {
  const parts: Mesh[] = [];
  for (const [n, part] of spec.blocks.entries()) {
    const key = `blocks.${n}`;
    const warn = (inner: string, reason: string): void => context.warn(`${key}.${inner}`, reason);
    parts.push(
      await generateMesh(part, { ...context, warn }).catch((error) => Promise.reject(rekeyed(error, key))),
    );
    if (isLineMesh(parts[n]) !== isLineMesh(parts[0]))
      throw new InputError('1D and 2D blocks cannot be mixed', { key });
  }
  const mesh = {
    blocks: parts.map(({ blocks: [block] }, n) => ({ ...block, name: `${block.name} ${n + 1}` })),
  };
  const joined = meshJoins(mesh).flatMap(({ a, b }) => [a, b]);
  const boundaries = parts
    .flatMap((part, block) =>
      (part.boundaries ?? []).map((named) => ({ ...named, range: { ...named.range, block } })),
    )
    .flatMap((named) => rangeWithout(named.range, joined).map((range) => ({ ...named, range })));
  return { ...mesh, boundaries };
}

async function build(spec: GeneratorSpec, context: GeneratorContext): Promise<Mesh> {
  switch (spec.generator) {
    case 'line':
      return lineMesh(spec);
    case 'box':
    case 'wavy':
      return rectangleMesh(spec);
    case 'annulus':
    case 'sector':
      return ringMesh(spec);
    case 'ramp':
    case 'bump':
    case 'nozzle':
    case 'channel':
      return channelMesh(spec, context);
    case 'patch':
      return patchMesh(spec, context);
    case 'mapping':
      return mappingMesh(spec, context);
    case 'airfoil':
      return (await import('./airfoil/airfoil-mesh.ts')).airfoilMesh(spec, context);
    case 'blocks':
      return blocksMesh(spec, context);
  }
}

/** Builds a validated spec and applies its operations. The keys of its InputErrors are relative to the spec. */
export async function generateMesh(spec: GeneratorSpec, context: GeneratorContext): Promise<Mesh> {
  plannedCells(spec);
  const unitReynolds = context.unitReynolds && context.unitReynolds * Math.abs([spec.scale ?? 1].flat()[0]);
  return applyOperations(await build(spec, { ...context, unitReynolds }), spec);
}
