<script setup lang="ts">
import { Upload } from '@lucide/vue';
import { ref } from 'vue';
import EmptyState from '../components/EmptyState.vue';
import { openDropped } from '../actions/opening.ts';
import { useFeedback } from '../stores/feedback.ts';

const feedback = useFeedback();
const dragging = ref(false);

window.addEventListener(
  'dragenter',
  (event) => (dragging.value = !!event.dataTransfer?.types.includes('Files')),
);

function drop(event: DragEvent): void {
  dragging.value = false;
  const files = [...(event.dataTransfer?.files ?? [])];
  // A dialog is about the case that is open, which must not change behind it.
  if (document.querySelector('[role=dialog]'))
    return feedback.tell('Close the dialog first, and drop again.', 'info');
  if (files.length > 0) void feedback.attempt(() => openDropped(files));
}
</script>

<template>
  <div
    v-if="dragging"
    class="drop-zone"
    data-testid="drop-zone"
    @dragover.prevent
    @dragleave="dragging = false"
    @drop.prevent="drop"
  >
    <EmptyState
      :icon="Upload"
      title="Drop to open"
      text="A case, a mesh or an airfoil, together with any files that it needs."
    />
  </div>
</template>

<style scoped>
.drop-zone {
  position: fixed;
  inset: 0;
  z-index: 3000;
  outline: 2px dashed var(--accent);
  outline-offset: -14px;
  background: color-mix(in srgb, var(--surface) 92%, transparent);
}
.drop-zone > * {
  pointer-events: none;
}
</style>
