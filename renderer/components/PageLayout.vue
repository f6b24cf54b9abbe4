<script setup lang="ts">
/** A page: a scrolling panel of settings, and a view under an optional toolbar. */
defineProps<{ title: string }>();
</script>

<template>
  <div class="page">
    <aside class="panel" :aria-label="`${title} settings`">
      <header class="bar">
        <h1 class="grow">{{ title }}</h1>
        <slot name="actions" />
      </header>
      <div class="sections"><slot name="panel" /></div>
      <footer v-if="$slots.footer"><slot name="footer" /></footer>
    </aside>
    <section class="main" :aria-label="`${title} view`">
      <div v-if="$slots.toolbar" class="bar toolbar"><slot name="toolbar" /></div>
      <div class="view"><slot /></div>
    </section>
  </div>
</template>

<style scoped>
.page {
  display: grid;
  grid-template: minmax(0, 1fr) / clamp(332px, 23vw, 400px) minmax(0, 1fr);
  height: 100%;
}
.panel,
.main {
  display: flex;
  flex-direction: column;
  min-width: 0;
}
.panel {
  border-right: 1px solid var(--border);
}
.bar {
  display: flex;
  flex: none;
  align-items: center;
  gap: 6px;
  min-height: 40px;
  padding: 4px 10px 4px 14px;
  border-bottom: 1px solid var(--border);
}
.toolbar {
  flex-wrap: wrap;
  gap: 4px 8px;
}
.bar.toolbar :deep(.n-radio-group) {
  display: flex;
  flex-wrap: wrap;
  height: auto;
}
h1 {
  font-size: 14px;
  font-weight: 600;
}
.sections {
  flex: 1;
  overflow: hidden auto;
}
footer {
  padding: 8px 14px;
  border-top: 1px solid var(--border);
}
.view {
  position: relative;
  flex: 1;
  min-height: 0;
  background: var(--canvas);
}
</style>
