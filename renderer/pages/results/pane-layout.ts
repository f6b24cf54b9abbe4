import type { Size } from '../../../figures/chart-look.ts';
import type { Box } from '../../../figures/fields/camera.ts';
import { plotArea } from '../../../figures/fields/canvas-option.ts';

/** Pixels between a picture's axes. Where there is no room for that, the view scrolls. */
const LEAST_PICTURE = 120;
/** Of the strip below a picture, and the rule between two. */
const STRIP = 32;
const SOME_SIZE = 1000;
const room = plotArea({ width: SOME_SIZE, height: SOME_SIZE }, true, true);
/** What a pane needs round its picture. */
const MARGINS = { width: SOME_SIZE - room.width, height: SOME_SIZE - room.height + STRIP };

export const LEAST_PANE_HEIGHT = LEAST_PICTURE + MARGINS.height;
export const cutHeight = (whole: Size): number => Math.max(Math.round(0.32 * whole.height), 160);

/** Whether two pictures of `box` come out larger one above the other than side by side. */
export function isBetterStacked({ width, height }: Size, box: Box): boolean {
  const scale = (across: number, down: number): number =>
    Math.min(
      (across - MARGINS.width) / (box.xMax - box.xMin),
      Math.max(down - MARGINS.height, LEAST_PICTURE) / (box.yMax - box.yMin),
    );
  return width / 2 - MARGINS.width < LEAST_PICTURE || scale(width, height / 2) > scale(width / 2, height);
}
