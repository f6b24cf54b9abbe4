<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed, ref, useTemplateRef, watch } from 'vue';
import type { RunStatus } from '../../../protocol/routes.ts';
import { isLineMesh } from '../../../meshes/mesh.ts';
import IconButton from '../../components/IconButton.vue';
import { useOuterSize } from '../../plot/use-size.ts';
import { uniteExtents } from '../../../figures/fields/colour-scale.ts';
import { bodyBounds } from '../../../figures/fields/edge-paths.ts';
import { outlineBounds } from '../../../figures/fields/tiles.ts';
import type { Point } from '../../../figures/types.ts';
import FieldPlot from './FieldPlot.vue';
import { cutHeight, isBetterStacked, LEAST_PANE_HEIGHT } from './pane-layout.ts';
import ProfilePlot from './ProfilePlot.vue';
import { companionSnapshot } from '../../../figures/run-notes.ts';
import { captionsOf, type ShownField } from './shown-field.ts';
import TimeSlider from './TimeSlider.vue';
import { useRunField, type FieldQuery } from './use-run-field.ts';
import { useResultView } from './view-store.ts';
import WaitingNote from './WaitingNote.vue';

const props = defineProps<{ run: RunStatus }>();
const emit = defineEmits<{ shown: [fields: ShownField[]] }>();
const view = useResultView();

const query = computed((): FieldQuery => {
  const { field, formula, mean, mirrored, probe, cut, overlays } = view;
  const snapshot = mean ? undefined : view.snapshot;
  return {
    field,
    formula,
    mean,
    mirrored,
    probe,
    cut,
    snapshot,
    velocity: overlays.arrows || overlays.streamlines,
  };
});
const a = useRunField(
  computed(() => props.run),
  query,
);
const b = useRunField(
  computed(() => view.compared),
  computed(() => {
    const { compared, mean, snapshot } = view;
    // A's state on screen, which in a run that is going lags behind its status.
    const beside =
      compared && !mean ? companionSnapshot(props.run, compared, snapshot, a.shown.value) : undefined;
    return { ...query.value, snapshot: beside };
  }),
);

const lineMesh = computed(() => a.shown.value && isLineMesh(a.shown.value.scene.mesh));
const mismatch = computed(() => {
  const [first, second] = [a.shown.value, b.shown.value];
  if (!first || !second) return undefined;
  if (isLineMesh(second.scene.mesh) !== lineMesh.value) return 'A 1D run and a 2D run cannot be compared.';
  const settled = !a.busy.value && !b.busy.value;
  return settled && first.query.field !== second.query.field
    ? 'The two runs have no such field in common.'
    : undefined;
});
const failure = computed(() => a.failure.value ?? b.failure.value ?? mismatch.value);

const fields = computed(() => (a.shown.value ? [a, b].flatMap(({ shown }) => shown.value ?? []) : []));
const captions = computed(() => captionsOf(fields.value));
const extent = computed(() => uniteExtents(fields.value.map((field) => field.extent)));

const size = useOuterSize(useTemplateRef('plots'));
const cutRoom = computed(() => (size.value && view.cut ? cutHeight(size.value) : 0));
const scene = computed(() => a.shown.value?.scene);
const subject = computed(
  () => scene.value && (bodyBounds(scene.value.mesh, scene.value.joins) ?? outlineBounds(scene.value.mesh)),
);
const stacked = computed(() => {
  if (!size.value || !subject.value) return false;
  return isBetterStacked({ ...size.value, height: size.value.height - cutRoom.value }, subject.value);
});

const cutChart = useTemplateRef('cut');
// In a low window a new cut would otherwise be out of sight.
watch(
  () => view.cut,
  () => cutChart.value?.scrollIntoView({ block: 'nearest' }),
  { flush: 'post' },
);

const painted = ref(false);
watch(a.shown, () => (painted.value = lineMesh.value === true));
watch(
  fields,
  () => {
    emit('shown', fields.value);
    if (lineMesh.value) for (const { drawn } of [a, b]) drawn();
  },
  { flush: 'post', immediate: true },
);

function onPainted(drawn: () => void): void {
  painted.value = true;
  drawn();
}

function setCut(ends: [Point, Point]): void {
  view.cut = ends;
  view.drawingCut = false;
}
</script>

<template>
  <div class="field-view" :data-busy="a.busy.value || b.busy.value" data-testid="field-view">
    <WaitingNote v-if="fields.length === 0 || failure" class="grow" :failure="failure" />
    <div v-else-if="lineMesh" class="panes">
      <ProfilePlot :fields="fields" :failed-at="run.failure?.cell?.x" />
    </div>
    <div v-else ref="plots" class="plots">
      <div
        class="panes"
        :class="{ stacked }"
        :style="{ gridAutoRows: `minmax(${LEAST_PANE_HEIGHT}px, 1fr)` }"
      >
        <FieldPlot
          v-for="(shown, k) in fields"
          :key="k"
          :run="(k === 1 && view.compared) || run"
          :shown="shown"
          :extent="extent"
          :caption="captions[k]"
          :segment="view.cut"
          :drawing="view.drawingCut"
          probing
          @painted="onPainted([a, b][k].drawn)"
          @pick-cell="view.probe = [$event.x, $event.y]"
          @draw-segment="setCut"
        />
      </div>
      <div
        v-if="view.cut"
        ref="cut"
        class="cut"
        :style="{ height: `${cutRoom}px` }"
        role="region"
        aria-label="Line cut"
      >
        <ProfilePlot :fields="fields" title="Line cut" />
        <IconButton :icon="X" label="Remove the cut" @click="view.cut = undefined" />
      </div>
    </div>
    <TimeSlider
      v-if="!view.mean"
      v-model="view.snapshot"
      :run="run"
      :ready="painted && !a.busy.value && !b.busy.value"
    />
  </div>
</template>

<style scoped>
.field-view {
  display: flex;
  flex-direction: column;
  height: 100%;
}
.plots {
  display: grid;
  flex: 1;
  grid-template: 1fr auto / minmax(0, 1fr);
  min-height: 0;
  overflow: hidden auto;
}
.plots > .panes {
  min-height: auto;
}
.panes {
  display: grid;
  flex: 1;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  grid-auto-rows: minmax(0, 1fr);
  gap: 1px;
  min-height: 0;
  background: var(--border);
}
.stacked {
  grid-auto-flow: row;
}
.cut {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) 34px;
  padding-top: 2px;
  border-top: 1px solid var(--border);
}
</style>
