<script setup lang="ts">
import { Focus, Maximize, Ratio, ZoomIn, ZoomOut } from '@lucide/vue';
import { computed, shallowRef, useTemplateRef, watch, watchEffect } from 'vue';
import { isLineMesh, type Join, type Mesh } from '../../../meshes/mesh.ts';
import IconButton from '../../components/IconButton.vue';
import { useTheme } from '../../theme/use-theme.ts';
import { toWorld, visibleBox, type Box, type Camera } from '../../../figures/fields/camera.ts';
import {
  canvasOption,
  plotArea,
  type CanvasContent,
  type Overlay,
} from '../../../figures/fields/canvas-option.ts';
import { blockLabels, cellOutline, describePoint, surroundings } from './cell-notes.ts';
import type { Extent } from '../../../figures/fields/colour-scale.ts';
import { formatWithin } from '../../../figures/format.ts';
import { sceneColours, type Reading } from '../../../figures/fields/scene.ts';
import { DEFAULT_COLOURING } from '../../../figures/types.ts';
import type {
  CellHit,
  CellIndex,
  Colouring,
  EdgeMark,
  EdgePick,
  Flow,
  ImageFormat,
  Marker,
  PlotField,
  Point,
} from '../../../figures/types.ts';
import { useCamera } from './use-camera.ts';
import { EXPORT_DENSITY, renderImage, useChart } from '../use-chart.ts';
import { useEdgeMarks } from './use-edge-marks.ts';
import { joinFigure, type FigureLayout } from '../use-figure.ts';
import { squared, useGestures, ZOOM_STEP, type Drag } from './use-gestures.ts';
import { usePicture } from './use-picture.ts';
import { useLatest } from '../use-worker.ts';

const props = withDefaults(
  defineProps<{
    mesh: Mesh;
    joins?: Join[];
    field?: PlotField;
    colouring?: Partial<Colouring>;
    /** The data range that the colours follow; by default the field's own. */
    extent?: Extent;
    flow?: Flow;
    showMesh?: boolean;
    showBlocks?: boolean;
    edges?: EdgeMark[];
    markers?: Marker[];
    segment?: [Point, Point];
    /** A drag draws a segment instead of panning. */
    drawing?: boolean;
    /** Opens on a small body, such as an airfoil, rather than on its far field. */
    startAtBody?: boolean;
    /** Opens on this part instead. */
    home?: Box;
    caption?: string;
    /** For screen readers. */
    label?: string;
  }>(),
  { showMesh: true, showBlocks: true, label: 'Mesh' },
);
const emit = defineEmits<{
  pickEdge: [pick: EdgePick];
  pickCell: [hit: CellHit];
  drawSegment: [ends: [Point, Point]];
  /** The picture has caught up with the props. */
  painted: [];
}>();
/** Canvases that share these two are linked. */
const camera = defineModel<Camera>('camera');
const equalAxes = defineModel<boolean>('equalAxes', { default: true });

const theme = useTheme();
const surface = useTemplateRef('surface');
const { chart, size } = useChart(surface);
const lineMesh = computed(() => isLineMesh(props.mesh));
const hasField = computed(() => !!props.field);
const area = computed(() => size.value && plotArea(size.value, hasField.value, !!props.caption));
const control = useCamera(props, area, camera, equalAxes);
const { view, body } = control;

const style = computed(() => ({
  colouring: { ...DEFAULT_COLOURING, ...props.colouring },
  extent: props.extent,
  showMesh: props.showMesh,
  showBlocks: props.showBlocks,
  flow: props.flow && {
    arrows: props.flow.arrows,
    streamlines: props.flow.streamlines,
    spacing: props.flow.spacing,
  },
  colours: sceneColours(theme.tokens),
}));
const { picture, busy, failure, paint, read } = usePicture(props, view, style);
watch(busy, () => busy.value || emit('painted'));

