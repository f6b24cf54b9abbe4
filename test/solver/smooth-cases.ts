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

/** A free vortex in a quarter of an annulus, with Mach number `mach` along the inner wall. */
export function annulusVortex(cells, mach, faceQuadrature) {
  const state = { rho: 'density', u: '-M*y/r2', v: 'M*x/r2', p: 'density^gamma/gamma' };
  return {
    constants: { M: mach },
    definitions: { r2: 'x^2 + y^2', density: '(1 + 0.2*M^2*(1 - 1/r2))^2.5' },
    mesh: { generator: 'mapping', cells: [4 * cells, cells], x: '(1 + 0.384*t)*cos(pi/2*s)', y: '(1 + 0.384*t)*sin(pi/2*s)' },
    initial: state,
    exact: state,
    boundaries: [
      { side: ['jmin', 'jmax'], type: 'slip-wall' },
      { side: ['imin', 'imax'], type: 'dirichlet', state },
    ],
    scheme: { faceQuadrature },
    time: { end: 3, cfl: 0.8 },
  };
}
