<script setup lang="ts">
import { computed } from 'vue';
import ProblemList from '../components/ProblemList.vue';
import { useChecks } from '../stores/checks.ts';
import { useNavigation } from '../stores/navigation.ts';

const checks = useChecks();
const navigation = useNavigation();

/** This page's problems that none of its fields shows, and those of the text as a whole. */
const problems = computed(() =>
  checks.problems.filter(
    ({ page = navigation.page, key, isGap }) => page === navigation.page && !isGap && !checks.hasField(key),
  ),
);
</script>

<template>
  <ProblemList v-if="problems.length > 0" class="others" :problems="problems" />
</template>

<style scoped>
.others {
  position: sticky;
  bottom: 0;
  z-index: 2;
  max-height: 30vh;
  padding: 6px;
  overflow: auto;
  border-block: 1px solid var(--border);
  background: color-mix(in srgb, var(--danger) 7%, var(--surface));
}
</style>
