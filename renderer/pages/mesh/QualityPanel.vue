<script setup lang="ts">
import { Crosshair } from '@lucide/vue';
import { computed } from 'vue';
import type { CellPlace } from '../../../meshes/mesh.ts';
import { QUALITY_MEASURES } from '../../../meshes/quality/measures.ts';
import { formatNumber } from '../../../figures/format.ts';
import HistogramChart from '../../plot/charts/HistogramChart.vue';
import type { Measured } from './use-quality.ts';

const { measured } = defineProps<{ measured: Measured }>();
defineEmits<{ jump: [cell: CellPlace] }>();

const measure = computed(() => QUALITY_MEASURES[measured.name]);
const worst = computed(() =>
  measured.summary.worst.filter(({ value }) => measured.name !== 'folding' || value > 0),
);
</script>

<template>
  <section class="quality" aria-label="Quality">
    <div class="histogram">
      <p class="hint numeric">
        {{ measure.help }} From {{ formatNumber(measured.summary.min) }} to
        {{ formatNumber(measured.summary.max) }}, mean {{ formatNumber(measured.summary.mean) }}.
      </p>
      <div>
        <HistogramChart
          :edges="measured.summary.histogram.edges"
          :counts="measured.summary.histogram.counts"
          :label="measure.label"
        />
      </div>
    </div>
    <ul aria-label="Worst cells">
      <li class="hint heading">{{ worst.length > 0 ? 'Worst cells' : 'No cell is folded' }}</li>
      <li v-for="(cell, rank) in worst" :key="rank">
        <button class="list-item numeric" @click="$emit('jump', cell)">
          <Crosshair :size="14" class="muted" />
          <span class="grow ellipsis">
            {{ measured.view.mesh.blocks.length > 1 ? `block ${cell.block}, ` : '' }}i {{ cell.i }}, j
            {{ cell.j }}
          </span>
          {{ formatNumber(cell.value) }}
        </button>
      </li>
    </ul>
  </section>
</template>

<style scoped>
.quality {
  display: flex;
  flex-wrap: wrap;
  height: 182px;
  overflow: hidden auto;
  border-top: 1px solid var(--border);
}
.histogram {
  display: grid;
  flex: 3 1 280px;
  height: 100%;
  grid-template: auto minmax(0, 1fr) / 100%;
}
.histogram p {
  padding: 8px 14px 0;
}
ul {
  flex: 1 0 190px;
  padding: 4px 6px;
  border-left: 1px solid var(--border);
  font-size: 12px;
}
.heading {
  padding: 4px 8px;
}
</style>
