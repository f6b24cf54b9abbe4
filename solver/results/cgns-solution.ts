import { constants, type Quantity } from '../../meshes/formats/cgns/quantities.ts';
import { descriptor, sole } from '../../meshes/formats/cgns/tree.ts';
import type { TreeNode } from '../../meshes/formats/cgns/write-adf.ts';
import { cgnsChunks } from '../../meshes/formats/cgns/write.ts';
import type { Chunks } from '../../meshes/formats/chunks.ts';
import type { Dataset } from '../../meshes/formats/dataset.ts';
import { isLineMesh } from '../../meshes/mesh.ts';
import { isAxisymmetric } from '../equations/variables.ts';
import { viscosityAt } from '../equations/viscous.kernel.ts';
import type { Physics, Problem, Reference, Turbulence, Viscosity } from '../problem.ts';
import { solvedEdges } from './cgns-conditions.ts';

/** What is known of a result besides its fields. */
export interface Solved {
  physics: Physics;
  reference?: Reference;
  inSiUnits?: boolean;
  /** Without it, the boundaries are as the mesh proposes them. */
  problem?: Problem;
}

type Gas = Exclude<Physics, { equations: 'advection' }>;

const GAS_FIELDS = new Map<string, Quantity | 'Vorticity'>([
  ['rho', 'Density'],
  ['u', 'VelocityX'],
  ['v', 'VelocityY'],
  ['p', 'Pressure'],
  ['speed', 'VelocityMagnitude'],
  ['mach', 'Mach'],
  ['temperature', 'Temperature'],
  ['cp', 'CoefPressure'],
  ['totalPressure', 'PressureStagnation'],
  ['totalTemperature', 'TemperatureStagnation'],
  // As VorticityZ, VTK would take it for part of a vector and leave it out.
  ['vorticity', 'Vorticity'],
  ['nuTilde', 'TurbulentSANuTilde'],
  ['k', 'TurbulentEnergyKinetic'],
  ['omega', 'TurbulentDissipationRate'],
  ['eddyViscosity', 'ViscosityEddy'],
  ['wallDistance', 'TurbulentDistance'],
]);

const EQUATIONS: Record<Physics['equations'], string> = {
  advection: 'UserDefined',
  euler: 'Euler',
  'navier-stokes': 'NSLaminar',
  rans: 'NSTurbulent',
};

const MODELS: Record<Turbulence, string> = {
  sa: 'OneEquation_SpalartAllmaras',
  sst: 'TwoEquation_MenterSST',
  'sst-v': 'TwoEquation_MenterSST',
};

function viscosityModel(viscosity: Viscosity): TreeNode {
  const { value: ViscosityMolecularReference } = viscosity;
  if (viscosity.law === 'constant')
    return sole('ViscosityModel', 'Constant', constants({ ViscosityMolecularReference }));
  const { temperature: TemperatureReference, constant: SutherlandLawConstant } = viscosity;
  const values = constants({ ViscosityMolecularReference, TemperatureReference, SutherlandLawConstant });
  return sole('ViscosityModel', 'SutherlandLaw', values);
}

function modelsOf(physics: Physics): TreeNode[] {
  if (physics.equations === 'advection')
    return [descriptor('Equations', `Linear advection at the velocity (${physics.velocity.join(', ')})`)];
  const gas = constants({ SpecificHeatRatio: physics.gamma, IdealGasConstant: physics.gasConstant });
  const inviscid = [sole('GasModel', 'Ideal', gas)];
  if (physics.equations === 'euler') return inviscid;
  const laminar = [
    ...inviscid,
    viscosityModel(physics.viscosity),
    sole('ThermalConductivityModel', 'ConstantPrandtl', constants({ Prandtl: physics.prandtl })),
  ];
  if (physics.equations === 'navier-stokes') return laminar;
  return [
    ...laminar,
    sole('TurbulenceClosure', 'EddyViscosity', constants({ PrandtlTurbulent: physics.turbulentPrandtl })),
    sole('TurbulenceModel', MODELS[physics.turbulence], [descriptor('Variant', physics.turbulence)]),
  ];
}

function referenceState(gas: Gas, { state: { rho, u, v, p }, length, area }: Reference): TreeNode {
  const [speed, sound] = [Math.hypot(u, v), Math.sqrt((gas.gamma * p) / rho)];
  const temperature = p / (rho * gas.gasConstant);
  const viscosity = gas.equations === 'euler' ? undefined : viscosityAt(gas.viscosity, temperature);
  const values = constants({
    ...{ Density: rho, VelocityX: u, VelocityY: v, Pressure: p, Temperature: temperature },
    ...{ VelocityMagnitude: speed, VelocitySound: sound, Mach: speed / sound },
    ...{ LengthReference: length, Coef_Area: area },
    ViscosityMolecular: viscosity,
    Reynolds: viscosity && (rho * speed * length) / viscosity,
  });
  return sole('ReferenceState', undefined, values);
}

/** A result in the standard's own terms, with the problem that it solves. */
export function cgnsSolution(dataset: Dataset, { physics, reference, inSiUnits, problem }: Solved): Chunks {
  const gas = physics.equations === 'advection' ? undefined : physics;
  const nameOf = (field: string): string => (gas && GAS_FIELDS.get(field)) ?? field;
  const { imposed, ...edges } = problem ? solvedEdges(dataset, problem, nameOf) : { imposed: undefined };
  const mesh = { ...dataset.mesh, ...edges, axisymmetric: isAxisymmetric(physics) };
  const nodes = [
    sole('FlowEquationSet', undefined, [
      { name: 'EquationDimension', label: '"int"', data: [isLineMesh(mesh) ? 1 : 2] },
      sole('GoverningEquations', EQUATIONS[physics.equations]),
      ...modelsOf(physics),
    ]),
    ...(gas && reference ? [referenceState(gas, reference)] : []),
    ...(problem ? [sole('SimulationType', problem.time.steady ? 'NonTimeAccurate' : 'TimeAccurate')] : []),
  ];
  const fields = dataset.fields.map((field) => ({ ...field, name: nameOf(field.name) }));
  return cgnsChunks({ ...dataset, mesh, fields }, { inSiUnits, nodes, imposed });
}
