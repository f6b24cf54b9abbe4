import { encode } from 'fast-png';
import { renderSvg } from '../../figures/chart-look.ts';
import { fitCamera } from '../../figures/fields/camera.ts';
import { canvasOption, plotArea } from '../../figures/fields/canvas-option.ts';
import { bodyBounds, wakeBounds } from '../../figures/fields/edge-paths.ts';
import { Scene, sceneColours } from '../../figures/fields/scene.ts';
import { outlineBounds } from '../../figures/fields/tiles.ts';
import { PRINT } from '../../figures/tokens.ts';
import { DEFAULT_COLOURING, type PlotField } from '../../figures/types.ts';
import type { RunScene } from '../../protocol/routes.ts';

const WIDTH = 976;
const [LEAST_HEIGHT, MOST_HEIGHT] = [260, 520];
/** Pixels of the fill to one of the page, for print. */
const DENSITY = 1.5;
const AXES = { xLabel: 'x', yLabel: 'y' };

/** The field round the body, in a run in time with its wake, or else on the whole mesh, as SVG. */
export function fieldPicture(
  { mesh, joins, reference }: RunScene,
  field: PlotField,
  caption: string,
  steady: boolean,
): string {
  const body = steady || !reference ? bodyBounds(mesh, joins) : wakeBounds(mesh, joins, reference.state);
  const box = body ?? outlineBounds(mesh);
  const roomy = plotArea({ width: WIDTH, height: MOST_HEIGHT }, true, true, AXES);
  const spare = roomy.height - (roomy.width * (box.yMax - box.yMin)) / (box.xMax - box.xMin);
  const size = { width: WIDTH, height: Math.round(Math.max(MOST_HEIGHT - Math.max(spare, 0), LEAST_HEIGHT)) };
  const area = plotArea(size, true, true, AXES);
  const view = { ...fitCamera(box, area.width, area.height, true), width: area.width, height: area.height };
  const scene = new Scene(mesh, joins);
  scene.setField(field);
  const style = {
    colouring: DEFAULT_COLOURING,
    showMesh: false,
    showBlocks: false,
    colours: sceneColours(PRINT),
  };
  const { fill, ...drawing } = scene.draw(view, DENSITY, style);
  const png = encode({ width: fill.width, height: fill.height, data: fill.pixels });
  const picture = { ...drawing, view, image: `data:image/png;base64,${Buffer.from(png).toString('base64')}` };
  const bare = { overlays: [], markers: [], labels: [], lineMesh: false };
  return renderSvg(
    canvasOption({ ...bare, area, view, picture, caption, axisNames: AXES, tokens: PRINT }),
    size,
  );
}
