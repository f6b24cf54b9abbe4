<script setup lang="ts" generic="Value extends string | number">
import { NSelect } from 'naive-ui';
import { computed } from 'vue';

const { choices } = defineProps<{
  label: string;
  choices: readonly { value: Value; label: string }[];
  value?: Value;
  invalid?: boolean;
  placeholder?: string;
}>();
defineEmits<{ choose: [value: Value] }>();

const options = computed(() => choices.map(({ value, label }) => ({ value, label })));
const optionRole = (): { role: string } => ({ role: 'option' });
</script>

<template>
  <NSelect
    class="grow"
    role="combobox"
    :aria-label="label"
    :value="value ?? null"
    :options="options"
    :status="invalid ? 'error' : undefined"
    :placeholder="placeholder ?? 'Choose'"
    :virtual-scroll="false"
    :node-props="optionRole"
    :menu-props="{ role: 'listbox' }"
    @update:value="$event === value || $emit('choose', $event)"
  />
</template>