const edgeMarks = useEdgeMarks(props, view, (pick) => emit('pickEdge', pick));
const pointerPixel = shallowRef<Point>();
const pointer = computed(() => pointerPixel.value && view.value && toWorld(view.value, pointerPixel.value));
const reading = shallowRef<Reading>();
const focused = shallowRef<CellIndex>();
const band = shallowRef<Point[]>();
const { request: readAtPointer } = useLatest(async () => {
  reading.value = pointer.value && (await read(pointer.value));
});
watch([pointer, () => pointer.value && picture.value], readAtPointer);
watch(
  () => props.mesh,
  () => (focused.value = reading.value = undefined),
);

/** With no more digits than a pixel can tell. */
function place(pixel: Point): Point {
  const from = view.value;
  if (!from) return pixel;
  return toWorld(from, pixel).map((value, axis) =>
    Number(formatWithin(value, 1 / from.scale[axis])),
  ) as Point;
}

function rubberBand(start: Point, shape: (a: Point, b: Point) => Point[], done: (end: Point) => void): Drag {
  let last: Point | undefined;
  return {
    move: (pixel) => (band.value = shape(place(start), place((last = pixel)))),
    end(completed) {
      band.value = undefined;
      if (completed && last) done(last);
    },
  };
}

const listeners = useGestures(area, control, {
  grab(start, shift) {
    const box = (a: Point, b: Point): Point[] => [a, [b[0], a[1]], b, [a[0], b[1]], a];
    if (shift) return rubberBand(start, box, (end) => control.showBetween(start, end));
    if (!props.drawing) return edgeMarks.grab(start);
    return rubberBand(
      start,
      (...ends) => ends,
      (end) => emit('drawSegment', [place(start), place(squared(start, end))]),
    );
  },
  hover(pixel) {
    edgeMarks.hover(pixel);
    pointerPixel.value = pixel;
  },
  async click(pixel) {
    focused.value = undefined;
    const hit = await read(place(pixel));
    if (hit) emit('pickCell', hit);
  },
});

const labels = computed(() => (props.showBlocks ? blockLabels(props.mesh) : []));
const content = computed((): CanvasContent | undefined => {
  if (!area.value || !view.value) return undefined;
  const { tokens } = theme;
  const standOut = (points: Point[] | undefined, colour: string, width: number): Overlay[] =>
    points
      ? [
          { points, colour: tokens.canvas, width: width + 2 },
          { points, colour, width },
        ]
      : [];
  return {
    area: area.value,
    view: view.value,
    picture: picture.value,
    overlays: [
      ...edgeMarks.overlays.value,
      ...standOut(focused.value && cellOutline(props.mesh, focused.value), tokens.danger, 2),
      ...standOut(band.value ?? props.segment, tokens.text, 1.5),
    ],
    markers: props.markers ?? [],
    labels: labels.value,
    caption: props.caption,
    lineMesh: lineMesh.value,
    tokens,
  };
});
watchEffect(() => content.value && chart.value?.setOption(canvasOption(content.value), { notMerge: true }), {
  flush: 'post',
});

const readOut = computed(() => {
  if (edgeMarks.note.value) return edgeMarks.note.value;
  if (pointer.value && view.value) {
    return describePoint(props.mesh, view.value, pointer.value, reading.value, props.field?.name);
  }
  return props.drawing ? 'Drag across the picture to draw the line' : 'Drag to pan, scroll to zoom';
});

const viewNumbers = computed(() => {
  if (!area.value || !view.value) return undefined;
  const { left, top, width, height } = area.value;
  const { xMin, xMax, yMin, yMax } = visibleBox(view.value);
  return [left, top, width, height, xMin, xMax, yMin, yMax].join(' ');
});

function focusCell(cell: CellIndex): void {
  focused.value = cell;
  control.show(surroundings(cellOutline(props.mesh, cell)));
}

