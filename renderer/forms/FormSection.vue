<script setup lang="ts">
import { ref, watch } from 'vue';
import PanelSection from '../components/PanelSection.vue';
import { isWithin } from '../document/keys.ts';
import { useCaseStore } from '../stores/case.ts';
import { useChecks } from '../stores/checks.ts';

/** A section that starts closed while none of its keys is set, or always if `minor`. A problem opens it. */
const props = defineProps<{ title: string; keys?: string[]; minor?: boolean }>();
const document = useCaseStore();
const checks = useChecks();
const open = ref(!props.minor && (props.keys?.some((key) => document.valueAt(key) !== undefined) ?? true));

watch(
  () => checks.problems.some(({ key = '' }) => props.keys?.some((own) => isWithin(key, own))),
  (troubled) => (open.value ||= troubled),
  { immediate: true },
);
</script>

<template>
  <PanelSection
    v-model:open="open"
    :title="title"
    :inert="!document.wellFormed"
    :class="{ locked: !document.wellFormed }"
  >
    <template #actions><slot name="actions" /></template>
    <slot />
  </PanelSection>
</template>

<style scoped>
.locked {
  opacity: 0.5;
}
</style>
