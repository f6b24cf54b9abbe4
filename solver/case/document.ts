import {
  CST,
  Composer,
  Lexer,
  LineCounter,
  Parser,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  visit,
  type Document,
  type Node,
  type YAMLError,
} from 'yaml';
import { InputError, type InputPlace } from '../../common/input-error.ts';
import { isMapping, type CaseFault, type KeyPath, type Mapping } from './fault.ts';
import { applyOverrides, refuseIdleConstants } from './overrides.ts';

export const CASE_LIMITS = {
  characters: 1_000_000,
  nesting: 32,
  aliases: 100,
  aliasedCharacters: 100_000,
  keys: 1000,
};

const QUOTE_ADVICE = 'put a formula or text that holds ": ", " #" or a leading ! * & in quotes';

/** The library's words for these faults speak of YAML's grammar, not of the likely slip. */
const PLAINER_WORDS: Partial<Record<YAMLError['code'], string>> = {
  BLOCK_AS_IMPLICIT_KEY: `a second key follows on the same line; check the indentation, and ${QUOTE_ADVICE}`,
  BLOCK_IN_FLOW: `a second ":" follows a key; look for a missing comma, and ${QUOTE_ADVICE}`,
  TAG_RESOLVE_FAILED: `YAML takes a leading ! for a tag; ${QUOTE_ADVICE}`,
  DUPLICATE_KEY: 'this key is given twice',
};

/** YAML forbids indenting by tabs, but editors do it. */
function expandIndentation(text: string, width: number): string {
  const toTabStop = (before: string, after: string): string =>
    before + ' '.repeat(width - (before.length % width)) + after;
  return text.replace(/^[ \t]*(?:-[ \t]+)?/gm, (indent) => indent.split('\t').reduce(toTabStop));
}

/** A case file as YAML, which knows where each key stands. */
export class CaseDocument {
  readonly yaml: Document;
  /** Faults of syntax. With any, the content is not to be trusted. */
  readonly errors: InputError[];
  private readonly lines = new LineCounter();

  private constructor(
    /** With plain line endings, and indented by spaces. */
    readonly text: string,
    readonly file: string,
  ) {
    const [first, second] = new Composer({ merge: true, logLevel: 'silent' }).compose(
      this.tokens(),
      true,
      text.length,
    );
    this.yaml = first;
    this.errors = [...first.errors, ...first.warnings]
      .sort((a, b) => a.pos[0] - b.pos[0])
      .map(({ code, message, pos }) =>
        this.errorAt(
          PLAINER_WORDS[code] ?? `not valid YAML: ${message.split('\n')[0].slice(0, 200)}`,
          pos[0],
        ),
      );
    const stray = this.errors.length > 0 ? /^[ \t]*(```|\/\/)/m.exec(text) : null;
    if (stray)
      this.errors.unshift(
        this.errorAt(`a line begins with ${stray[1]}; only # begins a comment`, stray.index),
      );
    if (second)
      this.errors.push(this.errorAt('a second document begins; a file holds one case', second.range[0]));
  }

  /** Throws an InputError if the text is past a limit. */
  static read(source: string, file: string): CaseDocument {
    if (source.length > CASE_LIMITS.characters) {
      throw new InputError(`a case file may have at most ${CASE_LIMITS.characters} characters`, { file });
    }
    const text = source
      .replace(/^\ufeff/, '')
      .replace(/\r\n?/g, '\n')
      // Text copied from a web page has no-break spaces in its indentation and after its keys.
      .replace(/^[ \u00a0-]*(\w+:\u00a0)?/gm, (start) => start.replaceAll('\u00a0', ' '));
    let document = new CaseDocument(text, file);
    if (!/^[ -]*\t/m.test(text)) return document;
    for (const width of [2, 4, 8]) {
      if (document.errors.length > 0) document = new CaseDocument(expandIndentation(text, width), file);
    }
    return document;
  }

  /** Checks the limits while parsing, since the later stages recurse and compare all pairs of keys. */
  private *tokens(): Generator<CST.Token> {
    const parser = new Parser(this.lines.addNewLine);
    const refuse = (reason: string): never => {
      throw this.errorAt(reason, Math.max(parser.offset - 1, 0));
    };
    this.lines.addNewLine(0);
    let aliases = 0;
    for (const lexeme of new Lexer().lex(this.text)) {
      for (const token of parser.next(lexeme)) {
        yield token;
        if (token.type === 'error') return;
      }
      const top = parser.stack.at(-1);
      const isKeyed =
        top?.type === 'block-map' || (top?.type === 'flow-collection' && top.start.source === '{');
      if (isKeyed && top.items.length > CASE_LIMITS.keys)
        refuse(`more than ${CASE_LIMITS.keys} keys in a section`);
      if (parser.stack.length > CASE_LIMITS.nesting) refuse(`nested more than ${CASE_LIMITS.nesting} deep`);
      if (CST.tokenType(lexeme) === 'alias' && ++aliases > CASE_LIMITS.aliases) {
        refuse(`more than ${CASE_LIMITS.aliases} aliases`);
      }
    }
    yield* parser.end();
  }

