<script setup lang="ts">
import { NButton, NCheckbox } from 'naive-ui';
import { computed } from 'vue';
import FieldRow from '../../components/FieldRow.vue';
import NumberInput from '../../forms/NumberInput.vue';
import { SAFE_R_INDEX } from './lab-plots.ts';
import { useLab } from './lab-store.ts';

const GOALS = {
  3: {
    key: 'kappa',
    label: 'Bandwidth κc',
    help: 'Finds the most damping weights that still resolve waves up to κc.',
  },
  5: {
    key: 'beta',
    label: 'Trade-off β',
    help: 'A larger β trades bandwidth for damping.',
  },
} as const;

const lab = useLab();
const goal = computed(() => GOALS[lab.family.order]);
</script>

<template>
  <FieldRow :label="goal.label" :help="goal.help" :error="lab.failure">
    <NumberInput
      class="grow"
      :value="lab.goal[goal.key]"
      :min="0"
      :label="goal.label"
      @edit="lab.goal[goal.key] = $event"
    />
    <NButton :loading="lab.optimising" @click="lab.optimise">Optimise</NButton>
  </FieldRow>
  <NCheckbox v-if="lab.family.order === 5" v-model:checked="lab.goal.damped"
    >Keep the r-index within {{ SAFE_R_INDEX }}</NCheckbox
  >
</template>
