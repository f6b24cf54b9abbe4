<script setup lang="ts">
import ModalCard from '../components/ModalCard.vue';
import { JOBS, newCaseText } from '../document/new-case.ts';
import { importMesh, openCase } from '../actions/opening.ts';
import { useFeedback } from '../stores/feedback.ts';
import { useNavigation } from '../stores/navigation.ts';

const navigation = useNavigation();
const feedback = useFeedback();

const CHOICES = [
  ...JOBS.map(({ title, description, text }) => ({ title, description, start: () => openCase({ text }) })),
  {
    title: 'My own mesh',
    description: 'A mesh file, or the coordinates of an airfoil.',
    start: () => importMesh('new'),
  },
  {
    title: 'Empty box',
    description: 'A free stream, with the mesh and the boundaries left to you.',
    start: () => openCase({ text: newCaseText() }),
  },
];

function choose(start: () => Promise<void>): void {
  navigation.newCaseOpen = false;
  void feedback.attempt(start);
}
</script>

<template>
  <ModalCard
    v-if="navigation.newCaseOpen"
    title="New case"
    :width="640"
    @close="navigation.newCaseOpen = false"
  >
    <div class="jobs">
      <button
        v-for="{ title, description, start } in CHOICES"
        :key="title"
        :aria-label="title"
        :aria-description="description"
        @click="choose(start)"
      >
        <strong>{{ title }}</strong>
        <span class="hint">{{ description }}</span>
      </button>
    </div>
  </ModalCard>
</template>

<style scoped>
.jobs {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 8px;
}
button {
  display: grid;
  align-content: start;
  gap: 2px;
  padding: 10px 12px;
  border: 1px solid var(--border);
  border-radius: 8px;
  background: var(--surface);
}
button:hover {
  border-color: var(--accent);
}
</style>
