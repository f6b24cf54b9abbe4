<script setup lang="ts">
import type { EChartsCoreOption } from 'echarts/core';
import { ChartScatter } from '@lucide/vue';
import { computed, ref, shallowRef, useTemplateRef, watch, watchEffect } from 'vue';
import { useTheme } from '../../theme/use-theme.ts';
import {
  curveLabel,
  lineOption,
  type ChartState,
  type LinePlot,
} from '../../../figures/charts/line-option.ts';
import type { ImageFormat } from '../../../figures/types.ts';
import type { Size } from '../../../figures/chart-look.ts';
import { renderImage, useChart } from '../use-chart.ts';
import { joinFigure, type FigureLayout } from '../use-figure.ts';
import { chartName, withMeasurements } from '../../../figures/charts/measurements.ts';
import IconButton from '../../components/IconButton.vue';
import { useMeasurements } from '../../stores/measurements.ts';
import MeasurementDialog from './MeasurementDialog.vue';

const props = defineProps<LinePlot & { zoomable?: boolean }>();
const span = shallowRef<ChartState['span']>([0, 100]);

const theme = useTheme();
const surface = useTemplateRef('surface');
const { chart, size } = useChart(surface);
const hidden = shallowRef(new Set<string>());

const measurements = useMeasurements();
const measuring = ref(false);
const shown = computed((): LinePlot => withMeasurements(props, measurements.overlays));

function option(within: Size, plot = shown.value, tokens = theme.tokens): EChartsCoreOption {
  const [start, end] = span.value;
  const dataZoom = props.zoomable ? [{ type: 'inside', filterMode: 'none', start, end }] : [];
  return { ...lineOption(plot, within, { hidden: hidden.value, span: span.value }, tokens), dataZoom };
}

// Merging, but for the curves, keeps a drag and a tooltip alive while data streams in.
watchEffect(
  () =>
    size.value &&
    chart.value?.setOption(option(size.value), { replaceMerge: ['series', 'xAxis', 'yAxis', 'legend'] }),
  { flush: 'post' },
);

watch(chart, (created) => {
  created?.on('legendselectchanged', (event) => {
    const { selected } = event as { selected: Record<string, boolean> };
    hidden.value = new Set(Object.keys(selected).filter((name) => !selected[name]));
  });
  created?.on('datazoom', (event) => {
    const [{ start, end }] = (event as { batch: { start: number; end: number }[] }).batch;
    span.value = [start, end];
  });
});

function onKey(event: KeyboardEvent): void {
  const [start, end] = span.value;
  const step = (end - start) / 6;
  const moves: Record<string, [number, number] | undefined> = {
    ArrowLeft: [-Math.min(step, start), -Math.min(step, start)],
    ArrowRight: [Math.min(step, 100 - end), Math.min(step, 100 - end)],
    '+': [step, -step],
    '=': [step, -step],
    '-': [-1.5 * step, 1.5 * step],
    f: [-100, 100],
  };
  const move = moves[event.key];
  if (!move || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  span.value = [Math.max(start + move[0], 0), Math.min(end + move[1], 100)];
}

async function exportImage(format: ImageFormat, layout?: FigureLayout): Promise<Blob> {
  if (!size.value) throw new Error('There is no chart to export yet.');
  const { size: within = size.value, density, tokens, substitute, ...texts } = layout ?? {};
  const data = withMeasurements({ ...props, ...substitute?.plot }, measurements.overlays);
  return renderImage(
    option(within, { ...data, ...texts, legend: props.legend && 'always' }, tokens),
    within,
    format,
    density,
  );
}

joinFigure({
  element: surface,
  exportImage,
  texts: () => ({ title: props.title, xLabel: props.xLabel, yLabel: props.yLabel }),
  get plot() {
    return shown.value;
  },
});
</script>

<template>
  <div class="frame" data-testid="line-chart">
    <div
      class="line-chart"
      role="img"
      :tabindex="zoomable ? 0 : undefined"
      :aria-label="`${chartName(shown)}: ${shown.curves.map(curveLabel).join(', ')}`"
      @dblclick="span = [0, 100]"
      @keydown="onKey"
    >
      <div ref="surface" />
    </div>
    <span class="measure"
      ><IconButton
        :icon="ChartScatter"
        :label="`Lay measurements over ${chartName(shown)}`"
        @click="measuring = true"
    /></span>
    <MeasurementDialog v-if="measuring" :plot="shown" @close="measuring = false" />
  </div>
</template>

<style scoped>
.measure {
  position: absolute;
  right: 0;
  bottom: -3px;
  opacity: 0.55;
  scale: 0.85;
}
.measure:is(:hover, :focus-within) {
  opacity: 1;
}
.frame,
.line-chart {
  position: relative;
  width: 100%;
  height: 100%;
  overflow: hidden;
  outline: none;
}
.line-chart > div {
  width: 100%;
  height: 100%;
  contain: strict;
}
.line-chart:focus-visible::after {
  position: absolute;
  inset: 0;
  border: 2px solid var(--accent);
  content: '';
  pointer-events: none;
}
</style>
