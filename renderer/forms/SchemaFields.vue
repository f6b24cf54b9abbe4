<script setup lang="ts">
import { computed } from 'vue';
import { useCaseStore } from '../stores/case.ts';
import { useMeshStore } from '../stores/mesh.ts';
import { matters } from './case-rules.ts';
import { isGroup, type Spec } from '../document/spec.ts';
import type { FieldProps } from './use-field.ts';

/** The keys of one mapping; `at` is empty for the case itself. */
const props = defineProps<{
  at: string;
  spec: Spec;
  implied?: FieldProps['implied'];
  only?: string[];
  except?: string[];
}>();
const document = useCaseStore();
const meshes = useMeshStore();

function isOptional(spec: Spec): boolean {
  // A supplied group stays open, to show the values that the free stream gives it.
  return spec.suppliedByFreestream
    ? !!document.data.freestream && !isGroup(spec)
    : spec.default === undefined;
}

const fields = computed(() => {
  const { properties = {}, required = [] } = props.spec;
  return (props.only ?? Object.keys(properties))
    .filter(
      (name) => name in properties && properties[name].const === undefined && !props.except?.includes(name),
    )
    .map((name) => ({
      at: props.at ? `${props.at}.${name}` : name,
      spec: properties[name],
      optional: !required.includes(name) && isOptional(properties[name]),
    }))
    .filter(({ at }) => document.valueAt(at) !== undefined || matters(at, document.data, meshes.view?.mesh));
});
</script>

<template>
  <SchemaField v-for="field in fields" :key="field.at" v-bind="field" :implied="implied" />
</template>