  private placeAt(offset: number): InputPlace {
    const { line, col } = this.lines.linePos(offset);
    return { file: this.file, line, column: col };
  }

  private errorAt(reason: string, offset: number): InputError {
    return new InputError(reason, this.placeAt(offset));
  }

  /** Aliases of aliases grow exponentially, so the text that they stand for is limited too. */
  private checkAliases(): void {
    const anchors = new Map<string, Node>();
    const copies: { offset: number; size: number }[] = [];
    const addedWithin = (from: number, to: number): number =>
      copies.reduce((sum, { offset, size }) => sum + (from <= offset && offset < to ? size : 0), 0);
    visit(this.yaml, {
      Value: (_, node) => void (node.anchor && anchors.set(node.anchor, node)),
      Alias: (_, alias, ancestors) => {
        const [target, offset] = [anchors.get(alias.source), alias.range?.[0] ?? 0];
        if (!target) throw this.errorAt(`no anchor &${alias.source} comes before this alias`, offset);
        if (ancestors.includes(target)) throw this.errorAt('this alias stands inside its own anchor', offset);
        const [from, to] = target.range ?? [0, 0];
        copies.push({ offset, size: to - from + addedWithin(from, to) });
        if (addedWithin(0, Infinity) > CASE_LIMITS.aliasedCharacters) {
          throw this.errorAt(
            `aliases expand to more than ${CASE_LIMITS.aliasedCharacters} characters`,
            offset,
          );
        }
      },
    });
  }

  /** The content as plain values. */
  data(): Mapping {
    if (this.errors.length > 0) throw this.errors[0];
    this.checkAliases();
    let data: unknown;
    try {
      data = this.yaml.toJS({ maxAliasCount: -1 });
    } catch (error) {
      throw this.errorAt(`not valid YAML: ${(error as Error).message}`, Math.max(this.text.indexOf('<<'), 0));
    }
    if (isMapping(data)) return data;
    const found = data === null ? 'the file is empty' : 'this is not a case file';
    throw this.errorAt(`${found}; a case is a mapping with the keys mesh, initial, boundaries and time`, 0);
  }

  override(overrides: readonly string[]): void {
    if (overrides.length === 0) return;
    const before = this.data();
    const read = (value: string): unknown => CaseDocument.read(`value: ${value}`, this.file).data().value;
    applyOverrides(this.yaml, overrides, read);
    refuseIdleConstants(before, this.data());
  }

  /** The deepest node on a path, the key that leads to it, and whether the path ends there. */
  private follow(path: KeyPath): { node?: Node; key?: Node; whole: boolean } {
    let node: Node | undefined = this.yaml.contents ?? undefined;
    let key: Node | undefined;
    for (const step of path) {
      const parent = isAlias(node) ? node.resolve(this.yaml) : node;
      const pair = isMap(parent) ? parent.items.find((item) => String(item.key) === String(step)) : undefined;
      const child: unknown = isSeq(parent) ? parent.items[Number(step)] : (pair?.value ?? pair?.key);
      if (!isNode(child)) return { node, key, whole: false };
      [node, key] = [child, isNode(pair?.key) ? pair.key : undefined];
    }
    return { node, key, whole: true };
  }

  /** What YAML may have made of a comma in the value at a path, as the end of a message. */
  commaAdvice(path: KeyPath, reason: string): string {
    const { node, whole } = this.follow(path);
    if (!whole || !node?.range) return '';
    const source = this.text.slice(node.range[0], node.range[1]);
    if (isSeq(node) && /\d,\d/.test(source) && /^takes at most|weights/.test(reason)) {
      return '; if a comma here is a decimal comma, write a point';
    }
    const isCut = /^[^'"].*\([^)]*$/.test(source) && this.text[node.range[1]] === ',';
    return isCut ? '; inside { } or [ ], put a formula that holds a comma in quotes' : '';
  }

  /** The place of a key, or of its nearest parent in the file. What an override has set has no line. */
  locate(path: KeyPath, at?: CaseFault['at']): InputPlace {
    const { node, key, whole } = this.follow(path);
    const pointsAtValue = whole && at !== 'key' && (isScalar(node) || !node?.range);
    let offset = (pointsAtValue ? node : (key ?? node))?.range?.[0];
    if (offset !== undefined && typeof at === 'number' && whole && isScalar(node)) {
      const start = this.text.slice(offset, node.range?.[1]).indexOf(String(node.value));
      if (start >= 0) offset += start + at;
    }
    return {
      ...(offset === undefined ? { file: this.file } : this.placeAt(offset)),
      key: path.join('.') || undefined,
    };
  }
}

/** The case's text with the overrides written into it. Comments are kept. */
export function overrideCaseText(text: string, file: string, overrides: readonly string[]): string {
  if (overrides.length === 0) return text;
  const document = CaseDocument.read(text, file);
  document.override(overrides);
  return document.yaml.toString({ lineWidth: 0 });
}
