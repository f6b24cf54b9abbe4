<script setup lang="ts">
import { Grid3x3 } from '@lucide/vue';
import type { GalleryEntry } from '../../../protocol/routes.ts';

const { entry } = defineProps<{ entry: GalleryEntry }>();

const thumbnails = import.meta.glob<string>('./thumbnails/*.webp', {
  eager: true,
  query: '?no-inline',
  import: 'default',
});
const thumbnail = thumbnails[`./thumbnails/${entry.name}.webp`];
</script>

<template>
  <button class="card" :aria-label="entry.title" :title="entry.description" :data-case="entry.name">
    <img v-if="thumbnail" class="picture" :src="thumbnail" alt="" draggable="false" />
    <span v-else class="picture"><Grid3x3 :size="28" /></span>
    <span class="title">{{ entry.title }}</span>
    <span class="hint description">{{ entry.description }}</span>
  </button>
</template>

<style scoped>
.card {
  display: flex;
  flex-direction: column;
  padding-bottom: 10px;
  overflow: hidden;
  border: 1px solid var(--border);
  border-radius: 8px;
  background: var(--surface);
  transition: border-color 0.12s;
}
.card:hover {
  border-color: var(--accent);
}
.card:focus-visible {
  outline-offset: 1px;
}
.picture {
  display: grid;
  place-items: center;
  width: 100%;
  aspect-ratio: 16 / 9;
  background: var(--chrome);
  color: var(--faint);
}
.title {
  margin: 8px 10px 3px;
  font-weight: 550;
  line-height: 1.25;
}
.description {
  display: -webkit-box;
  margin: 0 10px;
  overflow: hidden;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}
</style>
