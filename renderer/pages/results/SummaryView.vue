<script setup lang="ts">
import { computed } from 'vue';
import type { RunStatus } from '../../../protocol/routes.ts';
import NoticeBox from '../../components/NoticeBox.vue';
import DataTable from '../../plot/charts/DataTable.vue';
import { describeScheme, verdictOf } from '../../../figures/run-notes.ts';
import { differingInputs, summaryTables } from '../../../figures/summary-tables.ts';
import { unitsOf } from '../../../figures/units.ts';
import { useRunScene } from './use-run-scene.ts';

const props = defineProps<{ runs: RunStatus[] }>();
const tags = computed(() => (props.runs.length > 1 ? ['A', 'B'] : ['']));
const scenes = [0, 1].map((k) => useRunScene(computed(() => props.runs.at(k))));
const schemes = computed(() => scenes.map(({ value }) => value && describeScheme(value.caseText)));
const tables = computed(() =>
  summaryTables(
    props.runs,
    scenes.map(({ value }) => unitsOf(value)),
  ),
);
const differences = computed(() => {
  const [a, b] = scenes.map(({ value }) => value?.caseText);
  return a && b ? differingInputs([a, b]) : undefined;
});
</script>

<template>
  <div class="summary" tabindex="0" role="region" aria-label="Summary">
    <div class="verdicts">
      <NoticeBox v-for="(run, k) in runs" :key="run.id" :tone="verdictOf(run).tone">
        <p>
          <b>{{ tags[k] && `${tags[k]}: ` }}{{ run.title }}.</b> {{ verdictOf(run).text }}
        </p>
        <p v-for="note in run.notes" :key="note">{{ note }}</p>
        <p class="muted">{{ schemes[k] }} · {{ run.folder }}</p>
      </NoticeBox>
    </div>
    <div v-if="differences" class="inputs">
      <DataTable
        v-if="differences.length > 0"
        label="Inputs that differ"
        :header="['Inputs that differ', ...tags]"
        :rows="differences"
      />
      <p v-else class="muted">The two cases are the same in every key.</p>
    </div>
    <div class="tables">
      <DataTable
        v-for="{ title, rows } in tables"
        :key="title"
        :label="title"
        :header="[title, ...tags]"
        :rows="rows"
      />
    </div>
  </div>
</template>

<style scoped>
.summary {
  height: 100%;
  padding: 18px 22px;
  overflow: auto;
  outline-offset: -2px;
}
.verdicts {
  display: grid;
  gap: 8px;
  max-width: 980px;
  margin-bottom: 18px;
}
.inputs {
  max-width: 980px;
  margin-bottom: 22px;
}
.inputs :deep(td) {
  white-space: normal;
}
b {
  font-weight: 600;
}
.tables {
  max-width: 980px;
  columns: 380px 2;
  column-gap: 36px;
}
.tables > * {
  margin-bottom: 22px;
  break-inside: avoid;
}
</style>
