// What a text's editor chose, and YAML does not care about: tabs, line endings and a byte-order mark.
import { CaseDocument } from '../../solver/case/document.ts';

const INDENT = /^[ \t-]*/;

export const plainText = (text: string): string => CaseDocument.read(text, '').text;

/** Edits a text as the solver reads it, and gives the result the form of the original. */
export function inOwnForm(text: string, edit: (plain: string) => string): string {
  const plain = plainText(text);
  const edited = edit(plain);
  if (plain === text) return edited;
  const indentsOf = (lines: string): string[] =>
    lines.split(/\r\n?|\n/).map((line) => INDENT.exec(line)?.[0] ?? '');
  const own = indentsOf(text);
  const indents = new Map(indentsOf(plain).map((indent, line) => [indent, own[line]]));
  const lines = edited.split('\n');
  const indented = lines.map((line) => line.replace(INDENT, (indent) => indents.get(indent) ?? indent));
  const chosen = plainText(indented.join('\n')) === edited ? indented : lines;
  return (text.startsWith('\ufeff') ? '\ufeff' : '') + chosen.join(text.includes('\r\n') ? '\r\n' : '\n');
}
