<script setup lang="ts">
import type { PathEntry } from '../../protocol/routes.ts';
import { formatBytes, formatMoment } from '../../figures/wording.ts';
import { PATH_ICONS } from './path-icons.ts';

const props = defineProps<{ entries: PathEntry[]; selected: string }>();
defineEmits<{ select: [entry: PathEntry]; activate: [entry: PathEntry] }>();

function focusSibling(event: KeyboardEvent, which: 'previousElementSibling' | 'nextElementSibling'): void {
  ((event.target as HTMLElement)[which] as HTMLElement | null)?.focus();
}

/** The list is one stop for Tab; the arrows move within it. */
const tabStop = (): number =>
  Math.max(
    props.entries.findIndex(({ name }) => name === props.selected),
    0,
  );
</script>

<template>
  <div class="entries" role="listbox" aria-label="Files">
    <button
      v-for="(entry, index) in entries"
      :key="entry.path"
      class="list-item"
      :class="[entry.kind, { selected: entry.name === selected }]"
      role="option"
      :aria-label="entry.name"
      :aria-selected="entry.name === selected"
      :tabindex="index === tabStop() ? 0 : -1"
      @focus="$emit('select', entry)"
      @dblclick="$emit('activate', entry)"
      @keydown.enter.prevent="$emit('activate', entry)"
      @keydown.up.prevent="focusSibling($event, 'previousElementSibling')"
      @keydown.down.prevent="focusSibling($event, 'nextElementSibling')"
    >
      <component :is="PATH_ICONS[entry.kind]" :size="15" />
      <span class="grow ellipsis">{{ entry.name }}</span>
      <span class="hint numeric">{{ entry.bytes === undefined ? '' : formatBytes(entry.bytes) }}</span>
      <span class="hint numeric moment">{{ formatMoment(entry.modified) }}</span>
    </button>
    <p v-if="entries.length === 0" class="muted">Nothing here.</p>
  </div>
</template>

<style scoped>
.entries {
  padding: 3px;
  overflow: auto;
  border: 1px solid var(--border-strong);
  border-radius: 5px;
  background: var(--canvas);
}
button:not(.other, .folder) svg {
  color: var(--accent);
}
.other {
  color: var(--muted);
}
.moment {
  width: 88px;
  text-align: right;
}
p {
  padding: 24px;
  text-align: center;
}
</style>
