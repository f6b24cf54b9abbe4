import { Lexer } from 'yaml';
import { CaseDocument } from '../../solver/case/document.ts';
import type { Mapping } from './keys.ts';

/** The case as written, read as the solver reads it. Undefined while its YAML is broken. */
export function readCase(text: string): Mapping | undefined {
  try {
    const document = CaseDocument.read(text, '');
    return document.errors.length === 0 && document.yaml.toJS() === null ? {} : document.data();
  } catch {
    return undefined;
  }
}

export const hasComments = (text: string): boolean =>
  [...new Lexer().lex(text)].some((lexeme) => lexeme.startsWith('#'));
