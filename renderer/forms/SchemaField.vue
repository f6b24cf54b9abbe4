<script setup lang="ts">
import { computed } from 'vue';
import GroupField from './GroupField.vue';
import ListField from './ListField.vue';
import NamesField from './NamesField.vue';
import { kindOf, type FieldKind } from '../document/spec.ts';
import type { FieldProps } from './use-field.ts';
import ValueField from './ValueField.vue';
import VariantsField from './VariantsField.vue';

/** The control for any key, chosen by its schema. */
const props = defineProps<FieldProps>();
const kind = computed((): FieldKind => kindOf(props.spec));
</script>

<template>
  <GroupField v-if="kind === 'group'" v-bind="props" />
  <VariantsField v-else-if="kind === 'variants'" v-bind="props" />
  <ListField v-else-if="kind === 'list'" v-bind="props" />
  <NamesField v-else-if="kind === 'names'" v-bind="props" />
  <ValueField v-else v-bind="props" />
</template>
