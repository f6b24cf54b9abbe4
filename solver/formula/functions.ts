export type FormulaFunction =
  | { arity: 1; apply: (a: number) => number }
  /** With `variadic` it is folded over two or more operands. */
  | { arity: 2; apply: (a: number, b: number) => number; variadic?: boolean }
  | { arity: 3; apply: (a: number, b: number, c: number) => number };

/** A series of positive terms, so that nothing cancels; beyond 6 the value is 1 to round-off. */
function erf(x: number): number {
  if (!(Math.abs(x) < 6)) return Math.sign(x);
  let sum = 0;
  for (let term = x, n = 1; sum + term !== sum; n++) {
    sum += term;
    term *= (2 * x * x) / (2 * n + 1);
  }
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * sum;
}

const FROM_MATH = [
  ...['sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'sinh', 'cosh', 'tanh', 'asinh', 'acosh', 'atanh'],
  ...['exp', 'log', 'log10', 'log2', 'sqrt', 'cbrt', 'abs', 'sign', 'floor', 'ceil', 'round'],
] as const;

export const FUNCTIONS: ReadonlyMap<string, FormulaFunction> = new Map<string, FormulaFunction>([
  ...FROM_MATH.map((name): [string, FormulaFunction] => [name, { arity: 1, apply: Math[name] }]),
  ['ln', { arity: 1, apply: Math.log }],
  ['erf', { arity: 1, apply: erf }],
  ['radians', { arity: 1, apply: (degrees) => (degrees * Math.PI) / 180 }],
  ['degrees', { arity: 1, apply: (radians) => (radians * 180) / Math.PI }],
  ['atan2', { arity: 2, apply: Math.atan2 }],
  ['pow', { arity: 2, apply: Math.pow }],
  ['mod', { arity: 2, apply: (a, b) => a - b * Math.floor(a / b) }],
  ['min', { arity: 2, apply: Math.min, variadic: true }],
  ['max', { arity: 2, apply: Math.max, variadic: true }],
  ['hypot', { arity: 2, apply: Math.hypot, variadic: true }],
  ['clamp', { arity: 3, apply: (a, low, high) => Math.min(Math.max(a, low), high) }],
]);
