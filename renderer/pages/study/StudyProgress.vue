<script setup lang="ts">
import { Play, Square } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import { countMembers, failuresOf, isUnconverged, shareDone } from '../../../figures/study-table.ts';
import type { StudyStatus } from '../../../protocol/routes.ts';
import NoticeBox from '../../components/NoticeBox.vue';
import PanelSection from '../../components/PanelSection.vue';
import StatList from '../../components/StatList.vue';
import { baseName } from '../../document/paths.ts';
import { useStudy } from '../../stores/study.ts';
import { useSweep } from './sweep-store.ts';
import SweepPlace from './SweepPlace.vue';

const { study } = defineProps<{ study: StudyStatus }>();
const studies = useStudy();
const sweep = useSweep();

const hasWorkLeft = computed(() =>
  study.rows.some(
    ({ state }, k) => state !== 'finished' && state !== 'running' && !study.invalid.includes(k),
  ),
);
const tone = computed(() => {
  if (study.rows.some((row) => isUnconverged(row) || row.state === 'failed')) return 'warning';
  return study.rows.every(({ state }) => state === 'finished') ? 'success' : 'accent';
});
</script>

<template>
  <PanelSection title="Members">
    <NoticeBox :tone="tone" data-testid="study-count" :data-going="study.going ?? 'no'">{{
      countMembers(study)
    }}</NoticeBox>
    <progress v-if="study.going" :value="shareDone(study)" aria-label="Progress" />
    <StatList
      :items="{ Varied: study.varied.join(', '), Folder: baseName(study.folder), 'Slurm job': study.job }"
    />
    <NoticeBox v-if="study.trouble" tone="danger">{{ study.trouble }}</NoticeBox>
    <NButton v-if="study.going" :loading="studies.pending === 'stop'" @click="studies.stop(study.folder)"
      ><template #icon><Square /></template>Stop</NButton
    >
    <template v-else-if="hasWorkLeft">
      <SweepPlace />
      <NButton
        type="primary"
        :loading="studies.pending === 'continue'"
        @click="studies.goOn(study.folder, sweep.place)"
        ><template #icon><Play /></template>Go on</NButton
      >
    </template>
    <p v-if="study.invalid.length > 0" class="hint">
      A member whose values make the case invalid cannot go on. Correct them under New sweep; the finished
      members are kept.
    </p>
    <NoticeBox v-for="failure in failuresOf(study)" :key="failure" tone="danger">{{ failure }}</NoticeBox>
  </PanelSection>
</template>
