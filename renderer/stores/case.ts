import { defineStore } from 'pinia';
import { computed, ref, shallowReactive } from 'vue';
import { parseDocument } from 'yaml';
import type { CaseSource } from '../../host/api/protocol.ts';
import { withPlainChoices } from '../../solver/case/choices.ts';
import { editYaml, type Changes } from '../document/edit-yaml.ts';
import { History } from '../document/history.ts';
import { isMapping, valueAt as valueIn, type Mapping } from '../document/keys.ts';
import { baseName } from '../document/paths.ts';
import { Typing } from '../document/typing.ts';
import { useFeedback } from './feedback.ts';

export interface CaseFile extends CaseSource {
  /** The text on disk, where it differs from `text`. */
  savedText?: string;
  /** A gallery case, which can only be saved under another name. */
  readOnly?: boolean;
}

function readMapping(text: string): Mapping | undefined {
  try {
    const document = parseDocument(text, { logLevel: 'error' });
    const value: unknown = document.errors.length === 0 && (document.toJS() ?? {});
    // Refuses an alias that contains itself.
    JSON.stringify(value);
    return isMapping(value) ? withPlainChoices(value) : undefined;
  } catch {
    return undefined;
  }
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

  const mapping = computed(() => readMapping(text.value));
  const wellFormed = computed(() => mapping.value !== undefined);
  /** The case as written, without defaults; while the YAML is broken, as it last was. */
  const data = computed<Mapping>((last) => mapping.value ?? last ?? {});
  const source = computed<CaseSource>(() => ({ text: text.value, path: path.value }));
  const unsaved = computed(() => text.value !== savedText.value);
  const fileName = computed(() => (path.value === undefined ? undefined : baseName(path.value)));
  const title = computed(() => String(data.value.title || (fileName.value ?? 'Untitled')));
  const canUndo = computed(() => history.past.length > 0);
  const canRedo = computed(() => history.future.length > 0);

  function load(file: CaseFile): void {
    history.clear();
    adopt(file);
    opened.value++;
  }

  /** The same case, in its new place after saving. */
  function adopt(file: CaseFile): void {
    // Saving elsewhere has rewritten the names of files, and earlier texts hold the old ones.
    if (file.text !== text.value) history.clear();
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

  /** Sets dotted keys, as one step to undo: `change({ 'scheme.order': 3, 'scheme.weights': undefined })`. */
  function change(changes: Changes, typedIn?: string): void {
    if (!wellFormed.value)
      return useFeedback().tell('The case was not changed: mend its YAML first.', 'error');
    setText(
      typedIn === undefined ? editYaml(text.value, changes) : typing.edit(text.value, changes),
      typedIn,
    );
  }

  return {
    ...{ text, savedText, path, readOnly, opened, wellFormed, data, source, unsaved, fileName, title },
    ...{ canUndo, canRedo, load, adopt, setText, change },
    valueAt: (key: string): unknown => valueIn(data.value, key),
    undo: (): void => void (text.value = history.undo(text.value)),
    redo: (): void => void (text.value = history.redo(text.value)),
  };
});
