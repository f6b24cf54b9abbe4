<script setup lang="ts">
import { Pause, Play, SkipBack, SkipForward } from '@lucide/vue';
import { NSlider } from 'naive-ui';
import { computed, ref, watchEffect } from 'vue';
import type { RunStatus } from '../../../protocol/routes.ts';
import IconButton from '../../components/IconButton.vue';
import { describeMoment } from '../../../figures/run-notes.ts';

/** `ready`: the picture has caught up, so playing may go on. */
const props = defineProps<{ run: RunStatus; ready: boolean }>();
/** Undefined at the slider's end, which is the latest state. */
const snapshot = defineModel<number | undefined>({ required: true });
const FRAME_MS = 160;

const last = computed(() => {
  const { snapshots, steps } = props.run;
  return snapshots.at(-1)?.steps === steps ? snapshots.length - 1 : snapshots.length;
});
const position = computed({
  get: () => snapshot.value ?? last.value,
  set: (to) => (snapshot.value = to < last.value ? to : undefined),
});
const moment = computed(() =>
  describeMoment(props.run.snapshots[position.value] ?? props.run, props.run.steady),
);

const playing = ref(false);
function togglePlaying(): void {
  playing.value = !playing.value;
  if (playing.value && snapshot.value === undefined) position.value = 0;
}
watchEffect((onCleanup) => {
  if (!playing.value || !props.ready) return;
  const from = position.value;
  const timer = setTimeout(() => {
    position.value = from + 1;
    playing.value = from + 1 < last.value;
  }, FRAME_MS);
  onCleanup(() => clearTimeout(timer));
});
</script>

<template>
  <div v-if="last > 0" class="row time" role="group" aria-label="Time">
    <IconButton :icon="SkipBack" label="Previous snapshot" :disabled="position === 0" @click="position--" />
    <IconButton
      :icon="playing ? Pause : Play"
      :label="playing ? 'Pause playback' : 'Play snapshots'"
      @click="togglePlaying"
    />
    <IconButton :icon="SkipForward" label="Next snapshot" :disabled="position === last" @click="position++" />
    <NSlider v-model:value="position" class="grow" :max="last" :tooltip="false" />
    <span class="numeric">{{ moment }}</span>
    <span class="numeric muted">{{ position + 1 }} of {{ last + 1 }}</span>
  </div>
</template>

<style scoped>
.time {
  flex-wrap: wrap;
  gap: 2px;
  padding: 3px 14px 3px 8px;
  border-top: 1px solid var(--border);
  background: var(--surface);
}
.grow {
  min-width: 80px;
  margin: 0 12px;
}
span {
  min-width: 76px;
  text-align: right;
  white-space: nowrap;
}
</style>
