<script setup lang="ts">
import { computed } from 'vue';
import LineChart from '../../plot/charts/LineChart.vue';
import type { Curve } from '../../../figures/types.ts';
import { useTheme } from '../../theme/use-theme.ts';
import { profileCurves, type ShownField } from './shown-field.ts';

/** The 1D solutions or the line cuts of some runs, against the first one's exact solution. */
const props = defineProps<{ fields: ShownField[]; name?: string; failedAt?: number }>();
const theme = useTheme();
const first = computed(() => props.fields[0]);

const curves = computed((): Curve[] => {
  const { fields, name, failedAt } = props;
  const list = profileCurves(fields, name);
  if (failedAt === undefined) return list;
  const { min, max } = first.value.extent;
  const look = { style: 'dashed', colour: theme.tokens.danger } as const;
  return [...list, { name: 'Failed here', x: [failedAt, failedAt], y: [min, max], ...look }];
});
</script>

<template>
  <LineChart
    :curves="curves"
    :x-label="first.profile?.label"
    :y-label="first.field.name"
    :data-steps="first.steps"
    :legend="name ? undefined : 'always'"
    zoomable
  />
</template>
