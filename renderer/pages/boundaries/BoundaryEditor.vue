<script setup lang="ts">
import { ArrowDown, ArrowUp, Split, Trash2 } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import FieldRow from '../../components/FieldRow.vue';
import IconButton from '../../components/IconButton.vue';
import { moveItem } from '../../document/edit-yaml.ts';
import ChoiceInput from '../../forms/ChoiceInput.vue';
import FormSection from '../../forms/FormSection.vue';
import SchemaFields from '../../forms/SchemaFields.vue';
import { useField } from '../../forms/use-field.ts';
import { useBoundaries } from '../../stores/boundaries.ts';
import { useCaseStore } from '../../stores/case.ts';
import { BOUNDARY_TYPES, typeIndex, typesFor, withType } from '../../boundaries/entries.ts';
import { PLACE_KEYS } from '../../../solver/case/schema-boundaries.ts';

const { index } = defineProps<{ index: number }>();
const document = useCaseStore();
const boundaries = useBoundaries();
const at = `boundaries.${index}`;
const entry = computed(() => boundaries.entries[index] ?? {});
const type = computed(() => BOUNDARY_TYPES.at(Math.max(typeIndex(entry.value.type), 0)));
const { error } = useField({ at: `${at}.type`, spec: {} });
const shared = computed(() => boundaries.picked && (boundaries.layout?.ranges[index]?.length ?? 0) > 1);

function move(to: number): void {
  document.edit((text) => moveItem(text, 'boundaries', index, to));
  boundaries.select(to);
}

function retype(to: string): void {
  const changes = { [at]: withType(entry.value, to, document.data) };
  document.choose({ at: `${at}.type`, from: entry.value.type, to }, changes);
}

function remove(): void {
  document.change({ [at]: undefined });
  boundaries.select();
}
</script>

<template>
  <FormSection :title="`Condition ${index + 1}`">
    <template #actions>
      <IconButton :icon="ArrowUp" label="Move up" :disabled="index === 0" @click="move(index - 1)" />
      <IconButton
        :icon="ArrowDown"
        label="Move down; later entries win"
        :disabled="index === boundaries.entries.length - 1"
        @click="move(index + 1)"
      />
      <IconButton :icon="Trash2" label="Remove the condition" @click="remove" />
    </template>
    <NButton v-if="shared" size="small" @click="boundaries.select(undefined, boundaries.picked)">
      <template #icon><Split /></template>
      Give {{ boundaries.picked?.side }} a condition of its own
    </NButton>
    <FieldRow label="Type" :help="type?.spec.description" :error="error" :data-key="`${at}.type`">
      <ChoiceInput
        label="Type"
        :choices="typesFor(document.data)"
        :value="String(entry.type ?? '')"
        :invalid="!!error"
        @choose="retype"
      />
    </FieldRow>
    <SchemaFields v-if="type" :key="type.value" :at="at" :spec="type.spec" :except="PLACE_KEYS" />
  </FormSection>
  <FormSection v-if="type" title="Place">
    <SchemaFields :at="at" :spec="type.spec" :only="PLACE_KEYS" />
  </FormSection>
</template>
