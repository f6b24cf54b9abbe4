<script setup lang="ts">
import { computed } from 'vue';
import { INDICES } from '../../../meshes/formats/index-planes.ts';
import type { IndexPlane } from '../../../meshes/mesh.ts';
import { host } from '../../api.ts';
import FieldRow from '../../components/FieldRow.vue';
import ChoiceInput from '../../forms/ChoiceInput.vue';
import FormSection from '../../forms/FormSection.vue';
import NumberInput from '../../forms/NumberInput.vue';
import { useField } from '../../forms/use-field.ts';
import { useCaseStore } from '../../stores/case.ts';
import { useCaseFiles } from '../../stores/case-files.ts';
import { useHostQuery } from '../../stores/use-host-query.ts';

type Index = (typeof INDICES)[number];

const NONE = 'none';
const CHOICES = [
  ...INDICES.map((value): { value: Index | typeof NONE; label: string } => ({ value, label: `${value} =` })),
  { value: NONE, label: 'None' } as const,
];

const document = useCaseStore();
const files = useCaseFiles();
const { value, error, set } = useField({ at: 'mesh.plane', spec: {} });
const { reply: blocks } = useHostQuery(
  () => `${files.changes} ${document.valueAt('mesh.file')}`,
  () => host('case.blocks', { source: document.source }),
);

const planes = computed(() => [value.value ?? []].flat().filter(Boolean) as IndexPlane[]);
const blockCount = computed(() => blocks.value?.length ?? 0);

/** One row for all blocks at once, where there are several, and one for each. */
const rows = computed(() => {
  const each = (blocks.value ?? []).map(({ name, size }, n) => ({
    block: n + 1,
    label: `Block ${n + 1}`,
    help: `${size.join(' × ')} nodes${name ? ` in ${name}` : ''}`,
    size,
  }));
  const size = [0, 1, 2].map((axis) => Math.min(...each.map((row) => row.size[axis])));
  const all = { block: undefined, label: 'Every block', help: undefined, size };
  return (each.length > 1 ? [all, ...each] : each).map((row) => {
    const plane = planeOf(row.block);
    const index = INDICES.find((name) => plane?.[name] !== undefined);
    return {
      ...row,
      index,
      node: index && Number(plane?.[index]),
      last: index && row.size[INDICES.indexOf(index)],
    };
  });
});

function planeOf(block?: number): IndexPlane | undefined {
  return planes.value.find((plane) => (plane.block ?? block) === block);
}

function choose(block: number | undefined, index: Index | typeof NONE, node = 1): void {
  const plane = index === NONE ? undefined : { [index]: node };
  if (block === undefined || blockCount.value === 1) return set(plane);
  const list = Array.from({ length: blockCount.value }, (_, n) => n + 1).flatMap((number) => {
    const own = number === block ? plane : planeOf(number);
    return own ? { block: number, ...own } : [];
  });
  set(list.length > 0 ? list : undefined);
}
</script>

<template>
  <FormSection title="Plane of the 3D mesh" data-key="mesh.plane">
    <FieldRow
      v-for="({ block, label, help, index, node, last }, row) in rows"
      :key="label"
      :label="label"
      :help="help"
      :error="row === 0 && planes.length > 0 ? error : undefined"
    >
      <ChoiceInput
        :label="`${label}: index`"
        :choices="CHOICES"
        :value="index"
        placeholder="None"
        @choose="choose(block, $event)"
      />
      <NumberInput
        class="node"
        :value="node"
        :min="1"
        :max="last"
        whole
        :disabled="!index"
        :label="`${label}: node`"
        @edit="index && choose(block, index, $event)"
      />
    </FieldRow>
  </FormSection>
</template>

<style scoped>
.node {
  flex: 0 0 104px;
}
</style>
