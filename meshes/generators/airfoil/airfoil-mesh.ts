import { InputError } from '../../../common/input-error.ts';
import type { Block, EdgeRange, Mesh, NamedBoundary } from '../../mesh.ts';
import { describeFolded, foldedCells } from '../../quality/folded.ts';
import { wholeSide } from '../../topology/edges.ts';
import type { Point } from '../../topology/edges.ts';
import { between } from '../build.ts';
import { rekeyed } from '../context.ts';
import type { GeneratorContext } from '../context.ts';
import { runningLengths } from '../curves.ts';
import type { SpecOf } from '../schema.ts';
import { growingFrom, interpolate } from '../spacing.ts';
import { sizedSection, type DrawnSection } from './chord.ts';
import { conformalMap } from './conformal-map.ts';
import { cLayout, oLayout } from './layouts.ts';
import type { Layout } from './layouts.ts';
import { planOf, type AirfoilPlan } from './plan.ts';
import { readAirfoil } from './read-airfoil.ts';
import { nacaPoints, refuseCrossing, sectionThrough } from './section.ts';
import type { Section } from './section.ts';
import { outlinesFor } from './tail.ts';

/** A fault of the section is placed on its line of the airfoil file, or else at the key that gives the section. */
function blameSection(error: unknown, { file }: SpecOf<'airfoil'>): unknown {
  const placed = error instanceof InputError && (error.place.line ?? error.place.key) !== undefined;
  return placed ? error : rekeyed(error, file === undefined ? 'naca' : 'file');
}

async function drawnSection(spec: SpecOf<'airfoil'>, context: GeneratorContext): Promise<DrawnSection> {
  const { naca, file, tail, chord } = spec;
  if (file !== undefined && naca !== undefined) throw new InputError('give either naca or file, not both');
  if (file !== undefined) {
    const { points } = readAirfoil(await context.readFile(file), file, context.note);
    return sizedSection(points, chord, (reason) => context.warn('file', reason));
  }
  if (chord !== undefined)
    throw new InputError('is for a coordinate file; scale gives a NACA section its size', { key: 'chord' });
  // YAML reads an unquoted 0012 as the number 12.
  return { points: nacaPoints(String(naca ?? 12).padStart(4, '0'), tail === 'blunt'), nose: 0, size: 1 };
}

/** The grid is laid round a section that spans 0 to 1, so lengths in chords are put in those terms. */
function perSize(plan: AirfoilPlan, size: number): AirfoilPlan {
  const [firstCell, noseSpacing, tailSpacing] = [plan.firstCell, plan.noseSpacing, plan.tailSpacing].map(
    (length) => length && length / size,
  );
  return { ...plan, firstCell, noseSpacing, tailSpacing, farfield: plan.farfield / size };
}

/** The first outline that can be mapped and whose wall does not cross itself; the last is taken as it comes. */
function layOut(spec: AirfoilPlan, [points, ...others]: Point[][]): { section: Section; layout: Layout } {
  try {
    const section = sectionThrough(points);
    const layout = (spec.topology === 'O' ? oLayout : cLayout)(spec, conformalMap(section));
    if (others.length > 0) {
      const last = spec.cells[0] - layout.wakeCells;
      refuseCrossing(Array.from({ length: last - layout.wakeCells + 1 }, (_, n) => layout.ray(last - n, 0)));
    }
    return { section, layout };
  } catch (error) {
    if (error instanceof InputError && others.length > 0) return layOut(spec, others);
    throw error;
  }
}

/** Geometric, but never shrinking outward. */
function layersFrom(cells: number, first: number, spread: number): Float64Array {
  return growingFrom(cells, Math.min(first, 1 / cells)).map((out, j) => between(out, j / cells, spread));
}

