<script setup lang="ts">
import { useFileDialog } from '../stores/file-dialog.ts';
import FileBrowser from './FileBrowser.vue';

const dialog = useFileDialog();
</script>

<template>
  <FileBrowser v-if="dialog.request" :request="dialog.request" @answer="dialog.request?.answer($event)" />
</template>
