// Prints an edited document so that it differs from the user's text as little as can be.
import { isMap, parseDocument, visit, type Document, type ScalarTag, type Tags } from 'yaml';
import { isMapping } from './keys.ts';

/** Braces are padded and brackets are not, which the library cannot do by itself. */
function print(document: Document, original: string): string {
  const stepTo = (below: RegExp): number | undefined => below.exec(original)?.[1].length;
  const indent = stepTo(/^\w+:.*\n(?: *#.*\n)*( +)\w/m) ?? 2;
  const indentSeq = stepTo(/^\w+:.*\n(?: *#.*\n)*( *)- /m) !== 0;
  const text = document.toString({ lineWidth: 0, indent, indentSeq });
  const padding = new Set<number>();
  visit(parseDocument(text), {
    Seq(_, { flow, range }) {
      if (flow && range && text[range[0] + 1] === ' ') padding.add(range[0] + 1).add(range[1] - 2);
    },
  });
  return text.replace(/ /g, (space, offset: number) => (padding.has(offset) ? '' : space));
}

/** The library would print `6e6` as `6e+6`. */
export function withNumbersAsWritten(tags: Tags): Tags {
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

/** Prints a document that was read from `original`. Layout is restored only where that leaves the meaning alone. */
export function printLike(document: Document, original: string): string {
  return [restoreSpacing, restoreSections, restoreEnding].reduce(
    (printed, restore) => {
      const restored = restore(printed, original);
      return meaningOf(restored) === meaningOf(printed) ? restored : printed;
    },
    print(document, original),
  );
}
