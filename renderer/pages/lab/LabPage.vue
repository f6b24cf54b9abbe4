<script setup lang="ts">
import { NButton, NCheckbox, NRadioButton, NRadioGroup } from 'naive-ui';
import { computed, ref } from 'vue';
import { clsWavenumber, splineWavenumber, upwindWavenumber } from '../../../solver/spectral/wavenumber.ts';
import FieldRow from '../../components/FieldRow.vue';
import NoticeBox from '../../components/NoticeBox.vue';
import PageLayout from '../../components/PageLayout.vue';
import PanelSection from '../../components/PanelSection.vue';
import StatList from '../../components/StatList.vue';
import ChoiceInput from '../../forms/ChoiceInput.vue';
import ChartGrid from '../../plot/charts/ChartGrid.vue';
import ExportMenu from '../../plot/ExportMenu.vue';
import { formatNumber } from '../../../figures/format.ts';
import { provideFigure } from '../../plot/use-figure.ts';
import { useTheme } from '../../theme/use-theme.ts';
import { detectorPlot, spectralPlots, type LabScheme } from './lab-plots.ts';
import { useLab } from './lab-store.ts';
import OptimiserForm from './OptimiserForm.vue';
import WeightSliders from './WeightSliders.vue';

const lab = useLab();
const theme = useTheme();
const figure = provideFigure();
const subject = ref<'waves' | 'detectors'>('waves');

const others = computed((): LabScheme[] => {
  const { series } = theme.tokens;
  return [
    ...lab.presets.map((set, k) => ({ name: set.name, curve: clsWavenumber(set), colour: series[k + 1] })),
    { name: 'Upwind', curve: upwindWavenumber(lab.family.order), colour: series[5], style: 'dashed' },
    { name: 'Spline', curve: splineWavenumber(lab.family.order), colour: series[7], style: 'dashed' },
  ];
});

const plots = computed(() => {
  const { series } = theme.tokens;
  if (subject.value === 'detectors') return [detectorPlot(lab.family.order, series)];
  const { figures } = lab.verdict;
  const own: LabScheme[] = figures
    ? [{ name: 'Yours', curve: clsWavenumber(figures), colour: series[0], style: 'bold' }]
    : [];
  return spectralPlots([...own, ...others.value.filter(({ name }) => !lab.hidden.includes(name))]);
});

const stats = computed(() => {
  const { figures } = lab.verdict;
  return (
    figures && {
      'Resolved wavenumber κm': figures.resolvedWavenumber.toFixed(3),

      'Largest overspeed': `${(100 * figures.overshoot).toFixed(2)} %`,
      'Dissipation at κ = π': formatNumber(figures.dissipationAtPi),
      'Largest r-index': formatNumber(figures.largestRIndex, 3),
      'Largest CFL, SSP-RK3': figures.largestCfl.toFixed(2),
    }
  );
});

function show(name: string, shown: boolean): void {
  lab.hidden = shown ? lab.hidden.filter((other) => other !== name) : [...lab.hidden, name];
}
</script>

<template>
  <PageLayout title="Scheme lab">
    <template #panel>
      <PanelSection title="Weights">
        <FieldRow label="Order">
          <NRadioGroup
            :value="lab.family.order"
            name="order"
            @update:value="lab.load({ ...lab.family, order: $event })"
          >
            <NRadioButton :value="3">Third</NRadioButton>
            <NRadioButton :value="5">Fifth</NRadioButton>
          </NRadioGroup>
        </FieldRow>
        <FieldRow label="Functional">
          <NRadioGroup
            :value="lab.family.functional"
            name="functional"
            @update:value="lab.load({ ...lab.family, functional: $event })"
          >
            <NRadioButton value="interface">Interface</NRadioButton>
            <NRadioButton value="cell">Cell</NRadioButton>
          </NRadioGroup>
        </FieldRow>
        <FieldRow label="Preset">
          <ChoiceInput
            label="Preset"
            :value="lab.preset"
            :choices="lab.presets.map(({ name }) => ({ value: name, label: name }))"
            placeholder="Your own"
            @choose="lab.load({ ...lab.family, weights: $event })"
          />
        </FieldRow>
        <WeightSliders v-model="lab.weights" />
      </PanelSection>
      <PanelSection title="Figures">
        <StatList v-if="stats" :items="stats" />
        <NoticeBox v-else tone="danger">These weights make no scheme: {{ lab.verdict.problem }}.</NoticeBox>
      </PanelSection>
      <PanelSection title="Optimiser"><OptimiserForm /></PanelSection>
    </template>

    <template #footer>
      <NoticeBox v-if="lab.idleInCase" tone="warning" class="idle">
        The case uses CWENO alone, on which these weights do nothing. Only the order counts there.
      </NoticeBox>
      <div class="row">
        <NButton type="primary" class="grow" :disabled="lab.inCase || !stats" @click="lab.useInCase">
          {{ lab.inCase ? (lab.idleInCase ? 'Idle in the case' : 'Used in the case') : 'Use in the case' }}
        </NButton>
        <NButton :disabled="lab.inCase" @click="lab.loadFromCase">Take from the case</NButton>
      </div>
    </template>

    <template #toolbar>
      <NRadioGroup v-model:value="subject" name="subject" role="radiogroup" aria-label="View">
        <NRadioButton value="waves">Waves</NRadioButton>
        <NRadioButton value="detectors">Detectors</NRadioButton>
      </NRadioGroup>
      <span class="grow" />
      <ExportMenu :figure="figure" :name="`order-${lab.family.order}-${subject}`" />
    </template>

    <div class="lab">
      <div v-if="subject === 'waves'" class="row others" role="group" aria-label="Curves to compare with">
        <span class="key yours" :style="{ '--tone': theme.tokens.series[0] }"><i class="bold" />Yours</span>
        <NCheckbox
          v-for="{ name, colour, style } in others"
          class="key"
          :style="{ '--tone': colour }"
          :key="name"
          :checked="!lab.hidden.includes(name)"
          @update:checked="show(name, $event)"
          ><i :class="style" />{{ name }}
        </NCheckbox>
      </div>
      <ChartGrid :plots="plots" zoomable />
    </div>
  </PageLayout>
</template>

<style scoped>
.idle {
  margin-bottom: 8px;
}
.lab {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  height: 100%;
}
.lab > :last-child {
  grid-row: 2;
}
.others {
  padding: 5px 14px;
  border-bottom: 1px solid var(--border);
  flex-wrap: wrap;
  gap: 2px 0;
}
.key {
  margin-right: 8px;
  white-space: nowrap;
}
.yours {
  margin-right: 16px;
}
.key i {
  display: inline-block;
  width: 14px;
  margin-right: 4px;
  border-top: 2px solid var(--tone);
  vertical-align: middle;
}
.key .bold {
  border-top-width: 3px;
}
.key .dashed {
  border-top-style: dashed;
}
</style>
