import { defineStore } from 'pinia';
import { computed, ref, shallowReactive } from 'vue';
import type { CaseSource } from '../../protocol/routes.ts';
import { withPlainChoices } from '../../solver/case/choices.ts';
import { Choosing, type Choice } from '../document/choosing.ts';
import { editYaml, type Changes } from '../document/edit-yaml.ts';
import { History } from '../document/history.ts';
import { valueAt as valueIn, type Mapping } from '../document/keys.ts';
import { baseName } from '../document/paths.ts';
import { readCase } from '../document/read-case.ts';
import { Typing } from '../document/typing.ts';
import { useFeedback } from './feedback.ts';

export interface CaseFile extends CaseSource {
  /** The text on disk, where it differs from `text`. */
  savedText?: string;
  /** A gallery case, which can only be saved under another name. */
  readOnly?: boolean;
}

/** The case being edited. Its text is the one truth: forms read from it and write to it. */
export const useCaseStore = defineStore('case', () => {
  const text = ref('');
  const savedText = ref('');
  const path = ref<string>();
  const readOnly = ref(false);
  /** Goes up with each case opened. */
  const opened = ref(0);
  const history = new History(shallowReactive([]), shallowReactive([]));
  const typing = new Typing();
  const choosing = new Choosing();

  const mapping = computed(() => readCase(text.value));
  const wellFormed = computed(() => mapping.value !== undefined);
  const lastReadable = computed<{ opened: number; data: Mapping }>((last) => {
    const before = last?.opened === opened.value ? last.data : {};
    return { opened: opened.value, data: mapping.value ? withPlainChoices(mapping.value) : before };
  });
  /** The case as written, without defaults; while its YAML is broken, as it last was. */
  const data = computed(() => lastReadable.value.data);
  const source = computed<CaseSource>(() => ({ text: text.value, path: path.value }));
  const unsaved = computed(() => text.value !== savedText.value);
  const fileName = computed(() => (path.value === undefined ? undefined : baseName(path.value)));
  const title = computed(() => String(data.value.title || (fileName.value ?? 'Untitled')));
  const canUndo = computed(() => history.past.length > 0);
  const canRedo = computed(() => history.future.length > 0);

  function forgetEdits(): void {
    history.clear();
    choosing.forget();
  }

  function load(file: CaseFile): void {
    forgetEdits();
    adopt(file);
    opened.value++;
  }

  /** The same case, in its new place after saving. */
  function adopt(file: CaseFile): void {
    // Saving elsewhere has rewritten the names of files, and earlier texts hold the old ones.
    if (file.text !== text.value) forgetEdits();
    text.value = file.text;
    savedText.value = file.savedText ?? file.text;
    path.value = file.path;
    readOnly.value = file.readOnly ?? false;
  }

  /** Edits in quick succession from one `typedIn` place are undone together. */
  function setText(next: string, typedIn?: string): void {
    if (next === text.value) return;
    history.record(text.value, typedIn);
    text.value = next;
  }

  function edit(rewrite: (present: string) => string, typedIn?: string): void {
    if (wellFormed.value) return setText(rewrite(text.value), typedIn);
    useFeedback().tell('The case was not changed: mend its YAML first.', 'error');
  }

  /** Sets dotted keys, as one step to undo: `change({ 'scheme.order': 3, 'scheme.weights': undefined })`. */
  function change(changes: Changes): void {
    edit((present) => editYaml(present, changes));
  }

  /** The same for a keystroke in the field of a key. */
  function type(at: string, changes: Changes, consequences: Changes): void {
    edit((present) => typing.edit(present, changes, at, consequences), at);
  }

  /** The same for the changes that follow from a choice. */
  function choose(choice: Choice, changes: Changes): void {
    edit((present) => choosing.choose(present, choice, changes));
  }

  function travelTo(next: string): void {
    choosing.travel(text.value, next);
    text.value = next;
  }

  return {
    ...{ text, savedText, path, readOnly, opened, wellFormed, data, source, unsaved, fileName, title },
    ...{ canUndo, canRedo, load, adopt, setText, edit, change, type, choose },
    valueAt: (key: string): unknown => valueIn(data.value, key),
    undo: (): void => travelTo(history.undo(text.value)),
    redo: (): void => travelTo(history.redo(text.value)),
  };
});
