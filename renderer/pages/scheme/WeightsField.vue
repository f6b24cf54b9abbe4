<script setup lang="ts">
import { computed } from 'vue';
import { resolveWeights, weightSets, type SchemeFamily } from '../../../solver/case/weights.ts';
import FieldRow from '../../components/FieldRow.vue';
import ChoiceInput from '../../forms/ChoiceInput.vue';
import DraftInput from '../../forms/DraftInput.vue';
import { specAt } from '../../document/spec.ts';
import { readValue } from '../../forms/typed-values.ts';
import { useField } from '../../forms/use-field.ts';
import { useCaseStore } from '../../stores/case.ts';

const OWN = 'own';

const document = useCaseStore();
const spec = specAt('scheme.weights');
const { value, label, error, set, choose } = useField({ at: 'scheme.weights', spec });
const family = computed((): SchemeFamily => ({
  order: document.valueAt('scheme.order') === 3 ? 3 : 5,
  functional: document.valueAt('scheme.functional') === 'cell' ? 'cell' : 'interface',
}));
const sets = computed(() => weightSets(family.value));
const choices = computed(() => [
  ...sets.value.map(({ name }) => ({ value: name, label: name })),
  { value: OWN, label: 'Own list' },
]);
const chosen = computed(() => (Array.isArray(value.value) ? OWN : String(value.value ?? sets.value[0].name)));

function chooseSet(name: string): void {
  const weights = name === OWN ? resolveWeights(family.value, error.value ? undefined : chosen.value) : name;
  choose(weights, chosen.value, name);
}
</script>

<template>
  <FieldRow :label="label" :help="spec.description" :error="error" data-key="scheme.weights">
    <div class="grow controls">
      <ChoiceInput :label="label" :choices="choices" :value="chosen" :invalid="!!error" @choose="chooseSet" />
      <DraftInput
        v-if="chosen === OWN"
        label="List of weights"
        shape="wraps"
        code
        :value="value"
        :read="(text) => readValue(text, { type: 'array' }) ?? []"
        :invalid="!!error"
        @edit="set($event, true)"
      />
    </div>
  </FieldRow>
</template>

<style scoped>
.controls {
  display: grid;
  gap: 4px;
}
</style>
