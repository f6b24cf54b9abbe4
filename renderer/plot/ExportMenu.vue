<script setup lang="ts">
import { Download } from '@lucide/vue';
import { NButton, NDropdown } from 'naive-ui';
import { computed, ref } from 'vue';
import type { ImageFormat } from '../../figures/types.ts';
import { csvChunks } from '../../solver/results/csv.ts';
import { host } from '../api.ts';
import { baseName } from '../document/paths.ts';
import { useFeedback } from '../stores/feedback.ts';
import { saveBlob, useFileDialog } from '../stores/file-dialog.ts';
import { useMeasurements } from '../stores/measurements.ts';
import { useTheme } from '../theme/use-theme.ts';
import FigureDialog from './FigureDialog.vue';
import { reportFigures } from './report-figures.ts';
import { curveTable, figureImage, type FigurePart, type MovieSource } from './use-figure.ts';

/**
 * Saves the plots of a page as `name` with the format's extension. `dataLabel` adds an entry of the page's own, and
 * `folder`, of a run or a study, its report.
 */
const props = defineProps<{
  figure: Set<FigurePart>;
  name: string;
  dataLabel?: string;
  folder?: string;
  movie?: MovieSource;
}>();
const emit = defineEmits<{ data: [] }>();
const feedback = useFeedback();
const theme = useTheme();
const open = ref(false);
const dialog = ref<'figure' | 'movie'>();

const plots = computed(() => [...props.figure].flatMap(({ plot }) => plot ?? []));
const options = computed(() => {
  const disabled = props.figure.size === 0;
  const whole = [
    ...(props.folder ? [{ key: 'report', label: 'Report…' }] : []),
    ...(props.dataLabel ? [{ key: 'data', label: props.dataLabel }] : []),
  ];
  return [
    ...whole,
    ...(whole.length > 0 ? [{ key: 'rule', type: 'divider' }] : []),
    { key: 'figure', label: 'Figure…', disabled },
    ...(props.movie ? [{ key: 'movie', label: 'Movie of the snapshots…', disabled }] : []),
    { key: 'png', label: 'Picture as PNG', disabled },
    { key: 'svg', label: 'Picture as SVG', disabled },
    { key: 'csv', label: 'Curves as CSV', disabled: plots.value.length === 0 },
  ];
});

function exportReport(folder: string): Promise<void> {
  const { overlays: measurements } = useMeasurements();
  return useFileDialog().exportFile(
    { title: 'Write a report', name: `${baseName(folder)}.html` },
    async (destination) =>
      host('report.export', {
        folder,
        measurements,
        ...(await reportFigures([...props.figure])),
        ...destination,
      }),
  );
}

async function choose(key: ImageFormat | 'csv' | 'data' | 'report' | 'figure' | 'movie'): Promise<void> {
  if (key === 'data') return emit('data');
  if (key === 'report') return exportReport(props.folder ?? '');
  if (key === 'figure' || key === 'movie') return void (dialog.value = key);
  await feedback.attempt(async () => {
    const file =
      key === 'csv'
        ? new Blob(Array.from(csvChunks(curveTable(plots.value)), (chunk) => chunk.slice()))
        : await figureImage([...props.figure], key, theme.tokens.canvas);
    saveBlob(file, `${props.name}.${key}`);
  });
}
</script>

<template>
  <NDropdown
    v-model:show="open"
    trigger="click"
    placement="bottom-end"
    :options="options"
    :menu-props="() => ({ role: 'menu' })"
    :node-props="({ type }) => ({ role: type ? 'separator' : 'menuitem' })"
    @select="choose"
  >
    <NButton aria-haspopup="menu" :keyboard="!open">
      <template #icon><Download /></template>
      Export
    </NButton>
  </NDropdown>
  <FigureDialog
    v-if="dialog && figure.size > 0"
    :parts="[...figure]"
    :name="name"
    :movie="dialog === 'movie' ? movie : undefined"
    @close="dialog = undefined"
  />
</template>
