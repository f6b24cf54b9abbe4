import type { Node, ValueType } from './graph.ts';
import type { Routine, Statement } from './program.ts';

type Simple = Exclude<Statement, { kind: 'if' | 'loop' }>;
export type Loop = Extract<Statement, { kind: 'loop' }>;

/**
 * Walks a routine for a target language. An expression is computed where it is first needed and reused within
 * that block, so work that only a rare branch needs stays in that branch.
 */
export abstract class Emitter {
  protected lines: string[] = [];
  protected locals = new Map<string, ValueType>();
  protected computed = new Set<Node>();

  /** The target's expression for `node`, given those of its operands. */
  protected abstract expression(node: Node, operands: string[]): string;
  protected abstract reference(name: string): string;
  protected abstract assign(name: string, expression: string): void;
  protected abstract statement(statement: Simple): void;
  protected abstract branch(condition: string, then: () => void, otherwise: () => void): void;
  protected abstract loop(loop: Loop, counter: string, from: string, to: string, body: () => void): void;

  protected name(node: Node): string {
    const name = `v${node.id}`;
    this.locals.set(name, node.type);
    return name;
  }

  protected value(node: Node): string {
    if (node.operation !== 'defined' && !this.computed.has(node)) {
      const expression = this.compute(node);
      if (node.operation === 'constant' && node.type === 'int') return expression;
      this.assign(this.name(node), expression);
      this.computed.add(node);
    }
    return this.reference(this.name(node));
  }

  protected compute(node: Node): string {
    return this.expression(
      node,
      node.operands.map((operand) => this.value(operand)),
    );
  }

  private block(statements: Statement[]): void {
    const outer = this.computed;
    this.computed = new Set(outer);
    for (const statement of statements) {
      if (statement.kind === 'if') {
        this.branch(
          this.value(statement.condition),
          () => this.block(statement.then),
          () => this.block(statement.otherwise),
        );
      } else if (statement.kind === 'loop') {
        const [from, to] = [this.value(statement.from), this.value(statement.to)];
        this.loop(statement, this.name(statement.counter), from, to, () => this.block(statement.body));
      } else {
        this.statement(statement);
      }
    }
    this.computed = outer;
  }

  /** Fills `lines` and `locals`, and returns the names of the parameters. */
  protected walk(routine: Routine): string[] {
    this.lines = [];
    this.locals = new Map();
    this.block(routine.body);
    const parameters = routine.parameters.map((parameter) => this.name(parameter));
    for (const name of parameters) this.locals.delete(name);
    return parameters;
  }
}
