<script setup lang="ts">
import { formatMoment } from '../../figures/wording.ts';
import NoticeBox from '../components/NoticeBox.vue';
import { outage } from '../connection.ts';
</script>

<template>
  <NoticeBox v-if="outage" tone="danger" class="outage" data-testid="outage">
    <template v-if="outage.replaced">
      <strong>Shockline has been started anew.</strong> Open the address that it printed. This page shows how
      things stood at {{ formatMoment(outage.since) }}.
    </template>
    <template v-else>
      <strong>Shockline does not answer.</strong> This page shows how things stood at
      {{ formatMoment(outage.since) }}, and catches up when the connection is back. If Shockline has ended, so
      have its runs: start it again, and continue them from their checkpoints.
    </template>
  </NoticeBox>
</template>

<style scoped>
.outage {
  flex: none;
  border-width: 0 0 1px;
  border-radius: 0;
}
</style>
