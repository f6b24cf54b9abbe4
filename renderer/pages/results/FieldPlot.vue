<script setup lang="ts">
import { computed } from 'vue';
import type { RunStatus } from '../../../protocol/routes.ts';
import type { Extent } from '../../../figures/fields/colour-scale.ts';
import { wakeBounds } from '../../../figures/fields/edge-paths.ts';
import MeshCanvas from '../../plot/fields/MeshCanvas.vue';
import type { Marker } from '../../../figures/types.ts';
import { useTheme } from '../../theme/use-theme.ts';
import type { ShownField } from './shown-field.ts';
import { useResultView } from './view-store.ts';

/** A 2D field as the view's settings have it. Other attributes and listeners go to the canvas. */
const props = defineProps<{ run: RunStatus; shown: ShownField; extent?: Extent; probing?: boolean }>();
const view = useResultView();
const theme = useTheme();

const flow = computed(() => {
  const { velocity } = props.shown;
  const { arrows, streamlines, spacing } = view.overlays;
  return velocity && { u: velocity[0], v: velocity[1], arrows, streamlines, spacing };
});

const scene = computed(() => props.shown.scene);
const steady = computed(() => props.run.steady);
const wake = computed(() => {
  const { mesh, joins, reference } = scene.value;
  return steady.value || !reference ? undefined : wakeBounds(mesh, joins, reference.state);
});

const failedCell = computed(() => (props.run.state === 'failed' ? props.run.failure?.cell : undefined));
const probes = computed(() => props.shown.scene.probes);
const markers = computed((): Marker[] => [
  ...probes.value.map(({ name, x, y }) => ({ x, y, label: name })),
  ...(props.probing && view.probe
    ? [{ x: view.probe[0], y: view.probe[1], colour: theme.tokens.accent }]
    : []),
  ...(failedCell.value ? [{ ...failedCell.value, label: 'Failed here', colour: theme.tokens.danger }] : []),
]);
</script>

<template>
  <MeshCanvas
    v-model:camera="view.camera"
    v-model:equal-axes="view.equalAxes"
    :mesh="shown.scene.mesh"
    :joins="shown.scene.joins"
    :field="shown.field"
    :colouring="view.colouringOf(shown.query.field)"
    :extent="extent"
    :flow="flow"
    :show-mesh="view.overlays.mesh"
    :show-blocks="view.overlays.blocks"
    :markers="markers"
    :label="shown.field.name"
    :data-steps="shown.steps"
    :data-field="shown.query.field"
    :home="wake"
    start-at-body
  />
</template>
