<script setup lang="ts">
import { Grid3x3, Spline } from '@lucide/vue';
import { computed, toRef, watch } from 'vue';
import type { RunStatus } from '../../../protocol/routes.ts';
import { isLineMesh } from '../../../meshes/mesh.ts';
import IconButton from '../../components/IconButton.vue';
import FieldPlot from './FieldPlot.vue';
import FieldSelect from './FieldSelect.vue';
import ProfilePlot from './ProfilePlot.vue';
import { useRunField } from './use-run-field.ts';
import { useResultView } from './view-store.ts';
import WaitingNote from './WaitingNote.vue';

const props = defineProps<{ run: RunStatus }>();
const view = useResultView();
const query = computed(() => ({
  field: view.field,
  formula: view.formula,
  mirrored: view.mirrored,
  velocity: false,
}));
const { shown, failure, drawn } = useRunField(toRef(props, 'run'), query);
const lineMesh = computed(() => shown.value && isLineMesh(shown.value.scene.mesh));
watch(shown, () => lineMesh.value && drawn(), { flush: 'post' });
</script>

<template>
  <div v-if="shown" class="live-field" data-testid="live-field">
    <div class="row controls">
      <FieldSelect class="choice" :scene="shown.scene" />
      <template v-if="!lineMesh">
        <IconButton
          :icon="Spline"
          label="Contour lines"
          :active="view.contours.lines"
          @click="view.contours.lines = !view.contours.lines"
        />
        <IconButton
          :icon="Grid3x3"
          label="Mesh lines"
          :active="view.overlays.mesh"
          @click="view.overlays.mesh = !view.overlays.mesh"
        />
      </template>
      <span class="grow ellipsis muted numeric">{{ failure ?? shown.moment }}</span>
    </div>
    <ProfilePlot v-if="lineMesh" :fields="[shown]" name="Computed" :failed-at="run.failure?.cell?.x" />
    <FieldPlot v-else :run="run" :shown="shown" @painted="drawn" />
  </div>
  <WaitingNote v-else :failure="failure" />
</template>

<style scoped>
.live-field {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  height: 100%;
  background: var(--canvas);
}
.controls {
  padding: 8px 14px 0;
}
.choice {
  flex: 0 1 190px;
  min-width: 0;
}
.controls > span {
  min-width: 64px;
  text-align: right;
}
</style>
