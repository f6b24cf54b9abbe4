<script setup lang="ts">
import { ChevronDown, Code, Keyboard, Moon, Pause, Play, Redo2, Save, Sun, Undo2 } from '@lucide/vue';
import { NButton, NDropdown, type DropdownOption } from 'naive-ui';
import { computed, h, ref } from 'vue';
import IconButton from '../components/IconButton.vue';
import { useCaseStore } from '../stores/case.ts';
import { useNavigation } from '../stores/navigation.ts';
import { useRunStore } from '../stores/runs.ts';
import { useSession } from '../stores/session.ts';
import { useTheme } from '../theme/use-theme.ts';
import { COMMANDS, execute, isEnabled, type CommandName } from '../actions/commands.ts';
import { keysOf } from '../actions/key-labels.ts';
import logo from '../../build/icons/icon.svg?no-inline';

const FILE_MENU: CommandName[][] = [
  ['new', 'open', 'open-folder', 'import-mesh'],
  ['save', 'save-as'],
  ['export'],
];

const document = useCaseStore();
const navigation = useNavigation();
const runs = useRunStore();
const { gallery } = useSession();
const theme = useTheme();
const menuOpen = ref(false);
const origin = computed(() => {
  if (!document.readOnly) return document.fileName;
  return gallery.some(({ path }) => path === document.path) ? 'gallery' : 'copy';
});
const state = computed(() => runs.current?.state);

function menuItem(name: CommandName): DropdownOption {
  const keys = h('span', { class: 'muted', style: 'margin-left: auto; padding-left: 28px' }, keysOf(name));
  const label = h('span', { class: 'row' }, [COMMANDS[name].label, keys]);
  return { key: name, disabled: !isEnabled(name), label: () => label, props: { role: 'menuitem' } };
}

const fileMenu = computed(() =>
  FILE_MENU.flatMap((group) => [{ type: 'divider', key: `above-${group[0]}` }, ...group.map(menuItem)]).slice(
    1,
  ),
);

function button(name: CommandName): { label: string; keys: string; disabled: boolean; onClick(): void } {
  return {
    label: COMMANDS[name].label,
    keys: keysOf(name),
    disabled: !isEnabled(name),
    onClick: () => execute(name),
  };
}
</script>

<template>
  <header class="top-bar">
    <div class="row tools">
      <img :src="logo" alt="" width="22" height="22" />
      <strong>Shockline</strong>
      <NDropdown
        v-model:show="menuOpen"
        trigger="click"
        placement="bottom-start"
        :options="fileMenu"
        @select="execute"
      >
        <NButton
          quaternary
          icon-placement="right"
          aria-haspopup="menu"
          :aria-expanded="menuOpen"
          :keyboard="!menuOpen"
        >
          File
          <template #icon><ChevronDown :size="13" /></template>
        </NButton>
      </NDropdown>
      <IconButton :icon="Save" v-bind="button('save')" />
      <IconButton :icon="Undo2" v-bind="button('undo')" />
      <IconButton :icon="Redo2" v-bind="button('redo')" />
    </div>
    <div class="row" :title="document.path">
      <span class="ellipsis title" data-testid="case-title">{{ document.title }}</span>
      <span class="ellipsis muted file">{{ origin }}</span>
      <span v-if="document.unsaved" class="unsaved" data-testid="unsaved">edited</span>
    </div>
    <div class="row tools end">
      <IconButton :icon="Code" v-bind="button('toggle-yaml')" :active="navigation.yamlOpen" />
      <IconButton :icon="theme.dark ? Sun : Moon" v-bind="button('toggle-theme')" />
      <IconButton :icon="Keyboard" v-bind="button('shortcuts')" />
      <NButton
        class="run"
        type="primary"
        :title="keysOf(state === 'running' ? 'pause' : 'run')"
        :loading="runs.pending === 'start'"
        @click="execute(state === 'running' ? 'pause' : 'run')"
      >
        <template #icon
          ><component :is="state === 'running' ? Pause : Play" fill="currentColor" :size="13"
        /></template>
        {{ state === 'running' ? 'Pause' : state === 'paused' ? 'Resume' : 'Run' }}
      </NButton>
    </div>
  </header>
</template>

<style scoped>
.top-bar {
  display: grid;
  grid-template-columns: minmax(max-content, 1fr) minmax(0, auto) minmax(max-content, 1fr);
  gap: 16px;
  height: 42px;
  padding: 0 10px 0 12px;
  border-bottom: 1px solid var(--border);
  background: var(--chrome);
}
.tools {
  gap: 2px;
}
.end {
  justify-content: end;
}
strong {
  margin: 0 10px 0 6px;
  font-weight: 650;
}
.title {
  font-weight: 550;
}
.file {
  font-size: 12px;
}
.unsaved {
  padding: 0 7px;
  border-radius: 9px;
  background: var(--hover);
  color: var(--muted);
  font-size: 11px;
}
.run {
  width: 92px;
  margin-left: 8px;
}
</style>
