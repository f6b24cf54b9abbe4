<script setup lang="ts">
import { useChecks } from '../stores/checks.ts';
import { useNavigation, type PageName } from '../stores/navigation.ts';
import { showKeys } from '../actions/key-labels.ts';
import { PAGES } from './pages.ts';

const navigation = useNavigation();
const checks = useChecks();

const problemsOn = (page: PageName): number =>
  checks.problems.filter((problem) => problem.page === page).length;
</script>

<template>
  <nav aria-label="Pages">
    <button
      v-for="({ name, label, icon }, index) in PAGES"
      :key="name"
      :class="name"
      :aria-current="name === navigation.page ? 'page' : undefined"
      :aria-label="label"
      :aria-description="problemsOn(name) ? 'Has problems' : undefined"
      :title="showKeys(`Alt+${index + 1}`)"
      @click="navigation.go(name)"
    >
      <component :is="icon" :size="19" />
      {{ label }}
      <span v-if="problemsOn(name)" class="badge numeric">{{ problemsOn(name) }}</span>
    </button>
  </nav>
</template>

<style scoped>
nav {
  display: flex;
  flex-direction: column;
  gap: 2px;
  width: 80px;
  padding: 6px 5px;
  overflow: hidden auto;
  border-right: 1px solid var(--border);
  background: var(--chrome);
}
button {
  position: relative;
  display: flex;
  flex-direction: column;
  align-items: center;
  gap: 3px;
  padding: 9px 0 6px;
  border-radius: 6px;
  color: var(--muted);
  font-size: 11px;
  font-weight: 500;
  white-space: nowrap;
}
@media (height < 680px) {
  button {
    padding: 5px 0 3px;
  }
}
button:hover {
  background: var(--hover);
  color: var(--text);
}
button[aria-current] {
  background: var(--accent-soft);
  color: var(--accent);
}
.lab {
  margin-top: auto;
}
.badge {
  position: absolute;
  top: 4px;
  right: 11px;
  min-width: 15px;
  padding: 0 4px;
  border-radius: 8px;
  background: var(--danger);
  color: var(--on-accent);
  font-size: 10px;
  font-weight: 650;
  line-height: 15px;
  text-align: center;
}
</style>
