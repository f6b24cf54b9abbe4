import {
  Document,
  isAlias,
  isCollection,
  isMap,
  isNode,
  isScalar,
  isSeq,
  parseDocument,
  visit,
  type Node,
  type YAMLMap,
  type YAMLSeq,
} from 'yaml';
import { isMapping } from './keys.ts';

/** New values by dotted key. `undefined` removes the key, or the item from its list. */
export type Changes = Record<string, unknown>;

const FLOW_WIDTH = 90;

function createNode(document: Document, value: unknown): Node {
  const node = document.createNode(value, { aliasDuplicateObjects: false });
  visit(node, {
    Collection(_, collection) {
      const listOfMappings = isSeq(collection) && collection.items.some((item) => isMap(item));
      collection.flow = !listOfMappings && JSON.stringify(collection).length <= FLOW_WIDTH;
    },
  });
  return node;
}

/** Changes a node in place where its shape allows, so that the comments inside it stay. */
function updated(document: Document, node: unknown, value: unknown): Node {
  if (isMap(node) && isMapping(value)) {
    node.items = node.items.filter(({ key }) => value[String(key)] !== undefined);
    for (const [key, item] of Object.entries(value)) {
      if (item !== undefined) node.set(key, updated(document, node.get(key, true), item));
    }
    return node;
  }
  if (isSeq(node) && Array.isArray(value)) {
    node.items = value.map((item, index) => updated(document, node.items[index], item));
    return node;
  }
  if (isScalar(node) && node.value === value) return node;
  const fresh = createNode(document, value);
  if (isNode(node)) Object.assign(fresh, { comment: node.comment, commentBefore: node.commentBefore });
  return fresh;
}

function apply(document: Document, parent: YAMLMap | YAMLSeq, path: string[], value: unknown): void {
  const [step, ...rest] = path;
  const child: unknown = parent.get(step, true);
  if (rest.length > 0 && isCollection(child)) return apply(document, child, rest, value);
  if (value === undefined) {
    if (rest.length === 0) parent.delete(step);
    return;
  }
  const nested = rest.reduceRight((inner, key) => (key === '0' ? [inner] : { [key]: inner }), value);
  if (isSeq(parent) && parent.items.length === 0 && isMapping(nested)) parent.flow = false;
  parent.set(step, updated(document, child, nested));
}

/** A form edits one place, so values that the user shared through an alias become copies. */
function expandAliases(document: Document, section: string): void {
  const anchors = new Set<string | undefined>();
  const edited = document.get(section, true);
  if (!isNode(edited)) return;
  visit(edited, { Node: (_, node) => void anchors.add(isAlias(node) ? node.source : node.anchor) });
  visit(document, {
    Alias(_, alias) {
      if (!anchors.has(alias.source)) return undefined;
      return Object.assign(createNode(document, alias.toJS(document)), { comment: alias.comment });
    },
  });
}

/** Braces are padded and brackets are not, which the library cannot do by itself. */
function print(document: Document): string {
  const text = document.toString({ lineWidth: 0 });
  const padding = new Set<number>();
  visit(parseDocument(text), {
    Seq(_, { flow, range }) {
      if (flow && range && text[range[0] + 1] === ' ') padding.add(range[0] + 1).add(range[1] - 2);
    },
  });
  return text.replace(/ /g, (space, offset: number) => (padding.has(offset) ? '' : space));
}

/** Gives each line that only printing would change its original spacing back. */
function restoreSpacing(printed: string, original: string): string {
  const squeezed = (line: string): string => line.replace(/(?<=\S) +/g, '');
  const before = new Map(original.split('\n').map((line) => [squeezed(line), line]));
  return printed.replace(/^.*$/gm, (line) => before.get(squeezed(line)) ?? line);
}

/** Each top-level key, with where it stands in the text and what it holds. */
function sectionsOf(text: string): { from: number; to: number; meaning: string }[] {
  const document = parseDocument(text);
  const pairs = isMap(document.contents) ? document.contents.items : [];
  return pairs.flatMap(({ key, value }) => {
    if (!value) return [];
    const to = text.slice(0, value.range[1]).trimEnd().length;
    return { from: key.range[0], to, meaning: JSON.stringify([key, value]) };
  });
}

/** Gives the sections that have not changed their original line breaks back. */
function restoreSections(printed: string, original: string): string {
  const before = new Map(
    sectionsOf(original).map(({ from, to, meaning }) => [meaning, original.slice(from, to)]),
  );
  return sectionsOf(printed).reduceRight(
    (text, { from, to, meaning }) =>
      text.slice(0, from) + (before.get(meaning) ?? text.slice(from, to)) + text.slice(to),
    printed,
  );
}

function meaningOf(text: string): string | undefined {
  const document = parseDocument(text);
  try {
    return document.errors.length === 0 ? JSON.stringify(document) : undefined;
  } catch {
    return undefined;
  }
}

function isJson(text: string): boolean {
  try {
    return isMapping(JSON.parse(text));
  } catch {
    return false;
  }
}

function rewrite(
  text: string,
  sections: string[],
  edit: (document: Document, root: YAMLMap) => void,
): string {
  const document: Document = parseDocument(text);
  if (!isMap(document.contents)) document.contents = document.createNode({});
  for (const section of sections) expandAliases(document, section);
  edit(document, document.contents as YAMLMap);
  if (isJson(text)) return `${JSON.stringify(document, undefined, 2)}\n`;
  // Layout is restored only where that leaves the meaning alone.
  return [restoreSpacing, restoreSections].reduce((printed, restore) => {
    const restored = restore(printed, text.replaceAll('\r\n', '\n'));
    return meaningOf(restored) === meaningOf(printed) ? restored : printed;
  }, print(document));
}

/** Applies changes to well-formed YAML, keeping its comments, order and spacing. JSON stays JSON. */
export function editYaml(text: string, changes: Changes): string {
  const edits = Object.entries(changes).map(([key, value]) => ({ path: key.split('.'), value }));
  return rewrite(
    text,
    edits.map(({ path }) => path[0]),
    (document, root) => edits.forEach(({ path, value }) => apply(document, root, path, value)),
  );
}

/** Moves an item of a top-level list, with its comments. */
export function moveItem(text: string, section: string, from: number, to: number): string {
  return rewrite(text, [section], (_, root) => {
    const list = root.get(section, true);
    if (isSeq(list)) list.items.splice(to, 0, ...list.items.splice(from, 1));
  });
}
