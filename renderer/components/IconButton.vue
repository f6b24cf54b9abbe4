<script setup lang="ts">
import { NButton, NTooltip } from 'naive-ui';
import type { Component } from 'vue';

withDefaults(
  defineProps<{ icon: Component; label: string; keys?: string; active?: boolean; disabled?: boolean }>(),
  { keys: undefined, active: undefined },
);
defineEmits<{ click: [event: MouseEvent] }>();
</script>

<template>
  <NTooltip :delay="500" :show-arrow="false" :keep-alive-on-hover="false" placement="bottom">
    <template #trigger>
      <NButton
        class="icon-button"
        :class="{ active }"
        quaternary
        :aria-label="label"
        :aria-pressed="active"
        :disabled="disabled"
        @click="$emit('click', $event)"
      >
        <component :is="icon" :size="16" />
      </NButton>
    </template>
    {{ keys ? `${label} (${keys})` : label }}
  </NTooltip>
</template>

<style scoped>
.icon-button {
  flex: none;
  width: 28px;
  padding: 0;
}
.icon-button.icon-button.active {
  background: var(--accent-soft);
  color: var(--accent);
}
</style>
