<script setup lang="ts">
import { ChevronRight } from '@lucide/vue';

defineProps<{ title: string }>();
const open = defineModel<boolean>('open', { default: true });
</script>

<template>
  <section class="section" :aria-label="title">
    <header class="row">
      <h2 class="grow">
        <button class="row" :aria-expanded="open" @click="open = !open">
          <ChevronRight :size="13" :class="{ open }" />
          <span class="ellipsis">{{ title }}</span>
        </button>
      </h2>
      <slot name="actions" />
    </header>
    <div v-if="open" class="body"><slot /></div>
  </section>
</template>

<style scoped>
.section {
  border-bottom: 1px solid var(--border);
}
header {
  padding-right: 10px;
}
h2 {
  font-size: 12px;
  font-weight: 600;
}
h2 button {
  gap: 4px;
  width: 100%;
  height: 34px;
  padding-left: 10px;
}
h2 svg {
  color: var(--muted);
  transition: rotate 0.12s;
}
.open {
  rotate: 90deg;
}
.body {
  display: flex;
  flex-direction: column;
  gap: 9px;
  padding: 1px 14px 14px;
}
</style>
