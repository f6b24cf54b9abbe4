// Smooth flows with exact solutions, shared by the tests and the validation page.

export const advectionSets = (order, cells, stretched) => [
  `scheme.order=${order}`,
  `time.integrator=${order === 3 ? 'ssprk3' : 'rk5'}`,
  `mesh.cells=[${cells}]`,
  ...(stretched ? ['mesh.stretch={ i: { law: tanh, strength: 1.5, toward: both } }'] : []),
];

/** The gallery's Couette flow, run until it has settled, on a grid that leans by `lean` in x per unit of y. */
export const couetteSets = (cells, lean) => [
  `mesh={ generator: mapping, cells: [4, ${cells}], x: s + ${lean}*t, y: t }`,
  'time.end=16',
];

/** A free vortex, at Mach 0.7 along the inner wall, in an annulus whose grid lines meet the walls aslant. */
export function annulusVortex(cells, faceQuadrature) {
  const state = { rho: 'density', u: '-0.7*y/r2', v: '0.7*x/r2', p: 'density^gamma/gamma' };
  const [x, y] = ['cos', 'sin'].map((part) => `(1 + t)*${part}(2*pi*s + 0.4*t)`);
  return {
    definitions: { r2: 'x^2 + y^2', density: '(1 + 0.2*0.7^2*(1 - 1/r2))^2.5' },
    mesh: { generator: 'mapping', cells: [8 * cells, cells], x, y },
    initial: state,
    exact: state,
    boundaries: [{ side: ['jmin', 'jmax'], type: 'slip-wall' }],
    scheme: { faceQuadrature },
    time: { end: 2, cfl: 0.8 },
  };
}