/** The nodes of line i. With a first height they are spaced by distance; else the layers are conformal too. */
function lineNodes(layout: Layout, i: number, cells: number, firstCell: number | undefined): Point[] {
  let layers = layersFrom(cells, layout.firstLayer, layout.spread(i));
  const nodes = (): Point[] => Array.from(layers, (out) => layout.ray(i, out));
  if (firstCell === undefined) return nodes();
  for (let pass = 0; pass < 3; pass++) {
    // Near the wall, distance is a power of the parameter, which logarithms make a straight line.
    const lengths = runningLengths(nodes());
    const [from, to] = [lengths, layers].map((values) => values.subarray(1).map(Math.log));
    layers = layersFrom(cells, firstCell / lengths[cells], layout.spread(i) ** 2).map((share, j) =>
      j === 0 || j === cells ? share : Math.exp(interpolate(from, to, Math.log(share * lengths[cells]))),
    );
  }
  return nodes();
}

function fillBlock(spec: SpecOf<'airfoil'>, section: Section, layout: Layout): Block {
  const [around, outward] = spec.cells;
  const [ni, nj] = [around + 1, outward + 1];
  const [x, y] = [new Float64Array(ni * nj), new Float64Array(ni * nj)];
  const copy = (i: number, j: number, sign: number): void => {
    x[j * ni + i] = x[j * ni + around - i];
    y[j * ni + i] = sign * y[j * ni + around - i] || 0;
  };
  for (let i = around; i >= 0; i--) {
    const mirrored = section.symmetric && 2 * i < around;
    if (mirrored || (i === 0 && layout.wakeCells === 0)) {
      for (let j = 0; j < nj; j++) copy(i, j, mirrored ? -1 : 1);
      continue;
    }
    const nodes = lineNodes(layout, i, outward, spec.firstCell);
    if (i === around - layout.wakeCells && !section.blunt) nodes[0] = section.outline(0);
    nodes.forEach((node, j) => {
      const onCut = layout.wakeCells === 0 ? i === around : j === 0 && i >= around - layout.wakeCells;
      x[j * ni + i] = node[0];
      y[j * ni + i] = section.symmetric && (onCut || 2 * i === around) ? 0 : node[1];
    });
    if (i <= layout.wakeCells) copy(i, 0, 1);
  }
  return { name: 'airfoil', ni, nj, x, y };
}

/** A right-handed O- or C-grid by conformal mapping, so that its lines are smooth and cross at right angles. */
export async function airfoilMesh(given: SpecOf<'airfoil'>, context: GeneratorContext): Promise<Mesh> {
  const spec = planOf(given, context.unitReynolds);
  if ((spec.firstCell ?? 0) * spec.cells[1] > spec.farfield) {
    throw new InputError(`${spec.cells[1]} cells of this height would pass the far field`, {
      key: spec.yPlus ? 'yPlus' : 'firstCell',
    });
  }
  if (spec.tail === 'blunt' && spec.topology === 'C')
    throw new InputError('a C-grid has no block behind a blunt tail; use topology O', { key: 'tail' });
  const { block, layout } = await drawnSection(spec, context)
    .then(({ points, nose, size }) => {
      const plan = perSize(spec, size);
      const { section, layout } = layOut(plan, outlinesFor(points, plan, context.note));
      const unit = fillBlock(plan, section, layout);
      const block = { ...unit, x: unit.x.map((x) => nose + size * x), y: unit.y.map((y) => size * y) };
      return { block, layout };
    })
    .catch((error: unknown) => Promise.reject(blameSection(error, spec)));
  const blocks = [block];
  const folded = foldedCells({ blocks }, 3);
  if (folded.count > 0) {
    throw new InputError(`${describeFolded(folded)}; use more cells, or spacings nearer the defaults`, {
      key: 'cells',
    });
  }
  const wall: EdgeRange = {
    block: 0,
    side: 'jmin',
    from: layout.wakeCells,
    to: spec.cells[0] - layout.wakeCells,
  };
  const outer = spec.topology === 'O' ? (['jmax'] as const) : (['jmax', 'imin', 'imax'] as const);
  const boundaries = outer.map((side): NamedBoundary => ({
    name: 'farfield',
    range: wholeSide({ blocks }, 0, side),
    proposed: 'farfield',
  }));
  const proposed = spec.yPlus ? 'no-slip-wall' : 'slip-wall';
  return { blocks, boundaries: [{ name: 'wall', range: wall, proposed }, ...boundaries] };
}
