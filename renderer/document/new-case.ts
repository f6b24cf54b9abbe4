import { editYaml } from './edit-yaml.ts';
import type { Mapping } from './keys.ts';

const TEMPLATE = `version: 1
title: Untitled
constants:
  Mach: 0.5
  alpha: 0 # angle of attack, in degrees
  uInf: Mach*cos(radians(alpha))
  vInf: Mach*sin(radians(alpha))
physics: { equations: euler, gamma: 1.4 }
mesh: {}
# With this density and pressure the speed of sound is 1.
initial: { rho: gamma, u: uInf, v: vInf, p: 1 }
boundaries: []
time: { end: 1 }
`;

/** A uniform stream on the given mesh, with no boundary conditions yet. */
export function newCaseText(
  title = 'Untitled',
  mesh: Mapping = { generator: 'box', cells: [80, 40], x: [0, 2], y: [0, 1] },
): string {
  return editYaml(TEMPLATE, { title, mesh });
}
