<script setup lang="ts">
import { Unplug } from '@lucide/vue';
import { darkTheme, NConfigProvider, NMessageProvider } from 'naive-ui';
import { computed, defineAsyncComponent, ref, watch, type Component } from 'vue';
import EmptyState from '../components/EmptyState.vue';
import { outage } from '../connection.ts';
import DropZone from '../files/DropZone.vue';
import FileDialog from '../files/FileDialog.vue';
import { useCaseStore } from '../stores/case.ts';
import { messageOf } from '../stores/feedback.ts';
import { useNavigation } from '../stores/navigation.ts';
import { naiveOverrides } from '../theme/naive-overrides.ts';
import { useTheme } from '../theme/use-theme.ts';
import FeedbackLayer from './FeedbackLayer.vue';
import { listenForCommands } from './keyboard.ts';
import NavigationRail from './NavigationRail.vue';
import NewCaseDialog from './NewCaseDialog.vue';
import OutageNotice from './OutageNotice.vue';
import { PAGES } from './pages.ts';
import ShortcutsDialog from './ShortcutsDialog.vue';
import { startUp } from './start-up.ts';
import StatusBar from './StatusBar.vue';
import TopBar from './TopBar.vue';

const loadYamlPanel = async (): Promise<Component> => (await import('../yaml/YamlPanel.vue')).default;
const YamlPanel = defineAsyncComponent(loadYamlPanel);
// If the host goes away, edits can still be copied from there.
watch(() => useCaseStore().unsaved && !outage.value, loadYamlPanel, { once: true });

const theme = useTheme();
const navigation = useNavigation();
const overrides = computed(() => naiveOverrides(theme.tokens));
const page = computed(() => PAGES.find(({ name }) => name === navigation.page) ?? PAGES[0]);
const ready = ref(false);
const failure = ref<string>();

startUp().then(
  () => {
    ready.value = true;
    listenForCommands();
  },
  (error: unknown) => (failure.value = messageOf(error)),
);
</script>

<template>
  <NConfigProvider abstract :theme="theme.dark ? darkTheme : null" :theme-overrides="overrides">
    <NMessageProvider placement="bottom" :max="3" container-style="bottom: 36px">
      <div class="window">
        <OutageNotice />
        <EmptyState v-if="failure" :icon="Unplug" title="The workbench could not start" :text="failure" />
        <div v-else-if="ready" class="workbench">
          <TopBar class="across" />
          <NavigationRail />
          <main :data-edits-case="page.editsCase"><component :is="page.component" /></main>
          <YamlPanel v-if="navigation.yamlOpen" data-edits-case />
          <StatusBar class="across" />
          <DropZone />
        </div>
      </div>
      <FileDialog />
      <NewCaseDialog />
      <ShortcutsDialog />
      <FeedbackLayer />
    </NMessageProvider>
  </NConfigProvider>
</template>

<style scoped>
.window {
  display: flex;
  flex-direction: column;
  height: 100%;
}
.workbench {
  flex: 1;
  min-height: 0;
  display: grid;
  grid-template: auto minmax(0, 1fr) auto / auto minmax(0, 1fr) auto;
}
.across {
  grid-column: 1 / -1;
}
</style>
