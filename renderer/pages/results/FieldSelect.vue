<script setup lang="ts">
import { computed } from 'vue';
import { extrasFor, fieldIn, TYPED_FIELD } from '../../../figures/fields/field-choice.ts';
import type { RunScene } from '../../../protocol/routes.ts';
import { availableFields } from '../../../solver/results/fields.ts';
import ChoiceInput from '../../forms/ChoiceInput.vue';
import { useResultView } from './view-store.ts';

const props = defineProps<{ scene: RunScene; mean?: boolean }>();
const view = useResultView();
const choice = computed(() => ({ field: view.field, formula: view.formula, mean: props.mean }));
const options = computed(() =>
  availableFields(props.scene.physics, props.scene.mesh, extrasFor(props.scene, choice.value)).map(
    ({ name, label }) => ({
      value: name,
      label: name === TYPED_FIELD ? 'Formula' : label,
    }),
  ),
);
</script>

<template>
  <ChoiceInput
    label="Field"
    :value="fieldIn(scene, choice)"
    :choices="options"
    :consistent-menu-width="false"
    :theme-overrides="{ peers: { InternalSelectMenu: { height: '460px' } } }"
    @choose="view.field = $event"
  />
</template>
