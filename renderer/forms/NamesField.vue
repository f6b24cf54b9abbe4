<script setup lang="ts">
import { Plus, Trash2 } from '@lucide/vue';
import { NInput } from 'naive-ui';
import { computed, ref } from 'vue';
import IconButton from '../components/IconButton.vue';
import { isMapping } from '../document/keys.ts';
import { useCaseStore } from '../stores/case.ts';
import SchemaFields from './SchemaFields.vue';
import { isGroup, itemSpec, starter } from '../document/spec.ts';
import { useField, type FieldProps } from './use-field.ts';
import ValueField from './ValueField.vue';

/** Values under names of the user's choosing, such as constants. */
const props = defineProps<FieldProps>();
const { value, label, error } = useField(props, { parts: true });
const document = useCaseStore();
const names = computed(() => (isMapping(value.value) ? Object.keys(value.value) : []));
const item = computed(() => itemSpec(props.spec));
const fresh = ref('');

const refusal = computed(() => {
  if (names.value.includes(fresh.value)) return 'That name is in use.';
  return /^(\p{L}[\p{L}\d_]*)?$/u.test(fresh.value)
    ? undefined
    : 'A name has letters, digits or _, and a letter first.';
});

function add(): void {
  if (!fresh.value || refusal.value) return;
  document.change({ [`${props.at}.${fresh.value}`]: starter(item.value) });
  fresh.value = '';
}

function remove(name: string): void {
  document.change({ [names.value.length === 1 ? props.at : `${props.at}.${name}`]: undefined });
}
</script>

<template>
  <span v-if="at.includes('.')">{{ label }}</span>
  <template v-for="name in names" :key="name">
    <div v-if="isGroup(item)" class="nested">
      <div class="row">
        <strong class="grow ellipsis">{{ name }}</strong>
        <IconButton :icon="Trash2" :label="`Remove ${name}`" @click="remove(name)" />
      </div>
      <SchemaFields :at="`${at}.${name}`" :spec="item" />
    </div>
    <ValueField v-else :at="`${at}.${name}`" :spec="{ formula: [], ...item, title: name }" keeps-key>
      <IconButton :icon="Trash2" :label="`Remove ${name}`" @click="remove(name)" />
    </ValueField>
  </template>
  <div class="adder" :data-key="at">
    <div class="row">
      <NInput
        v-model:value="fresh"
        placeholder="New name"
        :status="refusal && 'error'"
        :input-props="{ 'aria-label': `New name in ${label}`, spellcheck: false }"
        @keydown.enter="add"
      />
      <IconButton :icon="Plus" :label="`Add to ${label}`" :disabled="!fresh || !!refusal" @click="add" />
    </div>
    <p class="hint" :class="{ error: refusal ?? error }">{{ refusal ?? error ?? spec.description }}</p>
  </div>
</template>

<style scoped>
.adder {
  display: grid;
  gap: 3px;
}
.error {
  color: var(--danger);
}
</style>
