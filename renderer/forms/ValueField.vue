<script setup lang="ts">
import { FolderOpen } from '@lucide/vue';
import { NCheckbox, NSwitch } from 'naive-ui';
import { computed } from 'vue';
import FieldRow from '../components/FieldRow.vue';
import IconButton from '../components/IconButton.vue';
import { nameFrom } from '../document/paths.ts';
import { caseFolder, proposeFile } from '../actions/saving.ts';
import { useCaseStore } from '../stores/case.ts';
import { useFileDialog } from '../stores/file-dialog.ts';
import { choiceLabel, dependentDefault } from './case-rules.ts';
import ChoiceInput from './ChoiceInput.vue';
import DraftInput from './DraftInput.vue';
import { isList, itemSpec, kindOf, variantsOf } from '../document/spec.ts';
import { readPoints, readScalar, readValue, showValue } from './typed-values.ts';
import { unitOf } from './units.ts';
import { useField, type FieldProps } from './use-field.ts';

/** One row of a form. With `keepsKey`, rubbing the value out does not remove the key, and with it the row. */
const props = defineProps<FieldProps & { keepsKey?: boolean }>();
const { value, label, error, set, choose } = useField(props);
const document = useCaseStore();

const kind = computed(() => kindOf(props.spec));
const fallback = computed(() => dependentDefault(props.at, document.data) ?? props.spec.default);
const effective = computed(() => value.value ?? fallback.value);
const items = computed(() => [effective.value ?? []].flat());
const choices = computed(() => {
  const values = props.spec.enum ?? itemSpec(variantsOf(props.spec).find(isList) ?? {}).enum ?? [];
  return values.map((choice) => ({ value: choice, label: choiceLabel(props.at, choice) }));
});
const pathMode = computed(() =>
  props.at.endsWith('.file') ? 'open' : props.at === 'initial.from' ? 'folder' : undefined,
);
const prose = computed(() => props.at === 'description');
/** A long name or formula takes the panel's whole width, where it need not break inside a word. */
const stacked = computed(() => {
  if (kind.value === 'flags') return choices.value.length > 4;
  const isLongFormula =
    kind.value === 'text' && !prose.value && !pathMode.value && showValue(value.value).length > 18;
  return isLongFormula || (!!props.keepsKey && label.value.length > 12);
});

const itemOf = (list: unknown, index: number): unknown => [list ?? []].flat()[index];

function setItem(index: number, item: unknown): void {
  const { prefixItems, minItems = 0 } = props.spec;
  const written: unknown[] = [value.value ?? []].flat();
  written[index] = item;
  if (written.every((each) => each === '')) return set(undefined, true);
  const length = prefixItems?.length ?? Math.max(minItems, written.findLastIndex((each) => each !== '') + 1);
  set(
    Array.from({ length }, (_, n) => written[n] ?? itemOf(props.spec.default, n) ?? ''),
    true,
  );
}

function setFlag(flag: unknown, on: boolean): void {
  const chosen = choices.value
    .map((choice) => choice.value)
    .filter((each) => (each === flag ? on : items.value.includes(each)));
  set(isList(props.spec) || chosen.length > 1 ? chosen : chosen[0]);
}

async function browse(mode: 'open' | 'folder'): Promise<void> {
  const path = await useFileDialog().choosePath({ mode, title: label.value, folder: proposeFile('').folder });
  if (path !== undefined) set(nameFrom(caseFolder(), path));
}
</script>

<template>
  <FieldRow :label="label" :help="spec.description" :error="error" :stacked="stacked" :data-key="at">
    <ChoiceInput
      v-if="kind === 'choice'"
      :label="label"
      :choices="choices"
      :value="choices.find((choice) => choice.value === effective)?.value"
      :invalid="!!error"
      @choose="choose($event, effective, $event)"
    />
    <NSwitch
      v-else-if="kind === 'switch'"
      size="small"
      :aria-label="label"
      :value="effective === true"
      @update:value="choose($event, !$event, $event)"
    />
    <div v-else-if="kind === 'flags'" class="flags">
      <NCheckbox
        v-for="choice in choices"
        :key="choice.value"
        :checked="items.includes(choice.value)"
        :label="choice.label"
        @update:checked="setFlag(choice.value, $event)"
      />
    </div>
    <template v-else-if="kind === 'boxes'">
      <DraftInput
        v-for="(_, index) in spec.prefixItems?.length ?? spec.maxItems"
        :key="index"
        :label="`${label} ${index + 1}`"
        :value="itemOf(value, index)"
        :placeholder="value === undefined ? showValue(itemOf(spec.default, index)) : ''"
        :read="readScalar"
        :invalid="!!error"
        @edit="setItem(index, $event)"
      />
    </template>
    <DraftInput
      v-else
      :label="label"
      :value="value"
      :placeholder="kind === 'points' ? 'x, y on each line' : showValue(fallback)"
      :read="kind === 'points' ? readPoints : (text) => readValue(text, spec)"
      :shape="kind === 'points' || prose ? 'lines' : spec.formula && 'wraps'"
      :code="!!spec.formula"
      :unit="unitOf(at, document.data)"
      :invalid="!!error"
      @edit="set($event ?? (keepsKey ? null : undefined), true)"
    />
    <IconButton v-if="pathMode" :icon="FolderOpen" label="Browse…" @click="browse(pathMode)" />
    <slot />
  </FieldRow>
</template>

<style scoped>
.flags {
  display: grid;
  flex: 1;
  grid-template-columns: 1fr 1fr;
  gap: 2px 8px;
  white-space: nowrap;
}
</style>
