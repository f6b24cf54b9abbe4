<script setup lang="ts">
import { NSlider } from 'naive-ui';
import NumberInput from '../../forms/NumberInput.vue';

const weights = defineModel<number[]>({ required: true });
/** The sliders are logarithmic; smaller weights, and 0, can be typed. */
const LOWEST_POWER = -6;

function set(k: number, weight: number): void {
  weights.value = weights.value.with(k, weight);
}
</script>

<template>
  <div v-for="(weight, k) in weights" :key="k" class="row weight" role="group" :aria-label="`W${k + 1}`">
    <span>W{{ k + 1 }}</span>
    <NSlider
      class="grow"
      :value="Math.min(Math.max(Math.log10(weight), LOWEST_POWER), 0)"
      :min="LOWEST_POWER"
      :max="0"
      :step="0.02"
      :tooltip="false"
      @update:value="set(k, Number((10 ** $event).toPrecision(4)))"
    />
    <NumberInput :value="weight" :min="0" :label="`Weight ${k + 1}`" @edit="set(k, $event)" />
  </div>
</template>

<style scoped>
.weight {
  display: grid;
  grid-template-columns: 26px minmax(0, 1fr) 106px;
  gap: 8px;
}
</style>
