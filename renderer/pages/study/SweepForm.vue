<script setup lang="ts">
import { List, Play, Plus, Trash2 } from '@lucide/vue';
import { NButton, NInput } from 'naive-ui';
import { computed } from 'vue';
import { withUnit } from '../../../figures/units.ts';
import FieldRow from '../../components/FieldRow.vue';
import IconButton from '../../components/IconButton.vue';
import PanelSection from '../../components/PanelSection.vue';
import ProblemList from '../../components/ProblemList.vue';
import ChoiceInput from '../../forms/ChoiceInput.vue';
import DraftInput from '../../forms/DraftInput.vue';
import { readScalar } from '../../forms/typed-values.ts';
import { unitOf } from '../../forms/units.ts';
import { useCaseStore } from '../../stores/case.ts';
import { useChecks } from '../../stores/checks.ts';
import { messageOf } from '../../stores/feedback.ts';
import { useStudy } from '../../stores/study.ts';
import { useSweep } from './sweep-store.ts';
import { firstVariation, valuesText } from './sweep.ts';
import SweepPlace from './SweepPlace.vue';

const RANGE = { from: 'From', to: 'To', step: 'Step' } as const;

const open = defineModel<boolean>('open', { required: true });
const document = useCaseStore();
const checks = useChecks();
const studies = useStudy();
const sweep = useSweep();

const readings = computed(() =>
  sweep.variations.map((variation): { values?: string; error?: string } => {
    try {
      return { values: valuesText(variation) };
    } catch (error) {
      return { error: messageOf(error) };
    }
  }),
);
const isReady = computed(() => checks.problems.length === 0 && readings.value.every(({ values }) => values));

async function start(): Promise<void> {
  const vary = sweep.variations.map(({ key }, k) => `${key}=${readings.value[k].values}`);
  if (await studies.start(vary, sweep.place)) open.value = false;
}
</script>

<template>
  <PanelSection v-model:open="open" title="New sweep">
    <p class="hint">Runs “{{ document.title }}” for every combination of these values.</p>
    <div
      v-for="(variation, k) in sweep.variations"
      :key="k"
      class="nested"
      role="group"
      :aria-label="`Varied key ${k + 1}`"
    >
      <div class="row">
        <ChoiceInput
          label="Key"
          :value="variation.key"
          :choices="sweep.keys"
          :consistent-menu-width="false"
          filterable
          tag
          @choose="sweep.variations[k] = firstVariation($event, document.data)"
        />
        <IconButton
          :icon="List"
          label="List the values"
          :active="variation.isListed"
          @click="variation.isListed = !variation.isListed"
        />
        <IconButton
          v-if="sweep.variations.length > 1"
          :icon="Trash2"
          label="Remove the key"
          @click="sweep.variations.splice(k, 1)"
        />
      </div>
      <FieldRow
        v-if="variation.isListed"
        label="Values"
        help="With commas between them, such as 3, 5 or [64,32], [128,64]."
        :error="readings[k].error"
        stacked
      >
        <NInput v-model:value="variation.list" placeholder="" :input-props="{ 'aria-label': 'Values' }" />
      </FieldRow>
      <FieldRow
        v-else
        :label="withUnit('From, to and step', unitOf(variation.key, document.data))"
        :help="readings[k].values?.slice(0, 200)"
        :error="readings[k].error"
        stacked
      >
        <DraftInput
          v-for="(label, part) in RANGE"
          :key="part"
          :value="variation[part]"
          :read="readScalar"
          :label="label"
          :placeholder="label"
          @edit="variation[part] = $event"
        />
      </FieldRow>
    </div>
    <SweepPlace />
    <ProblemList v-if="checks.problems.length > 0" :problems="checks.problems" />
    <div class="row">
      <NButton @click="sweep.add"
        ><template #icon><Plus /></template>Another key</NButton
      >
      <NButton
        class="grow"
        type="primary"
        :disabled="!isReady"
        :loading="studies.pending === 'start'"
        @click="start"
      >
        <template #icon><Play /></template>
        {{ sweep.onSlurm ? 'Submit sweep' : 'Start sweep' }}
      </NButton>
    </div>
  </PanelSection>
</template>
