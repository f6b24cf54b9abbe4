<script setup lang="ts">
import { NModal } from 'naive-ui';
import { onMounted, onUnmounted, ref } from 'vue';

/** A dialog that is open for as long as it is mounted. */
withDefaults(defineProps<{ title: string; width?: number }>(), { width: 440 });
defineEmits<{ close: [] }>();

// Naive UI traps the focus, and listens for Escape, only in a dialog that it has seen open.
const shown = ref(false);
const opener = document.activeElement;
onMounted(() => (shown.value = true));
onUnmounted(() => opener instanceof HTMLElement && opener.focus());
</script>

<template>
  <NModal
    :show="shown"
    preset="card"
    transform-origin="center"
    :title="title"
    :aria-label="title"
    :style="{ width: `${width}px`, overflowWrap: 'anywhere', border: '1px solid var(--border-strong)' }"
    @update:show="$emit('close')"
  >
    <slot />
    <template v-if="$slots.footer" #footer>
      <div class="row"><slot name="footer" /></div>
    </template>
  </NModal>
</template>