async function exportImage(format: ImageFormat, layout?: FigureLayout): Promise<Blob> {
  if (!content.value || !size.value) throw new Error('There is no picture to export yet.');
  const {
    size: whole = size.value,
    density = EXPORT_DENSITY,
    tokens = theme.tokens,
    substitute = {},
  } = layout ?? {};
  const shown = { ...content.value, tokens };
  if (layout) {
    const room = plotArea(whole, hasField.value, !!layout.title, layout);
    Object.assign(shown, {
      area: room,
      view: control.viewOn(room),
      caption: layout.title,
      axisNames: layout,
    });
  }
  const { field = props.field, velocity, extent = props.extent } = substitute;
  const flow = props.flow && velocity ? { ...props.flow, u: velocity[0], v: velocity[1] } : props.flow;
  const sharp = await paint(shown.view, density, format === 'svg', {
    subject: { ...props, field, flow },
    style: { ...style.value, extent, colours: sceneColours(tokens) },
  });
  const image = format === 'svg' ? sharp.image.toDataURL() : sharp.image;
  return renderImage(canvasOption({ ...shown, picture: { ...sharp, image } }), whole, format, density);
}

joinFigure({
  element: surface,
  exportImage,
  texts: () => ({ title: props.caption, xLabel: 'x', yLabel: 'y' }),
});
defineExpose({ fit: control.fit, focusCell });
</script>

<template>
  <div class="mesh-canvas" data-testid="mesh-canvas" :data-busy="busy || !picture" :data-view="viewNumbers">
    <div
      class="stage"
      :class="{ drawing, 'over-edge': edgeMarks.note.value }"
      tabindex="0"
      role="application"
      :aria-label="`${label}. Arrow keys pan, plus and minus zoom, F fits, Enter picks the middle.`"
      v-on="listeners"
    >
      <div ref="surface" class="surface" />
      <i
        v-if="area"
        class="sight"
        :style="{ left: `${area.left + area.width / 2}px`, top: `${area.top + area.height / 2}px` }"
      />
    </div>
    <div class="strip row">
      <span v-if="failure" class="grow ellipsis failure" role="alert">{{ failure }}</span>
      <span v-else class="grow ellipsis numeric" :class="{ muted: !pointer }" data-testid="read-out">{{
        readOut
      }}</span>
      <span v-if="picture?.thinned && !pointer" class="muted ellipsis">Zoom in to see every grid line</span>
      <IconButton :icon="ZoomOut" label="Zoom out" keys="-" @click="control.zoom(1 / ZOOM_STEP)" />
      <IconButton :icon="ZoomIn" label="Zoom in" keys="+" @click="control.zoom(ZOOM_STEP)" />
      <IconButton v-if="body" :icon="Focus" label="Zoom to the body" @click="control.show(body)" />
      <IconButton :icon="Maximize" label="Fit" keys="F" @click="control.fit" />
      <IconButton
        v-if="!lineMesh"
        :icon="Ratio"
        label="Equal axes"
        :active="equalAxes"
        @click="equalAxes = !equalAxes"
      />
    </div>
  </div>
</template>

<style scoped>
.mesh-canvas {
  display: grid;
  grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
  width: 100%;
  height: 100%;
  background: var(--canvas);
}
.stage {
  position: relative;
  overflow: hidden;
  outline: none;
  cursor: crosshair;
  touch-action: none;
  user-select: none;
}
.stage:active:not(.drawing, .over-edge) {
  cursor: grabbing;
}
.over-edge {
  cursor: pointer;
}
.surface {
  position: absolute;
  inset: 0;
  pointer-events: none;
}
.stage:focus-visible::after {
  position: absolute;
  inset: 0;
  border: 2px solid var(--accent);
  content: '';
}
.stage:focus-visible .sight {
  position: absolute;
  width: 10px;
  height: 10px;
  border: 2px solid var(--accent);
  border-radius: 50%;
  box-shadow: 0 0 0 1px var(--canvas);
  translate: -50% -50%;
}
.strip {
  gap: 2px;
  padding: 1px 6px 1px 14px;
  border-top: 1px solid var(--border);
  font-size: 12px;
}
.strip span {
  margin-right: 8px;
  white-space: pre;
}
.failure {
  color: var(--danger);
}
</style>
