<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { extrasFor } from '../../../figures/fields/field-choice.ts';
import { capitalised } from '../../../figures/wording.ts';
import type { RunScene } from '../../../protocol/routes.ts';
import { compileFieldFormula } from '../../../solver/results/field-formula.ts';
import { availableFields } from '../../../solver/results/fields.ts';
import FieldRow from '../../components/FieldRow.vue';
import PanelSection from '../../components/PanelSection.vue';
import DraftInput from '../../forms/DraftInput.vue';
import { messageOf } from '../../stores/feedback.ts';
import { useResultView } from './view-store.ts';

/** The picture keeps the last formula that was sound. */
const props = defineProps<{ scene: RunScene }>();
const view = useResultView();
const draft = ref(view.formula);

const names = computed(() => {
  const extras = extrasFor(props.scene, { mean: view.mean });
  const fields = availableFields(props.scene.physics, props.scene.mesh, extras).map(({ name }) => name);
  return { fields, constants: extras.constants ?? {} };
});
const help = computed(
  () => `In x, y, t, ${[...names.value.fields, ...Object.keys(names.value.constants)].join(', ')}.`,
);
const error = computed(() => {
  try {
    return void compileFieldFormula(draft.value, names.value);
  } catch (fault) {
    return capitalised(messageOf(fault));
  }
});
watch(draft, () => error.value || (view.formula = draft.value));
</script>

<template>
  <PanelSection title="Your own field">
    <FieldRow label="Formula" :help="help" :error="error" stacked>
      <DraftInput
        label="Formula"
        shape="wraps"
        code
        :value="draft"
        :read="String"
        :invalid="!!error"
        @edit="draft = String($event)"
      />
    </FieldRow>
  </PanelSection>
</template>
