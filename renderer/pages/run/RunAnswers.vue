<script setup lang="ts">
import { computed, toRef } from 'vue';
import { formatNumber } from '../../../figures/format.ts';
import { describeMoment } from '../../../figures/run-notes.ts';
import { unitsOf } from '../../../figures/units.ts';
import type { RunStatus } from '../../../protocol/routes.ts';
import PanelSection from '../../components/PanelSection.vue';
import StatList from '../../components/StatList.vue';
import { useRunScene } from '../results/use-run-scene.ts';

const props = defineProps<{ run: RunStatus }>();
const scene = useRunScene(toRef(props, 'run'));

type Answer = [name: string, value: number | undefined, unit?: string];

function section(
  title: string,
  answers: Answer[],
): { title: string; items: Record<string, string>; units: Record<string, string | undefined> } {
  const known = answers.filter(([, value]) => value !== undefined);
  return {
    title,
    items: Object.fromEntries(known.map(([name, value = NaN]) => [name, formatNumber(value)])),
    units: Object.fromEntries(known.map(([name, , unit]) => [name, unit])),
  };
}

const sections = computed(() => {
  const { steady, forces, thrust, boundaries = {}, errors = {}, statistics } = props.run;
  const units = unitsOf(scene.value);
  const centre = scene.value?.reference?.momentCentre.map((value) => formatNumber(value));
  const outlets = Object.entries(boundaries).filter(([, { type }]) => type === 'pressure-outlet');
  const overTime = section(`Over time, from t = ${formatNumber(statistics?.from ?? 0)}`, [
    ['Strouhal number', statistics?.strouhal],
    ['Mean lift coefficient', statistics?.lift?.mean],
    ['RMS of the lift', statistics?.lift?.rms],
    ['Mean drag coefficient', statistics?.drag?.mean],
  ]);
  const present = section(steady ? 'Answers' : `At one instant, ${describeMoment(props.run, false)}`, [
    ['Thrust', thrust, units.force],
    ...outlets.map(([name, { massFlow }]): Answer => [`Mass flow, ${name}`, massFlow, units.massFlow]),
    ['Lift coefficient', forces?.lift],
    ['Drag coefficient', forces?.drag],
    ['Pressure drag', forces?.frictionDrag ? forces.pressureDrag : undefined],
    ['Friction drag', forces?.frictionDrag || undefined],
    ['Moment coefficient', forces?.moment, centre && `about (${centre.join(', ')})`],
    ...Object.entries(errors).map(([name, { l2 }]): Answer => [`RMS error in ${name}`, l2]),
  ]);
  return [overTime, present];
});
</script>

<template>
  <template v-for="({ title, items, units }, k) in sections" :key="k">
    <PanelSection v-if="Object.keys(items).length > 0" :title="title"
      ><StatList :items="items" :units="units"
    /></PanelSection>
  </template>
</template>
