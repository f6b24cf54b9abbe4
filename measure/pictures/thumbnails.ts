import { mkdir, writeFile } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';
import type { Page } from 'playwright-core';
import { connectToHost, type HostCall } from '../../protocol/client.ts';
import { meshBounds } from '../../meshes/info.ts';
import { isLineMesh } from '../../meshes/mesh.ts';
import { editYaml } from '../../renderer/document/edit-yaml.ts';
import { colourMap } from '../../figures/fields/colour-maps.ts';
import { rasterise } from '../../figures/fields/rasterise.ts';
import { tileMesh } from '../../figures/fields/tiles.ts';
import { nodeField, type FlowField } from '../../solver/results/fields.ts';
import { withWorkbench } from '../../test/browser/workbench.ts';

const FOLDER = new URL('../../renderer/pages/start/thumbnails/', import.meta.url);
const [WIDTH, HEIGHT] = [432, 243];
const BANDS = 24;

interface Recipe {
  field?: string;
  /** The x and y of the picture's centre, and its width. By default the mesh fills the picture. */
  window?: [number, number, number];
  /** Magnifies y. */
  stretch?: number;
  /** Case keys that make the run short. */
  coarser?: Record<string, unknown>;
}

const RECIPES: Record<string, Recipe> = {
  couette: { field: 'u', window: [0.5, 0.5, 1], stretch: 9 / 16 },
  cylinder: {
    field: 'mach',
    window: [-0.5, 0, 3.6],
  },
  'double-mach': { window: [2.15, 0.45, 1.6], coarser: { 'mesh.cells': [480, 120] } },
  'double-shear-layer': {
    field: 'vorticity',
    coarser: { 'mesh.cells': [80, 80] },
    window: [Math.PI, 1.77, 2 * Math.PI],
  },
  'flat-plate': { field: 'u', window: [0.45, 0.028, 1.1], stretch: 11 },
  naca0012: {
    field: 'mach',
    window: [0.5, 0.2, 2.2],
  },
  'naca0012-laminar': { field: 'mach', window: [0.75, 0, 2] },
  'naca0012-transonic': { field: 'mach', window: [0.6, 0.15, 1.9] },
  'naca0012-turbulent': { field: 'mach', window: [0.55, 0.05, 1.7] },
  cone: { field: 'mach', window: [0.4, 0.335, 1.19] },
  'rocket-nozzle': { field: 'mach', window: [0.4, 1.55, 10.8], stretch: 1.7 },
  'turbulent-plate': { field: 'eddyViscosity', window: [0.95, 0.02, 2.1], stretch: 29 },
  nozzle: { field: 'mach', window: [5.5, 0.2, 9], stretch: 11 },
  ramp: { window: [0.75, 0.42, 1.5] },
  'riemann-2d': { window: [0.5, 0.4, 1], coarser: { 'mesh.cells': [200, 200] } },
  'viscous-shock-tube': { window: [0.7, 0.168, 0.6], coarser: { 'mesh.cells': [200, 100] } },
  vortex: { window: [2, 2, 10] },
  'vortex-long': { field: 'vorticity', window: [2, 2, 10], coarser: { 'mesh.cells': [64, 64] } },
};

async function solve(host: HostCall, text: string): Promise<FlowField> {
  const { id } = await host('runs.start', { source: { text }, threads: 1 });
  while ((await host('runs.status', { id })).state === 'running') await setTimeout(200);
  const { state, failure } = await host('runs.status', { id });
  const frame = await host('runs.frame', { id });
  if (state !== 'finished' || !frame) throw new Error(failure?.message ?? state);
  const { mesh, joins, periodicJoins, physics } = await host('runs.scene', { id });
  return { mesh, joins: [...joins, ...periodicJoins], physics, frame };
}

function extent(values: Float64Array): [number, number] {
  const finite = values.filter(Number.isFinite).sort();
  return [finite[0], finite[finite.length - 1]];
}

/** Red, green, blue and alpha of each pixel. */
function contours(
  flow: FlowField,
  { field = 'rho', window, stretch = 1 }: Recipe,
  density: number,
): number[] {
  const [[left, right], [bottom, top]] = meshBounds(flow.mesh);
  const [x, y, span] = window ?? [
    (left + right) / 2,
    (bottom + top) / 2,
    Math.min(right - left, ((top - bottom) * WIDTH) / HEIGHT),
  ];
  const [width, height] = [density * WIDTH, density * HEIGHT];
  const { values } = rasterise(
    tileMesh(flow.mesh),
    { centre: [x, y], scale: [width / span, (stretch * width) / span], width, height },
    { location: 'node', values: nodeField(field, flow) },
  );
  const [low, high] = extent(values);
  const colour = colourMap('viridis');
  const band = (value: number) => Math.round((BANDS * (value - low)) / (high - low)) / BANDS;
  return Array.from(values).flatMap((value) =>
    Number.isNaN(value) ? [0, 0, 0, 0] : [...colour(band(value)), 255],
  );
}

/** An SVG path of the density, or of the advected quantity. */
function profile({ frame }: FlowField): string {
  const values = frame.fields.rho ?? frame.fields.u;
  const [low, high] = extent(values);
  const point = (value: number, n: number) =>
    `${(WIDTH * n) / (values.length - 1)},${HEIGHT * (0.84 - (0.7 * (value - low)) / (high - low))}`;
  return `M${Array.from(values, point).join('L')}`;
}

/** Chromium encodes the WebP. The background stays clear, to suit both themes. */
async function encode(page: Page, drawing: { pixels?: string; path?: string }): Promise<Buffer> {
  const address = await page.evaluate(
    async ({ pixels, path, width, height }) => {
      const canvas = Object.assign(document.createElement('canvas'), { width, height });
      const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
      if (pixels) {
        const bytes = Uint8ClampedArray.from(atob(pixels), (character) => character.charCodeAt(0));
        pen.drawImage(await createImageBitmap(new ImageData(bytes, 2 * width)), 0, 0, width, height);
      } else {
        Object.assign(pen, {
          fillStyle: '#4386ec2a',
          strokeStyle: '#4386ec',
          lineWidth: 3.5,
          lineJoin: 'round',
        });
        pen.fill(new Path2D(`${path}V${height}H0Z`));
        pen.stroke(new Path2D(path));
      }
      return canvas.toDataURL('image/webp', 0.85);
    },
    { ...drawing, width: WIDTH, height: HEIGHT },
  );
  return Buffer.from(address.split(',')[1], 'base64');
}

/** Runs the named gallery cases, or all, and draws their final states. */
export function writeThumbnails(names: string[]) {
  return withWorkbench({}, async ({ page }) => {
    const host = connectToHost(page.url());
    await mkdir(FOLDER, { recursive: true });
    for (const { name, text } of await host('gallery.list', null)) {
      if (names.length > 0 && !names.includes(name)) continue;
      const recipe = RECIPES[name] ?? {};
      const flow = await solve(host, editYaml(text, { ...recipe.coarser, output: { formats: [] } }));
      const drawing = isLineMesh(flow.mesh)
        ? { path: profile(flow) }
        : { pixels: Buffer.from(contours(flow, recipe, 2)).toString('base64') };
      const image = await encode(page, drawing);
      await writeFile(new URL(`${name}.webp`, FOLDER), image);
      console.log(`${name}: ${flow.frame.steps} steps, ${image.length} bytes`);
    }
  });
}
