<script setup lang="ts">
import { CircleAlert, CircleCheck, Info, TriangleAlert } from '@lucide/vue';

defineProps<{ tone: keyof typeof ICONS }>();
const ICONS = { accent: Info, success: CircleCheck, warning: TriangleAlert, danger: CircleAlert };
</script>

<template>
  <div class="notice" :style="{ '--tone': `var(--${tone})` }" :role="tone === 'danger' ? 'alert' : 'status'">
    <component :is="ICONS[tone]" :size="15" />
    <div class="grow"><slot /></div>
  </div>
</template>

<style scoped>
.notice {
  display: flex;
  gap: 8px;
  padding: 7px 9px;
  border: 1px solid color-mix(in srgb, var(--tone) 35%, var(--surface));
  border-radius: 6px;
  background: color-mix(in srgb, var(--tone) 9%, var(--surface));
  font-size: 12px;
  overflow-wrap: anywhere;
}
.notice > svg {
  margin-top: 1px;
  color: var(--tone);
}
</style>
