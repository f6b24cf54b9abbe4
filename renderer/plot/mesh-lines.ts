import { pixelMap, visibleBox, type View } from './camera.ts';
import { Strokes } from './strokes.ts';
import { tilesIn, type Tile } from './tiles.ts';

/** Lines closer than this many pixels would merge into a smear. */
const LEAST_GAP = 2.5;
/** Nodes closer than this along a line add nothing to its shape. */
const LEAST_STEP = 3;

/** Adds a tile's lines along i or along j. True if some were left out. */
function addFamily(tile: Tile, alongI: boolean, view: View, strokes: Strokes): boolean {
  const { ni, nj, x, y } = tile.nodes;
  const { cx, cy, sx, sy, ox, oy } = pixelMap(view);
  const [along, across, lastLine] = alongI ? [1, ni, nj - 1] : [ni, 1, ni - 1];
  const [firstLine, endLine] = alongI ? [tile.j0, tile.j1] : [tile.i0, tile.i1];
  const [first, end] = alongI ? [tile.i0, tile.i1] : [tile.j0, tile.j1];
  let thinned = false;
  for (let line = Math.max(firstLine, 1); line < endLine; line++) {
    // As on a ruler: every second line stays twice as long, every fourth four times, and so on.
    const rank = line & -line;
    const toNeighbour = Math.min(rank, lastLine - line) * across;
    let node = line * across + first * along;
    let fromX = (x[node] - cx) * sx + ox;
    let fromY = (y[node] - cy) * sy + oy;
    for (let k = first + 1; k <= end; k++) {
      node += along;
      const toX = (x[node] - cx) * sx + ox;
      const toY = (y[node] - cy) * sy + oy;
      if (k < end && Math.abs(toX - fromX) + Math.abs(toY - fromY) < LEAST_STEP) continue;
      const gapX = (x[node + toNeighbour] - x[node - rank * across]) * sx;
      const gapY = (y[node + toNeighbour] - y[node - rank * across]) * sy;
      if (gapX * gapX + gapY * gapY >= 4 * LEAST_GAP * LEAST_GAP) strokes.add(fromX, fromY, toX, toY);
      else thinned ||= toX >= 0 && toX <= view.width && toY >= 0 && toY <= view.height;
      fromX = toX;
      fromY = toY;
    }
  }
  return thinned;
}

/** The visible inner grid lines, thinned wherever they crowd together. */
export function meshLines(tiles: Tile[], view: View): { strokes: Strokes; thinned: boolean } {
  const strokes = new Strokes(view.width, view.height);
  let thinned = false;
  for (const tile of tilesIn(tiles, visibleBox(view))) {
    for (const alongI of [true, false]) thinned = addFamily(tile, alongI, view, strokes) || thinned;
  }
  return { strokes, thinned };
}
