import type { ProposedType } from '../mesh.ts';

/** The first match wins. Names come from FUN3D, CGNS, Construct2D, Pointwise and people. */
const PROPOSALS: [RegExp, ProposedType | undefined][] = [
  [/degenerate|axisym|wedge|patched|overset|unnamed/, undefined],
  [/periodic|cyclic/, 'periodic'],
  [/symm|\bsym\b/, 'symmetry'],
  [/no ?n?slip|non slip/, 'no-slip-wall'],
  [/invisc|slip|tangency|euler/, 'slip-wall'],
  [/far ?field|\bfar\b|free ?stream|riem/, 'farfield'],
  [/viscous|adiabatic|isothermal/, 'no-slip-wall'],
  [/extrap|(outflow|outlet|exit).*supersonic|supersonic.*(outflow|outlet|exit)/, 'neumann'],
  [/(inflow|inlet).*supersonic|supersonic.*(inflow|inlet)|fixed inflow/, 'farfield'],
  [/outflow|outlet|exit|back ?pressure/, 'pressure-outlet'],
  [
    /(inflow|inlet).*(subsonic|\bpt\b|total)|(subsonic|total|tunnel|pressure).*(inflow|inlet)|stagnation/,
    'total-inlet',
  ],
  [/inflow|inlet/, 'farfield'],
  [/wall|solid|airfoil|aerofoil|\bbody\b|\bwing\b|\bblade\b/, 'slip-wall'],
  [/\baxis\b/, 'axis'],
  [/dirichlet/, 'dirichlet'],
  [/neumann/, 'neumann'],
];

/** The condition that a boundary's type or name suggests, if any. */
export function proposeCondition(label: string): ProposedType | undefined {
  const words = label.toLowerCase().replace(/[^a-z]+/g, ' ');
  return PROPOSALS.find(([pattern]) => pattern.test(words))?.[1];
}
