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
  type Alias,
  type Node,
  type Scalar,
  type YAMLMap,
  type YAMLSeq,
} from 'yaml';
import { aliasValues, mendAliases } from './aliases.ts';
import { isMapping } from './keys.ts';
import { meaningOf, printLike, withNumbersAsWritten } from './print-yaml.ts';
import { inOwnForm } from './yaml-form.ts';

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

const copyOf = (document: Document, { comment }: Alias, value: unknown): Node =>
  Object.assign(createNode(document, value), { comment });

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
  if (isAlias(node) && JSON.stringify(node.toJS(document)) === JSON.stringify(value)) return node;
  const fresh = createNode(document, value);
  if (isNode(node)) Object.assign(fresh, { comment: node.comment, commentBefore: node.commentBefore });
  if (isScalar(node) && isScalar(fresh)) fresh.anchor = node.anchor;
  return fresh;
}

function apply(document: Document, parent: YAMLMap | YAMLSeq, path: string[], value: unknown): void {
  const [step, ...rest] = path;
  const written: unknown = parent.get(step, true);
  // A part of what an alias stands for is changed in that one place.
  if (rest.length > 0 && isAlias(written))
    parent.set(step, copyOf(document, written, written.toJS(document)));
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

function isJson(text: string): boolean {
  try {
    return isMapping(JSON.parse(text));
  } catch {
    return false;
  }
}

export function opened(text: string, sections: string[]): { document: Document; root: YAMLMap } {
  const document: Document = parseDocument(text, { customTags: withNumbersAsWritten });
  if (!isMap(document.contents)) document.contents = document.createNode({});
  for (const section of new Set(sections)) {
    attachLeadingComments(document, section, text);
  }
  return { document, root: document.contents as YAMLMap };
}

/** `brought`: the values of any aliases that the edit brings in from another text. */
export function rewrite(
  text: string,
  sections: string[],
  edit: (document: Document, root: YAMLMap) => void,
  brought = new Map<Alias, unknown>(),
): string {
  const { document, root } = opened(text, sections);
  const values = new Map([...aliasValues(document), ...brought]);
  edit(document, root);
  mendAliases(document, (alias) => copyOf(document, alias, values.get(alias) ?? null));
  return isJson(text)
    ? `${JSON.stringify(document, undefined, /^[ \t]+/m.exec(text)?.[0] ?? 2)}\n`
    : printLike(document, text);
}

/** The text with those single values exchanged that differ in `printed`, and not one other character touched. */
function spliced(text: string, printed: string): string {
  const [before, after] = [text, printed].map((source) => {
    const [keys, values]: Scalar[][] = [[], []];
    visit(parseDocument(source), {
      Scalar: (role, scalar) => void (role === 'key' ? keys : values).push(scalar),
    });
    return { shape: JSON.stringify([keys, values.length]), values };
  });
  if (before.shape !== after.shape) return printed;
  const result = before.values.reduceRight((whole, { value, range }, n) => {
    const fresh = after.values[n].range;
    if (value === after.values[n].value || !range || !fresh) return whole;
    return whole.slice(0, range[0]) + printed.slice(fresh[0], fresh[1]) + whole.slice(range[1]);
  }, text);
  return meaningOf(result) === meaningOf(printed) ? result : printed;
}

/** Applies changes to well-formed YAML, keeping its comments, order and spacing. JSON stays JSON. */
export function editYaml(text: string, changes: Changes): string {
  const edits = Object.entries(changes).map(([key, value]) => ({ path: key.split('.'), value }));
  const sections = edits.map(({ path }) => path[0]);
  return inOwnForm(text, (plain) =>
    spliced(
      plain,
      rewrite(plain, sections, (document, root) =>
        edits.forEach(({ path, value }) => apply(document, root, path, value)),
      ),
    ),
  );
}

/** Moves an item of a top-level list, with its comments. */
export function moveItem(text: string, section: string, from: number, to: number): string {
  return inOwnForm(text, (plain) =>
    rewrite(plain, [section], (_, root) => {
      const list = root.get(section, true);
      if (isSeq(list)) list.items.splice(to, 0, ...list.items.splice(from, 1));
    }),
  );
}

/** Puts new items into a top-level list, the first of them at `index`. */
export function insertItems(text: string, section: string, index: number, items: unknown[]): string {
  return inOwnForm(text, (plain) =>
    rewrite(plain, [section], (document, root) =>
      items.forEach((item, n) => {
        const list = root.get(section, true);
        apply(document, root, [section, String(isSeq(list) ? list.items.length : 0)], item);
        if (isSeq(list)) list.items.splice(index + n, 0, list.items.pop());
      }),
    ),
  );
}
