<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import FieldRow from '../components/FieldRow.vue';
import { useChecks } from '../stores/checks.ts';
import ChoiceInput from './ChoiceInput.vue';
import SchemaFields from './SchemaFields.vue';
import { isGroup, starter, tagOf, variantIndex, variantsOf, type Spec } from '../document/spec.ts';
import { useField, type FieldProps } from './use-field.ts';
import ValueField from './ValueField.vue';
import { capitalised } from '../../figures/wording.ts';

const NONE = -1;

/** A value that takes one of several forms. `flat` leaves its parts unindented. */
const props = defineProps<FieldProps & { flat?: boolean; except?: string[] }>();
const { value, label, error, choose } = useField(props, { parts: true });
const checks = useChecks();

const variants = computed(() => variantsOf(props.spec));
const effective = computed(() => value.value ?? props.spec.default);
/** A plain value that has been rubbed out, to type another, is still the form that was chosen. */
const plain = ref(!props.optional);
watch(
  () => props.optional,
  (optional) => (plain.value = !optional),
);
const index = computed(() => variantIndex(variants.value, effective.value ?? (plain.value ? 0 : undefined)));
const chosen = computed((): Spec | undefined => variants.value[index.value]);
const tagKey = computed(() => `${props.at}.${variants.value.map(tagOf).find(Boolean)?.key}`);
const tagError = computed(() => checks.problems.find(({ key }) => key === tagKey.value)?.reason);

function nameOf(variant: Spec): string {
  const tag = tagOf(variant)?.value;
  return variant.title ?? (tag ? capitalised(String(tag)) : isGroup(variant) ? 'One for each' : 'One value');
}

const choices = computed(() => [
  ...(props.optional
    ? [{ value: NONE, label: props.spec.suppliedByFreestream ? 'From the free stream' : 'None' }]
    : []),
  ...variants.value.map((variant, n) => ({ value: n, label: nameOf(variant) })),
]);

function chooseVariant(next: number): void {
  if (next === index.value) return;
  const [from, old] = [index.value, { spec: chosen.value, value: effective.value }];
  plain.value = next !== NONE && !isGroup(variants.value[next]);
  choose(next === NONE ? undefined : starter(variants.value[next], old), from, next);
}
</script>

<template>
  <FieldRow
    :label="label"
    :help="chosen?.description ?? spec.description"
    :error="tagError ?? (chosen && !isGroup(chosen) ? undefined : error)"
    :data-key="at"
  >
    <ChoiceInput
      :label="label"
      :choices="choices"
      :value="chosen || optional ? index : undefined"
      @choose="chooseVariant"
    />
    <slot />
  </FieldRow>
  <div v-if="chosen" :key="index" :class="flat ? 'flat' : 'nested'">
    <SchemaFields
      v-if="isGroup(chosen)"
      :at="at"
      :spec="chosen"
      :except="except"
      :implied="implied ?? (value === undefined ? { at, value: effective } : undefined)"
    />
    <ValueField v-else :at="at" :spec="{ ...chosen, title: 'Value', default: spec.default }" />
  </div>
</template>

<style scoped>
.flat {
  display: contents;
}
</style>
