<script setup lang="ts">
import { CircleAlert, CircleCheck, Ellipsis, TriangleAlert, Unplug } from '@lucide/vue';
import { NPopover } from 'naive-ui';
import { ref } from 'vue';
import { cellCount } from '../../meshes/mesh.ts';
import ProblemList from '../components/ProblemList.vue';
import { counted } from '../../figures/wording.ts';
import { outage } from '../connection.ts';
import { useChecks } from '../stores/checks.ts';
import { useMeshStore } from '../stores/mesh.ts';
import WorkStatus from './WorkStatus.vue';

const checks = useChecks();
const meshes = useMeshStore();
const listOpen = ref(false);
</script>

<template>
  <footer class="status-bar numeric" aria-label="Status">
    <NPopover v-if="checks.problems.length > 0" v-model:show="listOpen" trigger="click" placement="top-start">
      <template #trigger>
        <button class="row item problems">
          <CircleAlert :size="13" />
          {{ counted(checks.problems.length, 'problem') }}
          <span class="ellipsis muted">{{
            [checks.problems[0].key, checks.problems[0].reason].filter(Boolean).join(': ')
          }}</span>
        </button>
      </template>
      <ProblemList :problems="checks.problems" class="list" @click="listOpen = false" />
    </NPopover>
    <span v-else-if="checks.busy" class="row item"><Ellipsis :size="13" /> Checking</span>
    <NPopover
      v-else-if="checks.warnings.length > 0"
      v-model:show="listOpen"
      trigger="click"
      placement="top-start"
    >
      <template #trigger>
        <button class="row item warnings">
          <TriangleAlert :size="13" />
          Can run, with {{ counted(checks.warnings.length, 'warning') }}
          <span class="ellipsis muted">{{ checks.warnings[0].reason }}</span>
        </button>
      </template>
      <ProblemList :problems="checks.warnings" mild class="list" @click="listOpen = false" />
    </NPopover>
    <span v-else class="row item"><CircleCheck :size="13" class="ready" /> Ready to run</span>
    <span class="grow" />
    <span v-if="outage" class="row item fixed problems"><Unplug :size="13" /> No connection</span>
    <WorkStatus v-else />
    <span v-if="meshes.view" class="row item fixed">
      {{ counted(cellCount(meshes.view.mesh), 'cell') }} ·
      {{ counted(meshes.view.mesh.blocks.length, 'block') }}
    </span>
  </footer>
</template>

<style scoped>
.status-bar {
  display: flex;
  height: 25px;
  padding: 0 4px;
  border-top: 1px solid var(--border);
  background: var(--chrome);
  color: var(--muted);
  font-size: 11.5px;
  white-space: nowrap;
}
.item {
  padding: 0 8px;
}
.fixed {
  flex: none;
}
button.item:hover {
  background: var(--hover);
}
.problems {
  color: var(--danger);
}
.warnings {
  color: var(--warning);
}
.ready {
  color: var(--success);
}
.list {
  width: 460px;
  max-height: 50vh;
  overflow: auto;
}
</style>
