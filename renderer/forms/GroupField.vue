<script setup lang="ts">
import { NSwitch } from 'naive-ui';
import FieldRow from '../components/FieldRow.vue';
import SchemaFields from './SchemaFields.vue';
import { starter } from '../document/spec.ts';
import { useField, type FieldProps } from './use-field.ts';

const props = defineProps<FieldProps>();
const { value, label, error, choose } = useField(props, { parts: true });
</script>

<template>
  <FieldRow :label="label" :help="spec.description" :error="error" :data-key="at">
    <NSwitch
      v-if="optional"
      size="small"
      :aria-label="label"
      :value="value !== undefined"
      @update:value="choose($event ? starter(spec) : undefined, !$event, $event)"
    />
  </FieldRow>
  <div v-if="value !== undefined || !optional" class="nested">
    <SchemaFields :at="at" :spec="spec" :implied="implied" />
  </div>
</template>
