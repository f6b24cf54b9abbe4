import { FUNCTIONS, type FormulaFunction } from './functions.ts';
import { quote, suggest } from './suggest.ts';
import { FormulaError, parseFormula, type BinaryOperator, type Expression } from './syntax.ts';

/** Takes the formula's variables, of which there are three at most, in order. */
export type Evaluator = (x: number, y: number, t: number) => number;

export interface Formula {
  evaluate: Evaluator;
  /** Bit n is set if the value depends on variable n. */
  uses: number;
  /** Calls on the stack while it is evaluated. */
  depth: number;
}

/** What a formula may mention, besides its variables. */
export interface Names {
  values: ReadonlyMap<string, Formula>;
  functions: ReadonlyMap<string, FormulaFunction>;
}

/** Far below any engine's stack, and above what one formula of the greatest length can reach. */
const MAX_DEPTH = 2500;

export function constant(value: number): Formula {
  return { evaluate: () => value, uses: 0, depth: 1 };
}

export const BUILT_IN: Names = {
  values: new Map([
    ['pi', constant(Math.PI)],
    ['e', constant(Math.E)],
  ]),
  functions: FUNCTIONS,
};

const VARIABLES: Evaluator[] = [(x) => x, (_x, y) => y, (_x, _y, t) => t];

// One closure per operator, so that the arithmetic is inline and not behind a further call.
const OPERATORS: Record<BinaryOperator, (a: Evaluator, b: Evaluator) => Evaluator> = {
  '+': (a, b) => (x, y, t) => a(x, y, t) + b(x, y, t),
  '-': (a, b) => (x, y, t) => a(x, y, t) - b(x, y, t),
  '*': (a, b) => (x, y, t) => a(x, y, t) * b(x, y, t),
  '/': (a, b) => (x, y, t) => a(x, y, t) / b(x, y, t),
  '^': (a, b) => (x, y, t) => a(x, y, t) ** b(x, y, t),
  '<': (a, b) => (x, y, t) => (a(x, y, t) < b(x, y, t) ? 1 : 0),
  '<=': (a, b) => (x, y, t) => (a(x, y, t) <= b(x, y, t) ? 1 : 0),
  '>': (a, b) => (x, y, t) => (a(x, y, t) > b(x, y, t) ? 1 : 0),
  '>=': (a, b) => (x, y, t) => (a(x, y, t) >= b(x, y, t) ? 1 : 0),
  '==': (a, b) => (x, y, t) => (a(x, y, t) === b(x, y, t) ? 1 : 0),
  '!=': (a, b) => (x, y, t) => (a(x, y, t) === b(x, y, t) ? 0 : 1),
  '&&': (a, b) => (x, y, t) => (a(x, y, t) && b(x, y, t) ? 1 : 0),
  '||': (a, b) => (x, y, t) => (a(x, y, t) || b(x, y, t) ? 1 : 0),
};

function square(a: Evaluator): Evaluator {
  return (x, y, t) => {
    const base = a(x, y, t);
    return base * base;
  };
}

function application(fn: FormulaFunction, operands: Evaluator[]): Evaluator {
  const [a, b, c] = operands;
  if (fn.arity === 1) return (x, y, t) => fn.apply(a(x, y, t));
  if (fn.arity === 3) return (x, y, t) => fn.apply(a(x, y, t), b(x, y, t), c(x, y, t));
  return operands.reduce((left, right) => (x, y, t) => fn.apply(left(x, y, t), right(x, y, t)));
}

/** Compiles to closures; whatever does not depend on a variable is worked out now. */
export function compileFormula(
  source: string | number,
  variables: readonly string[] = [],
  names: Names = BUILT_IN,
): Formula {
  if (typeof source === 'number') return constant(source);
  const fail = (cause: string, offset: number): never => {
    throw new FormulaError(cause, source, offset);
  };

  function value(name: string, offset: number): Formula {
    const index = variables.indexOf(name);
    if (index >= 0) return { evaluate: VARIABLES[index], uses: 1 << index, depth: 1 };
    const found = names.values.get(name);
    if (found) return found;
    if (names.functions.has(name)) return fail(`${name} is a function; write ${name}(...)`, offset);
    const advice = suggest(name, [...variables, ...names.values.keys()]);
    return fail(`unknown name ${quote(name)}; ${advice}`, offset);
  }

  function call(name: string, offset: number, operands: Evaluator[]): Evaluator {
    const fn = names.functions.get(name);
    if (!fn) {
      const isValue = variables.includes(name) || names.values.has(name);
      const advice = isValue ? 'is a * missing?' : suggest(name, names.functions.keys());
      return fail(`unknown function ${quote(name)}; ${advice}`, offset);
    }
    const variadic = fn.arity === 2 && fn.variadic;
    if (variadic ? operands.length < fn.arity : operands.length !== fn.arity) {
      const wanted = `${fn.arity}${variadic ? ' or more' : ''} argument${fn.arity > 1 ? 's' : ''}`;
      const hint = /\d,\d/.test(String(source)) ? '; a decimal comma must be written as a point' : '';
      return fail(`${name} takes ${wanted}, not ${operands.length}${hint}`, offset);
    }
    return application(fn, operands);
  }

  function operation(node: Extract<Expression, { operands: unknown }>, operands: Formula[]): Evaluator {
    const evaluators = operands.map((operand) => operand.evaluate);
    const [a, b, c] = evaluators;
    switch (node.kind) {
      case 'call':
        return call(node.name, node.offset, evaluators);
      case 'unary':
        return node.operator === '-' ? (x, y, t) => -a(x, y, t) : (x, y, t) => (a(x, y, t) ? 0 : 1);
      case 'binary':
        if (node.operator === '^' && operands[1].uses === 0 && b(0, 0, 0) === 2) return square(a);
        return OPERATORS[node.operator](a, b);
      case 'choice':
        return (x, y, t) => (a(x, y, t) ? b(x, y, t) : c(x, y, t));
    }
  }

  function compile(node: Expression): Formula {
    if (node.kind === 'number') return constant(node.value);
    if (node.kind === 'name') return value(node.name, node.offset);
    const operands = node.operands.map(compile);
    const evaluate = operation(node, operands);
    const uses = operands.reduce((all, operand) => all | operand.uses, 0);
    if (uses === 0) return constant(evaluate(0, 0, 0));
    const depth = Math.max(1, operands.length - 1) + Math.max(...operands.map((operand) => operand.depth));
    if (depth > MAX_DEPTH) fail('with its definitions, the formula is nested too deeply', 0);
    return { evaluate, uses, depth };
  }

  return compile(parseFormula(source));
}

/** Remembers the last point, so that a definition costs one evaluation however many formulas mention it. */
export function shared(formula: Formula): Formula {
  if (formula.uses === 0) return formula;
  const last = new Float64Array(4).fill(Infinity);
  const evaluate: Evaluator = (x, y, t) => {
    if (!Object.is(x, last[0]) || !Object.is(y, last[1]) || !Object.is(t, last[2])) {
      last[3] = formula.evaluate(x, y, t);
      last[0] = x;
      last[1] = y;
      last[2] = t;
    }
    return last[3];
  };
  return { evaluate, uses: formula.uses, depth: formula.depth + 1 };
}
