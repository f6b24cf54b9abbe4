<script setup lang="ts">
import { NButton, NRadioButton, NRadioGroup, NSelect } from 'naive-ui';
import { computed, ref, watch } from 'vue';
import { extrasFor, fieldIn, TYPED_FIELD } from '../../../figures/fields/field-choice.ts';
import { describeMoment } from '../../../figures/run-notes.ts';
import type { RunScene, RunStatus } from '../../../protocol/routes.ts';
import { availableFields, stateFields } from '../../../solver/results/fields.ts';
import { host } from '../../api.ts';
import FieldRow from '../../components/FieldRow.vue';
import ModalCard from '../../components/ModalCard.vue';
import { baseName } from '../../document/paths.ts';
import ChoiceInput from '../../forms/ChoiceInput.vue';
import { useFileDialog } from '../../stores/file-dialog.ts';
import { useSession } from '../../stores/session.ts';
import { useResultView } from './view-store.ts';

/** `snapshot` is the one on screen, unless that is the `mean`. */
const props = defineProps<{ run: RunStatus; scene: RunScene; snapshot?: number; mean?: boolean }>();
const open = defineModel<boolean>('open', { required: true });
const session = useSession();
const fileDialog = useFileDialog();
const view = useResultView();

const format = ref(session.formats.result[0].name);
const location = ref<'cell' | 'node'>('cell');
const series = ref(false);
const wanted = ref<string[]>([]);

const formats = computed(() => session.formats.result.map(({ name, label }) => ({ value: name, label })));
const shown = computed(() => (view.tab === 'field' ? fieldIn(props.scene, view) : undefined));
const derived = computed(() => {
  const { physics, mesh, reference } = props.scene;
  const choices = availableFields(physics, mesh, { reference, averaged: props.mean })
    .filter(({ name }) => !stateFields(physics, mesh, props.mean).includes(name))
    .map(({ name, label }) => ({ value: name, label }));
  const typed = { value: TYPED_FIELD, label: `${formulaName.value} = ${view.formula}` };
  return shown.value === TYPED_FIELD ? [typed, ...choices] : choices;
});
/** What the file calls the typed field. The case may have taken the plain name. */
const formulaName = computed(() => {
  const { physics, mesh } = props.scene;
  const taken = availableFields(physics, mesh, extrasFor(props.scene)).map(({ name }) => name.toLowerCase());
  let name = 'formula';
  for (let number = 2; taken.includes(name); number++) name = `formula${number}`;
  return name;
});
const fields = computed(() =>
  wanted.value.filter((name) => derived.value.some(({ value }) => value === name)),
);
const moment = computed(() =>
  props.snapshot === undefined && props.run.state === 'running'
    ? 'The latest state'
    : describeMoment(props.run.snapshots[props.snapshot ?? -1] ?? props.run, props.run.steady),
);

// Plot3D's readers expect values at the nodes of the grid.
watch(
  format,
  (now, before) => [now, before].includes('plot3d') && (location.value = now === 'plot3d' ? 'node' : 'cell'),
);

watch(
  open,
  () => {
    if (open.value && shown.value) wanted.value = [...new Set([shown.value, ...wanted.value])];
  },
  { immediate: true },
);

async function write(): Promise<void> {
  const { id, folder, snapshots } = props.run;
  const snapshot = series.value && snapshots.length > 1 ? ('all' as const) : props.snapshot;
  const when = props.mean ? { mean: true } : { snapshot };
  const what = {
    fields: fields.value.filter((name) => name !== TYPED_FIELD),
    formulas: fields.value.includes(TYPED_FIELD) ? { [formulaName.value]: view.formula } : {},
  };
  const request = { id, format: format.value, location: location.value, ...what, ...when };
  const extension = session.formats.result.find(({ name }) => name === format.value)?.extension ?? '';
  open.value = false;
  await fileDialog.exportFile(
    { title: 'Export results', name: baseName(folder) + extension },
    (destination) => host('runs.export', { ...request, ...destination }),
  );
}
</script>

<template>
  <ModalCard v-if="open" title="Export data" :width="440" @close="open = false">
    <div class="form">
      <FieldRow label="Format"
        ><ChoiceInput label="Format" :value="format" :choices="formats" @choose="format = $event"
      /></FieldRow>
      <FieldRow label="Values" help="Cell values are the solver's own; node values are interpolated.">
        <NRadioGroup v-model:value="location" name="location">
          <NRadioButton value="cell">In cells</NRadioButton>
          <NRadioButton value="node">At nodes</NRadioButton>
        </NRadioGroup>
      </FieldRow>
      <FieldRow
        label="More fields"
        help="The flow's own variables, and the fields that the case asks for, are always written."
      >
        <NSelect
          :value="fields"
          multiple
          :options="derived"
          placeholder="None"
          @update:value="wanted = $event"
        />
      </FieldRow>
      <FieldRow v-if="mean" label="Time">The average over time</FieldRow>
      <FieldRow v-else-if="run.snapshots.length > 1" label="Time">
        <NRadioGroup v-model:value="series" name="series">
          <NRadioButton :value="false">{{ moment }}</NRadioButton>
          <NRadioButton :value="true">All {{ run.snapshots.length }} snapshots</NRadioButton>
        </NRadioGroup>
      </FieldRow>
    </div>
    <template #footer>
      <span class="grow" />
      <NButton @click="open = false">Cancel</NButton>
      <NButton type="primary" @click="write">Export…</NButton></template
    >
  </ModalCard>
</template>
