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
  type ScalarTag,
  type Tags,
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

/** The parser gives the comments above a first entry to its collection. They are that entry's, and must go with it. */
function attachLeadingComments(document: Document, section: string, text: string): void {
  const edited = document.get(section, true);
  if (!isNode(edited)) return;
  visit(edited, {
    Collection(place, collection) {
      const { flow, commentBefore, range, items } = collection;
      const first: unknown = isMap(collection) ? collection.items[0]?.key : items[0];
      // Above an item of a list, a comment is the whole item's.
      if (flow || typeof place === 'number' || !commentBefore || !range || !isNode(first)) return;
      const above = text.slice(0, range[0]).split('\n').slice(0, -1);
      const ownLines = above.length - 1 - above.findLastIndex((line) => !/^\s*#/.test(line));
      if (ownLines === 0) return;
      const lines = commentBefore.split('\n');
      first.commentBefore = [...lines.splice(-ownLines), ...(first.commentBefore?.split('\n') ?? [])].join(
        '\n',
      );
      collection.commentBefore = lines.length > 0 ? lines.join('\n') : undefined;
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

/** The library would print `6e6` as `6e+6`. */
function withNumbersAsWritten(tags: Tags): Tags {
  return tags.map((tag) => {
    if (typeof tag === 'string' || tag.collection || !tag.stringify || !/:(int|float)$/.test(tag.tag))
      return tag;
    const plain = tag.stringify;
    const stringify: ScalarTag['stringify'] = (node, ...rest) =>
      node.source && Number(node.source) === node.value ? node.source : plain(node, ...rest);
    return { ...tag, stringify };
  });
}

/** Printing puts an empty line before the comments that end a file. */
function restoreEnding(printed: string, original: string): string {
  const lastEntry = (lines: string[]): number => lines.findLastIndex((line) => !/^(#|$)/.test(line));
  const [lines, before] = [printed, original].map((text) => text.split('\n'));
  const gap = lastEntry(lines) + 1;
  const isAdded =
    lines[gap] === '' && gap < lines.length - 1 && before[lastEntry(before) + 1]?.startsWith('#');
  return isAdded ? lines.toSpliced(gap, 1).join('\n') : printed;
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

const sorted = (_: string, value: unknown): unknown =>
  isMapping(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;

export function meaningOf(text: string, inAnyOrder = false): string | undefined {
  const document = parseDocument(text);
  try {
    return document.errors.length === 0
      ? JSON.stringify(document, inAnyOrder ? sorted : undefined)
      : undefined;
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
  const document: Document = parseDocument(text, { customTags: withNumbersAsWritten });
  if (!isMap(document.contents)) document.contents = document.createNode({});
  for (const section of new Set(sections)) {
    attachLeadingComments(document, section, text);
    expandAliases(document, section);
  }
  edit(document, document.contents as YAMLMap);
  if (isJson(text)) return `${JSON.stringify(document, undefined, 2)}\n`;
  // Layout is restored only where that leaves the meaning alone.
  return [restoreSpacing, restoreSections, restoreEnding].reduce((printed, restore) => {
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
