import { flatten } from './flatten.ts';
import type { GridBlock } from './grid.ts';

/** The share of cells that go against their block's sense: about half, if the numbers were misread. */
export function disorder(blocks: GridBlock[]): number {
  let against = 0;
  let cells = 0;
  for (const { ni, nj, x, y } of flatten(blocks).blocks) {
    let positive = 0;
    let negative = 0;
    for (let j = 0; j < nj - 1; j++) {
      for (let n = j * ni; n < (j + 1) * ni - 1; n++) {
        const area =
          (x[n + ni + 1] - x[n]) * (y[n + ni] - y[n + 1]) - (y[n + ni + 1] - y[n]) * (x[n + ni] - x[n + 1]);
        if (area > 0) positive++;
        else if (area < 0) negative++;
      }
    }
    cells += (ni - 1) * (nj - 1);
    against += (ni - 1) * (nj - 1) - Math.max(positive, negative);
  }
  return against / Math.max(cells, 1);
}
