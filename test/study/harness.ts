import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launch } from '../host/support.ts';

/** A density wave carried once round a periodic line. */
export const WAVE = `version: 1
title: Wave
constants: { P: 1 }
physics: { equations: euler, gamma: 1.4 }
mesh: { generator: line, cells: [20], x: [0, 1] }
initial: { rho: 1 + 0.2*sin(2*pi*x), u: 1, p: P }
exact: { rho: 1 + 0.2*sin(2*pi*(x - t)), u: 1, p: P }
boundaries:
  - { side: [imin, imax], type: periodic }
scheme: { order: 5, reconstruction: cls }
time: { end: 1, cfl: 0.4, integrator: rk5 }
output: { formats: [csv] }
`;

export const SIX_MEMBERS = ['--vary', 'scheme.order=3,5', '--vary', 'mesh.cells=[20],[40],[80]'];

/** Starts `shockline study wave.yaml ARGS` in a folder. */
export const startStudy = (cwd: string, args: string[], env = {}) =>
  launch(['study', 'wave.yaml', ...args], { cwd, env });

export async function study(cwd: string, ...args: string[]) {
  const result = await startStudy(cwd, [...args, '--json']).ended;
  return { ...result, table: result.stdout ? JSON.parse(result.stdout) : undefined };
}

export function withCase(folder: string, text = WAVE) {
  writeFileSync(join(folder, 'wave.yaml'), text);
  return folder;
}

export const column = (table, name) => table.rows.map((row) => row[name]);
