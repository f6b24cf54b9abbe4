<script setup lang="ts">
import type { Component } from 'vue';

/** Fills a view that has nothing to show yet; the slot takes the buttons that lead on. */
defineProps<{ icon: Component; title: string; text?: string }>();
</script>

<template>
  <div class="empty">
    <component :is="icon" :size="32" />
    <h2>{{ title }}</h2>
    <p v-if="text" class="muted">{{ text }}</p>
    <div class="row"><slot /></div>
  </div>
</template>

<style scoped>
.empty {
  display: flex;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  gap: 8px;
  height: 100%;
  padding: 24px;
  text-align: center;
}
.empty > svg {
  color: var(--faint);
}
h2 {
  font-size: 14px;
  font-weight: 600;
}
p {
  max-width: 440px;
  margin-bottom: 6px;
  overflow-wrap: anywhere;
}
</style>
