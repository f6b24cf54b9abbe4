<script setup lang="ts">
import { setDiagnostics } from '@codemirror/lint';
import { EditorView } from '@codemirror/view';
import { X } from '@lucide/vue';
import { onMounted, onUnmounted, useTemplateRef, watch } from 'vue';
import IconButton from '../components/IconButton.vue';
import { useCaseStore } from '../stores/case.ts';
import { useChecks } from '../stores/checks.ts';
import { useNavigation } from '../stores/navigation.ts';
import { diagnosticsOf, followText, offsetOf, YAML_EXTENSIONS } from './editor.ts';

const document = useCaseStore();
const checks = useChecks();
const navigation = useNavigation();
const parent = useTemplateRef('parent');
let following = false;

const view = new EditorView({
  doc: document.text,
  extensions: [
    YAML_EXTENSIONS,
    EditorView.updateListener.of(({ docChanged, state }) => {
      if (docChanged && !following) document.setText(state.doc.toString(), 'yaml');
    }),
  ],
});

watch(
  [() => document.text, () => checks.problems],
  ([text, problems]) => {
    following = true;
    followText(view, text);
    following = false;
    view.dispatch(setDiagnostics(view.state, diagnosticsOf(view.state.doc, problems)));
  },
  { immediate: true },
);

function showRevealed(): void {
  if (!checks.revealedInText) return;
  view.dispatch({
    selection: { anchor: offsetOf(view.state.doc, checks.revealedInText) },
    scrollIntoView: true,
  });
  view.focus();
  checks.revealedInText = undefined;
}

watch(() => checks.revealedInText, showRevealed);
onMounted(() => {
  parent.value?.append(view.dom);
  showRevealed();
});
onUnmounted(() => view.destroy());
</script>

<template>
  <aside class="yaml" aria-label="YAML view">
    <header class="row">
      <h2>YAML</h2>
      <span class="grow hint ellipsis">The forms and this text are one case.</span>
      <IconButton :icon="X" label="Close the YAML view" @click="navigation.yamlOpen = false" />
    </header>
    <div ref="parent" class="editor" />
  </aside>
</template>

<style scoped>
.yaml {
  display: flex;
  flex-direction: column;
  width: clamp(290px, 28vw, 640px);
  border-left: 1px solid var(--border);
}
header {
  flex: none;
  gap: 10px;
  height: 40px;
  padding: 0 6px 0 14px;
  border-bottom: 1px solid var(--border);
}
h2 {
  font-size: 14px;
  font-weight: 600;
}
.editor {
  flex: 1;
  min-height: 0;
}
</style>
