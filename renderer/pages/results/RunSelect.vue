<script setup lang="ts">
import { NSelect } from 'naive-ui';
import { computed, shallowRef } from 'vue';
import type { ReplyOf, RunSummary } from '../../../protocol/routes.ts';
import { describeConditions } from '../../../figures/run-notes.ts';
import { host } from '../../api.ts';
import { baseName } from '../../document/paths.ts';
import { useFeedback } from '../../stores/feedback.ts';
import { useRunStore } from '../../stores/runs.ts';

/** Chooses among the open runs and the run folders on disk, which it opens. */
const props = defineProps<{ label: string; placeholder: string; except?: string; clearable?: boolean }>();
const id = defineModel<string | undefined>({ required: true });
const runs = useRunStore();
const feedback = useFeedback();
const past = shallowRef<ReplyOf<'runs.past'>>([]);

const NONE = '';
const labelOf = (run: RunSummary, folder: string): string =>
  [run.title, describeConditions(run), folder].filter(Boolean).join(' · ');

const options = computed(() => {
  const open = runs.all.filter((run) => run.id !== props.except).reverse();
  const closed = past.value.filter(({ path }) => !runs.all.some(({ folder }) => folder === path));
  const groups = {
    Open: open.map((run) => ({ value: run.id, label: labelOf(run, baseName(run.folder)) })),
    'Past runs': closed.map(({ path, name, summary }) => ({
      value: path,
      label: labelOf(summary, name),
    })),
  };
  const lists = Object.entries(groups)
    .filter(([, children]) => children.length > 0)
    .map(([label, children]) => ({ type: 'group', key: label, label, children }));
  return props.clearable && id.value !== undefined ? [{ value: NONE, label: 'None' }, ...lists] : lists;
});

async function listPast(): Promise<void> {
  past.value = (await feedback.attempt(() => host('runs.past', null))) ?? [];
}

async function choose(value: string | null): Promise<void> {
  if (!value || runs.all.some((run) => run.id === value)) return void (id.value = value || undefined);
  await feedback.attempt(async () => {
    const opened = await host('files.open', { path: value });
    if (opened.kind !== 'run') throw new Error(`${value} is no longer a run folder.`);
    await runs.refresh();
    id.value = opened.run.id;
  });
}
</script>

<template>
  <NSelect
    :value="id ?? null"
    :options="options"
    :placeholder="placeholder"
    :clearable="clearable"
    :consistent-menu-width="false"
    :menu-props="{ role: 'listbox', style: 'max-width: 560px' }"
    :node-props="({ type }) => ({ role: type ? 'presentation' : 'option' })"
    :virtual-scroll="false"
    role="combobox"
    :aria-label="label"
    @focus="listPast"
    @update:value="choose"
  >
    <template #empty><span class="muted">No other runs yet</span></template>
  </NSelect>
</template>
