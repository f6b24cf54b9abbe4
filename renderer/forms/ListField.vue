<script setup lang="ts">
import { Plus, Trash2 } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import FieldRow from '../components/FieldRow.vue';
import IconButton from '../components/IconButton.vue';
import { useCaseStore } from '../stores/case.ts';
import { consequences } from './consequences.ts';
import SchemaFields from './SchemaFields.vue';
import { isGroup, itemSpec, starter } from '../document/spec.ts';
import { useField, type FieldProps } from './use-field.ts';
import VariantsField from './VariantsField.vue';

const props = defineProps<FieldProps>();
const { value, label, error } = useField(props, { parts: true });
const document = useCaseStore();
const items = computed(() => (Array.isArray(value.value) ? value.value : []));
const item = computed(() => itemSpec(props.spec));

function remove(key: string): void {
  document.change({ [key]: undefined, ...consequences(key, undefined, document.data) });
}

function add(): void {
  const like: unknown = isGroup(item.value) ? undefined : items.value.at(-1);
  document.change({ [`${props.at}.${items.value.length}`]: like ?? starter(item.value) });
}
</script>

<template>
  <FieldRow :label="label" :help="spec.description" :error="error" :data-key="at">
    <NButton size="small" @click="add">
      <template #icon><Plus /></template>
      Add
    </NButton>
  </FieldRow>
  <div v-for="(_, index) in items" :key="`${index} of ${items.length}`" class="nested">
    <div class="row">
      <strong class="grow">{{ label.replace(/s$/, '') }} {{ index + 1 }}</strong>
      <IconButton :icon="Trash2" label="Remove" @click="remove(`${at}.${index}`)" />
    </div>
    <SchemaFields v-if="isGroup(item)" :at="`${at}.${index}`" :spec="item" />
    <VariantsField v-else :at="`${at}.${index}`" :spec="{ ...item, title: 'Shape' }" flat />
  </div>
</template>
