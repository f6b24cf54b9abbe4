<script setup lang="ts">
import type { RunSummary } from '../../protocol/routes.ts';
import { outage } from '../connection.ts';
import { lookOf } from './run-state.ts';

defineProps<{ run: RunSummary }>();
</script>

<template>
  <span class="badge" :style="{ '--tone': `var(--${lookOf(run).tone})` }">{{
    outage && run.state === 'running' ? 'Last seen running' : lookOf(run).label
  }}</span>
</template>

<style scoped>
.badge {
  flex: none;
  white-space: nowrap;
}
.badge::before {
  content: '';
  display: inline-block;
  width: 7px;
  height: 7px;
  margin: 0 6px 1px 0;
  border-radius: 50%;
  background: var(--tone);
}
</style>
