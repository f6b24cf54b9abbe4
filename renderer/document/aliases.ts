// An alias stays one for as long as its anchor does: the user has said that the two values are the same.
import { isAlias, visit, type Alias, type Document, type Node } from 'yaml';

/** What each alias stands for, as of before an edit. */
export function aliasValues(document: Document): Map<Alias, unknown> {
  const values = new Map<Alias, unknown>();
  visit(document, { Alias: (_, alias) => void values.set(alias, alias.toJS(document)) });
  return values;
}

/** Those whose anchor an edit has removed, or moved behind them, become copies. */
export function mendAliases(document: Document, copyOf: (alias: Alias) => Node): void {
  const anchors = new Set<string | undefined>();
  visit(document, {
    Node(_, node) {
      if (isAlias(node)) return anchors.has(node.source) ? undefined : copyOf(node);
      anchors.add(node.anchor);
      return undefined;
    },
  });
}
