import type { EdgeRange, Join, Mesh } from '../mesh.ts';
import { faceDepth, handedness, rangeFaceCount, risesAnticlockwise, sidePoint } from './edges.ts';
import type { Point } from './edges.ts';

/** Nodes coincide when they are closer than this share of the cell, both along the edge and across it. */
export const COINCIDENCE = 0.01;

// Faces are sorted along a direction that no ordinary mesh line is normal to.
const SORT_X = Math.cos(0.5772);
const SORT_Y = Math.sin(0.5772);

/**
 * The faces of some edge ranges, numbered in rising order along each range. Each is directed so that its cell lies
 * on its left; faces that meet therefore run opposite ways, and those of overlapping blocks never match.
 * The end of a 1D block is an upright face of unit length.
 */
export class BoundaryFaces {
  readonly count: number;
  readonly startX: Float64Array;
  readonly startY: Float64Array;
  readonly endX: Float64Array;
  readonly endY: Float64Array;
  readonly length: Float64Array;
  /** The index into `ranges` of each face. */
  readonly rangeOf: Int32Array;
  /** Per range, its first face; then the count. */
  readonly firstFace: number[] = [0];
  /** Per range, whether its faces are directed from lower to higher nodes. */
  readonly rising: boolean[] = [];
  private readonly depth: Float64Array;
  private readonly key: Float64Array;
  private readonly sorted: Int32Array;

  constructor(
    readonly mesh: Mesh,
    readonly ranges: EdgeRange[],
  ) {
    ranges.forEach((range, r) => this.firstFace.push(this.firstFace[r] + rangeFaceCount(range)));
    this.count = this.firstFace[ranges.length];
    [this.startX, this.startY, this.endX, this.endY, this.length, this.depth, this.key] = Array.from(
      { length: 7 },
      () => new Float64Array(this.count),
    );
    this.rangeOf = new Int32Array(this.count);
    const hands = mesh.blocks.map(handedness);
    ranges.forEach((range, r) => {
      this.rising.push(risesAnticlockwise(range.side) === hands[range.block] > 0);
      for (let face = this.firstFace[r]; face < this.firstFace[r + 1]; face++) this.measure(face, r);
    });
    this.sorted = Int32Array.from(this.key.keys()).sort((f, g) => this.key[f] - this.key[g]);
  }

  private measure(face: number, r: number): void {
    this.rangeOf[face] = r;
    const { side } = this.ranges[r];
    const block = this.mesh.blocks[this.ranges[r].block];
    const k = this.position(face);
    const low = sidePoint(block, side, k);
    const high = block.nj === 1 ? [low[0], 1] : sidePoint(block, side, k + 1);
    const [[x0, y0], [x1, y1]] = this.rising[r] ? [low, high] : [high, low];
    this.startX[face] = x0;
    this.startY[face] = y0;
    this.endX[face] = x1;
    this.endY[face] = y1;
    this.length[face] = Math.hypot(x1 - x0, y1 - y0);
    this.depth[face] = faceDepth(block, side, k);
    this.key[face] = ((x0 + x1) * SORT_X + (y0 + y1) * SORT_Y) / 2;
  }

  /** Where the face lies along its side. */
  position(face: number): number {
    const r = this.rangeOf[face];
    return Math.min(this.ranges[r].from, this.ranges[r].to) + face - this.firstFace[r];
  }

  /** The nodes of faces `first` to `last` of one range. */
  span(first: number, last: number): EdgeRange {
    const { block, side } = this.ranges[this.rangeOf[first]];
    const to = this.mesh.blocks[block].nj === 1 ? 0 : this.position(last) + 1;
    return { block, side, from: this.position(first), to };
  }

  /** Whether face `f`, moved by `shift`, lies on `g` back to back. */
  meets(f: number, g: number, [shiftX, shiftY]: Point): boolean {
    const length = Math.min(this.length[f], this.length[g]);
    if (!(length > 0)) return false;
    const along = COINCIDENCE * length;
    const across = COINCIDENCE * Math.min(length, this.depth[f], this.depth[g]);
    const unitX = (this.endX[f] - this.startX[f]) / this.length[f];
    const unitY = (this.endY[f] - this.startY[f]) / this.length[f];
    const close = (dx: number, dy: number): boolean =>
      Math.abs(dx * unitX + dy * unitY) <= along && Math.abs(dx * unitY - dy * unitX) <= across;
    return (
      close(this.startX[f] + shiftX - this.endX[g], this.startY[f] + shiftY - this.endY[g]) &&
      close(this.endX[f] + shiftX - this.startX[g], this.endY[f] + shiftY - this.startY[g])
    );
  }

  /** Pairs the faces that meet after `shift` and have no partner (−1) yet. Returns the number of new pairs. */
  pair(partner: Int32Array, shift: Point): number {
    const { key, sorted, count } = this;
    const keyShift = shift[0] * SORT_X + shift[1] * SORT_Y;
    let pairs = 0;
    let cursor = 0;
    for (const f of sorted) {
      if (partner[f] >= 0) continue;
      const target = key[f] + keyShift;
      const reach = 2 * COINCIDENCE * this.length[f];
      while (cursor < count && key[sorted[cursor]] < target) cursor++;
      let n = cursor;
      while (n > 0 && key[sorted[n - 1]] >= target - reach) n--;
      for (; n < count && key[sorted[n]] <= target + reach; n++) {
        const g = sorted[n];
        if (partner[g] >= 0 || !this.meets(f, g, shift)) continue;
        partner[f] = g;
        partner[g] = f;
        pairs++;
        break;
      }
    }
    return pairs;
  }

  /** Gathers paired faces into the longest joins. In each, `a` rises and comes before `b`. */
  joins(partner: Int32Array): Join[] {
    const { rangeOf, rising } = this;
    const joins: Join[] = [];
    for (let first = 0; first < this.count; first++) {
      const other = partner[first];
      if (other < first) continue;
      const step = rising[rangeOf[first]] === rising[rangeOf[other]] ? -1 : 1;
      const continues = (n: number): boolean =>
        rangeOf[first + n] === rangeOf[first] &&
        rangeOf[other + step * n] === rangeOf[other] &&
        partner[first + n] === other + step * n &&
        partner[first + n] > first + n;
      let more = 0;
      while (continues(more + 1)) more++;
      const b = step > 0 ? this.span(other, other + more) : this.span(other - more, other);
      joins.push({ a: this.span(first, first + more), b: step > 0 ? b : { ...b, from: b.to, to: b.from } });
      first += more;
    }
    return joins;
  }
}
