<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed, ref } from 'vue';
import ModalCard from '../components/ModalCard.vue';
import { useNavigation } from '../stores/navigation.ts';
import { useSession } from '../stores/session.ts';
import { COMMANDS } from '../actions/commands.ts';
import { showKeys } from '../actions/key-labels.ts';
import LicencesDialog from './LicencesDialog.vue';
import { PAGES } from './pages.ts';

const navigation = useNavigation();
const session = useSession();
const licencesOpen = ref(false);
const shortcuts = computed(() => [
  ...Object.values(COMMANDS).flatMap(({ label, keys }) => (keys ? [[label.replace('…', ''), keys[0]]] : [])),
  ...PAGES.map(({ label }, index) => [`${label} page`, `Alt+${index + 1}`]),
]);
</script>

<template>
  <LicencesDialog v-if="licencesOpen" @close="licencesOpen = false" />
  <ModalCard
    v-else-if="navigation.shortcutsOpen"
    title="Keyboard shortcuts"
    :width="600"
    @close="navigation.shortcutsOpen = false"
  >
    <ul>
      <li v-for="[label, keys] in shortcuts" :key="label" class="row">
        <span class="grow">{{ label }}</span>
        <kbd>{{ showKeys(keys) }}</kbd>
      </li>
    </ul>
    <template #footer>
      <span class="hint">Shockline {{ session.info?.version }}</span>
      <NButton text size="small" type="primary" @click="licencesOpen = true">Third-party licences</NButton>
    </template>
  </ModalCard>
</template>

<style scoped>
ul {
  columns: 2;
  column-gap: 36px;
}
li {
  height: 27px;
  break-inside: avoid;
}
kbd {
  padding: 1px 6px;
  border: 1px solid var(--border-strong);
  border-radius: 4px;
  background: var(--raised);
  font: 11.5px var(--font);
}
</style>
