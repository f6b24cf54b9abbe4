<script setup lang="ts">
import { Slash, X } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, useTemplateRef, watch } from 'vue';
import FieldRow from '../../components/FieldRow.vue';
import NumberInput from '../../forms/NumberInput.vue';
import IconButton from '../../components/IconButton.vue';
import PanelSection from '../../components/PanelSection.vue';
import { describeCell } from '../../plot/fields/cell-notes.ts';
import DataTable from '../../plot/charts/DataTable.vue';
import { proposedCut } from '../../../figures/fields/line-cut.ts';
import { formatNumber } from '../../../figures/format.ts';
import type { Point } from '../../../figures/types.ts';
import type { ShownField } from './shown-field.ts';
import { useResultView } from './view-store.ts';

const props = defineProps<{ fields: ShownField[] }>();
const view = useResultView();

const rows = computed(() => {
  const labels = Object.keys(props.fields.find(({ probe }) => probe)?.probe?.values ?? {});
  if (labels.length === 0) return [];
  return [
    ['Cell', ...props.fields.map(({ probe, scene }) => (probe ? describeCell(scene.mesh, probe.cell) : '–'))],
    ...labels.map((label) => [
      label,
      ...props.fields.map(({ probe }) => formatNumber(probe?.values[label] ?? NaN, 6)),
    ]),
  ];
});
const header = computed(() => [
  '',
  ...props.fields.map(({ moment }, k, { length }) => (length > 1 ? `${'AB'[k]}, ${moment}` : moment)),
]);

const tables = useTemplateRef('table');
// In a low window the answer to a click would otherwise be out of sight.
watch(
  () => rows.value.length,
  () => tables.value?.[0]?.$el.scrollIntoView({ block: 'nearest' }),
  { flush: 'post' },
);

/** Through the probe, if there is one. */
function cutAcross(axis: 0 | 1): void {
  const { mesh, joins } = props.fields[0].scene;
  view.cut = proposedCut(mesh, joins, axis, view.probe);
}

const points = computed(() => ({
  probe: view.probe
    ? [{ label: 'Point', point: view.probe, set: (point: Point) => (view.probe = point) }]
    : [],
  cut: (view.cut ?? []).map((point, k, [start, end]) => ({
    label: k === 0 ? 'Start' : 'End',
    point,
    set: (moved: Point) => (view.cut = k === 0 ? [moved, end] : [start, moved]),
  })),
}));
const SECTIONS = { probe: 'Point probe', cut: 'Line cut' } as const;
</script>

<template>
  <PanelSection v-for="(title, tool) in SECTIONS" :key="tool" :title="title">
    <template #actions>
      <IconButton
        v-if="tool === 'probe' && view.probe"
        :icon="X"
        label="Remove the probe"
        @click="view.probe = undefined"
      />
    </template>
    <div v-if="tool === 'cut'" class="row">
      <NButton
        :type="view.drawingCut ? 'primary' : 'default'"
        :aria-pressed="view.drawingCut"
        @click="view.drawingCut = !view.drawingCut"
      >
        <template #icon><Slash /></template>
        Draw
      </NButton>
      <NButton @click="cutAcross(0)">Along x</NButton>
      <NButton @click="cutAcross(1)">Along y</NButton>
    </div>
    <FieldRow v-for="{ label, point, set } in points[tool]" :key="label" :label="`${label} x, y`">
      <NumberInput
        v-for="(name, axis) in ['x', 'y']"
        :key="name"
        class="grow"
        :value="point[axis]"
        :digits="7"
        :label="`${label} ${name}`"
        @edit="set(point.with(axis, $event) as Point)"
      />
    </FieldRow>
    <template v-if="tool === 'probe'">
      <p v-if="!view.probe" class="hint">Click the picture to read a cell's values.</p>
      <DataTable
        v-else-if="rows.length > 0"
        ref="table"
        label="Probed values"
        :header="header"
        :rows="rows"
      />
      <p v-else class="hint">The point lies outside the mesh.</p>
    </template>
  </PanelSection>
</template>

<style scoped>
table :deep(:is(th, td)) {
  white-space: normal;
}
</style>
