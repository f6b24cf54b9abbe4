import { defaultKeymap } from '@codemirror/commands';
import { yaml } from '@codemirror/lang-yaml';
import { bracketMatching, HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { lintGutter, type Diagnostic } from '@codemirror/lint';
import type { Text } from '@codemirror/state';
import { EditorView, highlightActiveLine, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import type { Problem } from '../stores/checks.ts';

const look = EditorView.theme({
  '&': { height: '100%', backgroundColor: 'var(--canvas)', fontSize: '12px' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--mono)', lineHeight: '1.6' },
  '.cm-content': { caretColor: 'var(--text) !important', padding: '8px 0' },
  '.cm-line': { paddingLeft: 'calc(2px + 4ch)', textIndent: '-4ch' },
  '.cm-gutters': { backgroundColor: 'var(--canvas)', color: 'var(--faint)', border: 'none' },
  '.cm-activeLine': { backgroundColor: 'transparent' },
  '&.cm-focused .cm-activeLine': { backgroundColor: 'color-mix(in srgb, var(--accent) 8%, transparent)' },
  '.cm-tooltip': {
    maxWidth: '340px',
    backgroundColor: 'var(--raised)',
    border: '1px solid var(--border-strong)',
    fontFamily: 'var(--font)',
  },
});

const colours = HighlightStyle.define([
  { tag: tags.propertyName, color: 'var(--accent)' },
  { tag: tags.comment, color: 'var(--success)' },
  { tag: tags.string, color: 'var(--warning)' },
  { tag: [tags.punctuation, tags.bracket], color: 'var(--muted)' },
]);

/** There is no history here: undo belongs to the case, and covers the forms too. */
export const YAML_EXTENSIONS = [
  yaml(),
  look,
  syntaxHighlighting(colours),
  lineNumbers(),
  lintGutter(),
  highlightActiveLine(),
  bracketMatching(),
  keymap.of(defaultKeymap),
  EditorView.lineWrapping,
  EditorView.contentAttributes.of({ 'aria-label': 'Case text' }),
];

/** Replaces only what differs, so that the cursor and the scroll position stay. */
export function followText(view: EditorView, text: string): void {
  const shown = view.state.doc.toString();
  const wanted = text.replace(/\r\n?/g, '\n');
  if (shown === wanted) return;
  const shorter = Math.min(shown.length, wanted.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && shown[head] === wanted[head]) head++;
  while (tail < shorter - head && shown.at(-1 - tail) === wanted.at(-1 - tail)) tail++;
  view.dispatch({
    changes: { from: head, to: shown.length - tail, insert: wanted.slice(head, wanted.length - tail) },
    effects: EditorView.scrollIntoView(head),
  });
}

export function offsetOf(text: Text, { line = 1, column = 1 }: Problem): number {
  const { from, to } = text.line(Math.min(line, text.lines));
  return Math.min(from + column - 1, to);
}

export function diagnosticsOf(text: Text, problems: Problem[]): Diagnostic[] {
  return problems.map((problem) => {
    const from = offsetOf(text, problem);
    const length =
      /^.?[^,}\]#]*/.exec(text.sliceString(from, text.lineAt(from).to))?.[0].trimEnd().length ?? 0;
    return { from, to: from + length, severity: 'error', message: problem.reason };
  });
}
