import { cellOffsets, cellShape, type Join, type Mesh } from '../../meshes/mesh.ts';
import { cellCentres, linkFaces, perMesh, type FaceLink } from './mesh-links.ts';

export interface Gradient {
  x: Float64Array;
  y: Float64Array;
}

/**
 * The derivative along a grid line at one cell: the slope of the parabola through it and two other cells.
 * Taking the same difference of positions as of values makes the gradient exact for a linear field on any
 * mesh, and, unlike a fitted plane, keeps it sound in thin cells along a curved wall.
 */
class LineDifference {
  /** The difference of position. */
  x = 0;
  y = 0;
  private first = 0;
  private second = 0;
  private firstWeight = 0;
  private secondWeight = 0;

  constructor(
    private readonly centreX: Float64Array,
    private readonly centreY: Float64Array,
  ) {}

  /** The cell is number `index` of `count` on its block's line, which goes on through the links at its ends. */
  moveTo(cell: number, index: number, count: number, stride: number, low?: FaceLink, high?: FaceLink): void {
    const { centreX, centreY } = this;
    const lowLink = index === 0 ? low : undefined;
    const highLink = index === count - 1 ? high : undefined;
    const hasLow = index > 0 || lowLink !== undefined;
    const hasHigh = index < count - 1 || highLink !== undefined;
    let first = lowLink ? lowLink.cell : cell - stride;
    let second = highLink ? highLink.cell : cell + stride;
    let firstLink = lowLink;
    let secondLink = highLink;
    if (!hasLow || !hasHigh) {
      // At a boundary both cells lie on one side; a line too short for that repeats the one it has.
      const inward = hasHigh ? stride : -stride;
      if (hasHigh) [first, firstLink] = [second, highLink];
      else if (!hasLow) first = cell;
      const beyond = count === 2 ? (hasHigh ? high : low) : undefined;
      second = count > 2 ? first + inward : (beyond?.cell ?? first);
      secondLink = count === 1 ? firstLink : beyond;
    }
    const x1 = centreX[first] - centreX[cell] + (firstLink ? firstLink.shift[0] : 0);
    const y1 = centreY[first] - centreY[cell] + (firstLink ? firstLink.shift[1] : 0);
    const x2 = centreX[second] - centreX[cell] + (secondLink ? secondLink.shift[0] : 0);
    const y2 = centreY[second] - centreY[cell] + (secondLink ? secondLink.shift[1] : 0);
    const near = Math.sqrt(x1 * x1 + y1 * y1);
    const far =
      hasLow && hasHigh ? -Math.sqrt(x2 * x2 + y2 * y2) : near + Math.sqrt((x2 - x1) ** 2 + (y2 - y1) ** 2);
    // A factor common to both weights drops out of the gradient.
    this.firstWeight = far * far;
    this.secondWeight = far === near ? 0 : -near * near;
    this.first = first;
    this.second = second;
    this.x = this.firstWeight * x1 + this.secondWeight * x2;
    this.y = this.firstWeight * y1 + this.secondWeight * y2;
  }

  of(values: Float64Array, cell: number): number {
    const own = values[cell];
    return this.firstWeight * (values[this.first] - own) + this.secondWeight * (values[this.second] - own);
  }
}

const prepared = perMesh((mesh, joins) => ({ centres: cellCentres(mesh), links: linkFaces(mesh, joins) }));

/** The gradient of each field at the cell centres, to second order, through joins and up to boundaries. */
export function cellGradients(mesh: Mesh, joins: Join[], fields: Float64Array[]): Gradient[] {
  const { centres, links } = prepared(mesh, joins);
  const gradients = fields.map(({ length }) => ({
    x: new Float64Array(length),
    y: new Float64Array(length),
  }));
  const alongI = new LineDifference(centres.x, centres.y);
  const alongJ = new LineDifference(centres.x, centres.y);
  const offsets = cellOffsets(mesh);
  for (const [index, block] of mesh.blocks.entries()) {
    const [countI, countJ] = cellShape(block);
    const { imin, imax, jmin, jmax } = links[index];
    for (let j = 0, cell = offsets[index]; j < countJ; j++) {
      for (let i = 0; i < countI; i++, cell++) {
        alongI.moveTo(cell, i, countI, 1, imin[j], imax[j]);
        alongJ.moveTo(cell, j, countJ, countI, jmin[i], jmax[i]);
        // With no neighbour one way, as in 1D, the field is taken as constant at right angles to the other.
        if (alongJ.x === 0 && alongJ.y === 0) [alongJ.x, alongJ.y] = [-alongI.y, alongI.x];
        else if (alongI.x === 0 && alongI.y === 0) [alongI.x, alongI.y] = [alongJ.y, -alongJ.x];
        const determinant = alongI.x * alongJ.y - alongI.y * alongJ.x;
        if (determinant === 0) continue;
        for (let n = 0; n < fields.length; n++) {
          const changeI = alongI.of(fields[n], cell) / determinant;
          const changeJ = alongJ.of(fields[n], cell) / determinant;
          gradients[n].x[cell] = changeI * alongJ.y - changeJ * alongI.y;
          gradients[n].y[cell] = changeJ * alongI.x - changeI * alongJ.x;
        }
      }
    }
  }
  return gradients;
}
