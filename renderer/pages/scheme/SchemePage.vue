<script setup lang="ts">
import { FlaskConical } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { matters } from '../../forms/case-rules.ts';
import FormSection from '../../forms/FormSection.vue';
import OtherProblems from '../../forms/OtherProblems.vue';
import SchemaFields from '../../forms/SchemaFields.vue';
import { CASE_SPEC, specAt } from '../../document/spec.ts';
import { execute } from '../../actions/commands.ts';
import { useCaseStore } from '../../stores/case.ts';
import { useSession } from '../../stores/session.ts';
import WeightsField from './WeightsField.vue';

const LEADING = ['reconstruction', 'order', 'functional'];
const document = useCaseStore();
const scheme = specAt('scheme');
const outputKeys = specAt('output').properties;
const fields = {
  ...outputKeys?.fields,
  description: 'Written beside the state.',
  items: { enum: useSession().formats.fields },
};
const output = { properties: { ...outputKeys, fields } };
const isShown = (key: string): boolean => document.valueAt(key) !== undefined || matters(key, document.data);
</script>

<template>
  <div class="scheme-page">
    <header class="row">
      <h1 class="grow">Scheme, time and output</h1>
      <NButton size="small" @click="execute('scheme-lab')">
        <template #icon><FlaskConical /></template>
        Tune the weights
      </NButton>
    </header>
    <div class="columns">
      <div>
        <FormSection title="Space">
          <SchemaFields at="scheme" :spec="scheme" :only="LEADING" />
          <WeightsField v-if="isShown('scheme.weights')" />
          <SchemaFields at="scheme" :spec="scheme" :except="[...LEADING, 'weights']" />
        </FormSection>
      </div>
      <div>
        <FormSection title="Time"><SchemaFields at="time" :spec="specAt('time')" /></FormSection>
        <FormSection v-if="isShown('reference')" title="Force coefficients">
          <SchemaFields at="" :spec="CASE_SPEC" :only="['reference']" />
        </FormSection>
      </div>
      <div>
        <FormSection title="Output"><SchemaFields at="output" :spec="output" /></FormSection>
      </div>
    </div>
    <OtherProblems />
  </div>
</template>

<style scoped>
.scheme-page {
  display: grid;
  grid-template: 40px minmax(0, 1fr) auto / 100%;
  height: 100%;
  container-type: inline-size;
}
header {
  padding: 0 10px 0 14px;
  border-bottom: 1px solid var(--border);
}
h1 {
  font-size: 14px;
  font-weight: 600;
}
.columns {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 500px));
  overflow: hidden auto;
}
.columns > div {
  border-right: 1px solid var(--border);
}
.columns > div > :last-child {
  border-bottom: 0;
}
@container (width < 1020px) {
  .columns {
    grid-template: auto 1fr / 1fr 1fr;
  }
  .columns > :first-child {
    grid-row: span 2;
  }
  .columns > :last-child {
    border-top: 1px solid var(--border);
  }
}
</style>
