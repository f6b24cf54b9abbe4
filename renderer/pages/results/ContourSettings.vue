<script setup lang="ts">
import { NCheckbox, NSlider, type SelectOption } from 'naive-ui';
import { computed, h, type VNode } from 'vue';
import FieldRow from '../../components/FieldRow.vue';
import NumberInput from '../../forms/NumberInput.vue';
import PanelSection from '../../components/PanelSection.vue';
import ChoiceInput from '../../forms/ChoiceInput.vue';
import { COLOUR_MAPS } from '../../../figures/fields/colour-maps.ts';
import { colourScale, type Extent } from '../../../figures/fields/colour-scale.ts';
import { formatNumber } from '../../../figures/format.ts';
import type { ColourMapName } from '../../../figures/types.ts';
import { useResultView } from './view-store.ts';

const props = defineProps<{ field: string; extent?: Extent; hasVelocity: boolean; canMirror: boolean }>();
const view = useResultView();
const range = computed(() => view.rangeOf(props.field));

const FILLS = [
  { value: 'smooth', label: 'Smooth' },
  { value: 'bands', label: 'Bands' },
  { value: 'flat', label: 'Cell values' },
  { value: 'coloured-lines', label: 'Coloured lines' },
  { value: 'plain-lines', label: 'Plain lines' },
] as const;
const MAPS = Object.entries(COLOUR_MAPS).map(([name, { label }]) => ({
  value: name as ColourMapName,
  label,
}));

const linesOnly = computed(() => view.contours.fill.endsWith('lines'));
/** The ends that are used where none is given. */
const automatic = computed(
  () => props.extent && colourScale({ ...view.colouringOf(props.field), min: null, max: null }, props.extent),
);

function mapLabel({ value }: SelectOption): VNode {
  const { label, stops } = COLOUR_MAPS[value as ColourMapName];
  const background = `linear-gradient(to right, #${stops.replaceAll(' ', ', #')})`;
  const swatch = h('i', {
    style: { background, flex: 'none', width: '52px', height: '10px', borderRadius: '2px' },
  });
  return h('span', { class: 'row' }, [swatch, label]);
}

const rangeError = computed(() => {
  const { min, max, logarithmic } = range.value;
  const [low, high] = [min ?? props.extent?.min ?? -Infinity, max ?? props.extent?.max ?? Infinity];
  if ((min !== null || max !== null) && low >= high) return 'The start must be below the end.';
  return logarithmic && Math.min(min ?? high, high) <= 0
    ? 'A logarithmic scale needs positive values.'
    : undefined;
});
</script>

<template>
  <PanelSection title="Contours">
    <FieldRow label="Style">
      <ChoiceInput
        label="Style"
        :consistent-menu-width="false"
        :value="view.contours.fill"
        :choices="FILLS"
        @choose="view.contours.fill = $event"
      />
      <NCheckbox v-if="!linesOnly" v-model:checked="view.contours.lines">Lines</NCheckbox>
    </FieldRow>
    <FieldRow label="Levels">
      <NumberInput
        class="grow"
        :value="view.contours.levels"
        :min="1"
        :max="200"
        whole
        :disabled="!linesOnly && !view.contours.lines && view.contours.fill !== 'bands'"
        label="Number of levels"
        @edit="view.contours.levels = $event"
      />
    </FieldRow>
    <FieldRow label="Range" help="First and last level. Empty follows the data." :error="rangeError">
      <NumberInput
        v-for="end in ['min', 'max'] as const"
        :key="end"
        class="grow"
        :value="range[end] ?? undefined"
        :placeholder="automatic ? formatNumber(automatic[end]) : ''"
        :label="end === 'min' ? 'From' : 'To'"
        @edit="view.setRange(field, { [end]: $event })"
        @clear="view.setRange(field, { [end]: null })"
      />
    </FieldRow>
    <FieldRow label="Colour map">
      <ChoiceInput
        label="Colour map"
        :value="range.map"
        :choices="MAPS"
        :render-label="mapLabel"
        @choose="view.setRange(field, { map: $event })"
      />
    </FieldRow>
    <div class="choices">
      <NCheckbox :checked="range.reversed" @update:checked="view.setRange(field, { reversed: $event })"
        >Reversed</NCheckbox
      >
      <NCheckbox :checked="range.logarithmic" @update:checked="view.setRange(field, { logarithmic: $event })"
        >Logarithmic</NCheckbox
      >
    </div>
    <p v-if="range.logarithmic && extent && extent.min <= 0" class="hint" role="status">
      {{
        automatic?.logarithmic
          ? 'Values ≤ 0 have the colour of the lowest level.'
          : 'No value is above 0, so the scale stays linear.'
      }}
    </p>
  </PanelSection>
  <PanelSection title="Overlays">
    <div class="choices">
      <NCheckbox v-model:checked="view.overlays.mesh">Mesh</NCheckbox>
      <NCheckbox v-model:checked="view.overlays.blocks">Blocks and joins</NCheckbox>
      <template v-if="hasVelocity">
        <NCheckbox v-model:checked="view.overlays.arrows">Vectors</NCheckbox>
        <NCheckbox v-model:checked="view.overlays.streamlines">Streamlines</NCheckbox>
      </template>
      <NCheckbox v-if="canMirror" v-model:checked="view.mirrored">Mirrored</NCheckbox>
    </div>
    <FieldRow v-if="hasVelocity && (view.overlays.arrows || view.overlays.streamlines)" label="Spacing">
      <NSlider v-model:value="view.overlays.spacing" :min="12" :max="64" :step="2" :tooltip="false" />
    </FieldRow>
  </PanelSection>
</template>

<style scoped>
.choices {
  display: grid;
  grid-template-columns: 108px minmax(0, 1fr);
  gap: 5px 8px;
}
</style>
