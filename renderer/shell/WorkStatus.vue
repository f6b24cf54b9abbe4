<script setup lang="ts">
import { NButton, NPopover } from 'naive-ui';
import { computed, ref, watch } from 'vue';
import RunBadge from '../components/RunBadge.vue';
import { baseName } from '../document/paths.ts';
import { useNavigation } from '../stores/navigation.ts';
import { isLive, useRunStore } from '../stores/runs.ts';
import { useStudy } from '../stores/study.ts';
import { workInProgress, workInView, type Work } from '../actions/work.ts';

const runs = useRunStore();
const studies = useStudy();
const navigation = useNavigation();
const listOpen = ref(false);
const all = computed(workInProgress);
const first = computed(() => workInView() ?? all.value.at(0));
watch(first, (work) => (listOpen.value &&= !!work));

const progressOf = ({ fraction, detail }: Work): string =>
  [`${Math.floor(100 * fraction)} %`, detail].filter(Boolean).join(' · ');
const nameOf = ({ folder }: Work): string => baseName(folder);

function show(work: Work): void {
  listOpen.value = false;
  work.show();
}
</script>

<template>
  <div class="work">
    <NPopover v-if="first" v-model:show="listOpen" trigger="click" placement="top-end">
      <template #trigger>
        <button class="row item" aria-label="Work in progress" :aria-expanded="listOpen">
          {{ first.state }}
          <progress :value="first.fraction" aria-label="Progress" />
          {{ progressOf(first) }}
          <strong v-if="all.length > 1">and {{ all.length - 1 }} more</strong>
        </button>
      </template>
      <ul class="list numeric" aria-label="Work in progress">
        <li v-for="work in all" :key="work.folder" class="row">
          <button class="list-item grow" :title="work.folder" @click="show(work)">
            <span class="grow lines">
              <span class="ellipsis"
                >{{ work.title }} <span class="muted">{{ nameOf(work) }}</span></span
              >
              <span class="ellipsis hint">{{ work.state }} · {{ progressOf(work) }}</span>
            </span>
          </button>
          <NButton
            :aria-label="`Stop ${nameOf(work)}`"
            :disabled="!!(runs.pending || studies.pending)"
            @click="work.stop"
            >Stop</NButton
          >
        </li>
      </ul>
    </NPopover>
    <button v-if="runs.current && !isLive(runs.current)" class="row item" @click="navigation.go('run')">
      <RunBadge :run="runs.current" />
    </button>
  </div>
</template>

<style scoped>
.work {
  display: flex;
  flex: none;
}
.item {
  padding: 0 8px;
}
.item:hover {
  background: var(--hover);
}
progress {
  width: 80px;
}
.list {
  width: 380px;
  max-height: 50vh;
  margin: 0 -6px;
  overflow: auto;
}
</style>
