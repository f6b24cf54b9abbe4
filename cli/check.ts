import { caseWarnings, type PreparedCase } from '../host/cases/case-loading.ts';
import { loadChecked } from '../host/runs/checking.ts';
import { readCaseText } from '../host/cases/case-text.ts';
import { diskFiles } from '../host/disk/files.ts';
import { describeBytes } from '../host/process/memory.ts';
import { caseName } from '../host/cases/gallery.ts';
import { cellCount, isLineMesh, SIDES } from '../meshes/mesh.ts';
import { freestreamOf } from '../solver/case/freestream.ts';
import type { Case } from '../solver/case/schema.ts';
import { isAxisymmetric } from '../solver/equations/variables.ts';
import type { Physics, Problem, Stepping } from '../solver/problem.ts';
import { counted, figure, print, printJson, remark, table } from './output.ts';

function boundariesOf({
  conditions,
  faceConditions,
}: Problem): { name: string; type: string; faces: number }[] {
  const boundaries = conditions.map(({ name, type }) => ({ name, type, faces: 0 }));
  for (const sides of faceConditions) {
    for (const side of SIDES) for (const index of sides[side]) if (index >= 0) boundaries[index].faces++;
  }
  return boundaries;
}

function freestreamRows(spec: Case): string[][] {
  const stream = freestreamOf(spec);
  if (!stream) return [];
  const { mach, angle, reynolds, length, speed, temperature, pressure, density } = stream;
  const viscous = `, Reynolds number ${figure(reynolds)} on a length of ${figure(length)}`;
  const values = Object.entries({ speed, temperature, pressure, density });
  return [
    [
      'Free stream',
      `Mach ${figure(mach)} at ${figure(angle)}°${spec.physics.equations === 'euler' ? '' : viscous}`,
    ],
    ['', values.map(([name, value]) => `${name} ${figure(value, 6)}`).join(', ')],
  ];
}

function describeEquations(physics: Physics): string {
  const model = physics.equations === 'rans' && physics.turbulence;
  return [physics.equations, model, isAxisymmetric(physics) && 'axisymmetric'].filter(Boolean).join(', ');
}

function describeSteps({ steady, step, cfl, integrator }: Stepping): string {
  if (steady?.method === 'implicit') return 'Newton steps';
  return step === undefined ? `CFL ${cfl}, ${integrator}` : `implicit steps of ${figure(step)}`;
}

function describe({ spec, file, mesh, problem, memoryBytes }: PreparedCase): string[] {
  const { scheme, time, joins, periodicJoins } = problem;
  const [{ ni, nj }, ...moreBlocks] = mesh.blocks;
  const shape =
    moreBlocks.length > 0
      ? `in ${mesh.blocks.length} blocks`
      : isLineMesh(mesh)
        ? 'in a line'
        : `(${ni - 1} × ${nj - 1})`;
  const ends = [
    time.steady && `steady, to a residual of ${figure(time.steady.tolerance)}`,
    Number.isFinite(time.end) && `to t = ${figure(time.end, 8)}`,
    Number.isFinite(time.maxSteps) && `at most ${counted(time.maxSteps, 'step')}`,
  ];
  const rows = [
    ['Equations', describeEquations(problem.physics)],
    ...freestreamRows(spec),
    [
      'Mesh',
      `${counted(cellCount(mesh), 'cell')} ${shape}, ${counted(joins.length, 'join')}, ${counted(periodicJoins.length, 'periodic pair')}`,
    ],
    ...boundariesOf(problem).map(({ name, type, faces }) => [
      'Boundary',
      `${name === type ? '' : `${name}: `}${type}, ${counted(faces, 'face')}`,
    ]),
    [
      'Scheme',
      `${scheme.reconstruction}, order ${scheme.order}, ${scheme.flux} flux, ${scheme.faceQuadrature} quadrature`,
    ],
    ['Time', [...ends.filter(Boolean), describeSteps(time)].join(', ')],
    ['Memory', `about ${describeBytes(memoryBytes)}`],
  ];
  return [`${spec.title ?? caseName(file)}: ready to run.`, ...table(rows, '  ')];
}

export async function check(file: string, { set, json }: { set?: string[]; json?: boolean }): Promise<void> {
  const { loaded, issues } = await loadChecked(await readCaseText(file), file, diskFiles, { set });
  for (const { message } of issues) remark(`Error: ${message}`);
  if (!loaded) {
    if (json) printJson({ issues: issues.map(({ reason, place }) => ({ reason, place })) });
    process.exitCode = 2;
    return;
  }
  for (const note of loaded.mesh.notes ?? []) remark(`Note: ${note}`);
  const { mesh, problem, memoryBytes } = loaded;
  const found = caseWarnings(loaded);
  for (const { message } of found) remark(`Warning: ${message}`);
  const warnings = found.map(({ reason, place }) => ({ reason, place }));
  if (json)
    printJson({ issues, warnings, cells: cellCount(mesh), memoryBytes, boundaries: boundariesOf(problem) });
  else print(...describe(loaded));
}
