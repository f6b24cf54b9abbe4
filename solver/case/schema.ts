import * as z from 'zod';
import { generatorSchema, operationsShape } from '../../meshes/generators/schema.ts';
import { boundarySchema } from './schema-boundaries.ts';
import { freestreamSchema } from './schema-freestream.ts';
import { namesShape } from './schema-names.ts';
import { outputSchema, referenceSchema } from './schema-output.ts';
import { field, formula, pair, path, stateShape, supplied, uniformStateSchema } from './schema-parts.ts';
import { physicsSchema, schemeSchema, timeSchema } from './schema-solver.ts';
import { CASE_VERSION } from './version.ts';

const index = z.int().min(1).optional();
const planeSchema = z.strictObject({
  block: field(index, 'Block', 'Every block if left out.'),
  i: field(index, 'i', 'The node along i that is held.'),
  j: field(index, 'j', 'The node along j that is held.'),
  k: field(index, 'k', 'The node along k that is held.'),
});

const meshFileSchema = z.strictObject({
  file: field(
    path,
    'File',
    'Plot3D, Tecplot, VTK, CGNS, Gmsh, SU2 or a list of points, relative to the case file.',
  ),
  plane: field(
    z.union([planeSchema, z.array(planeSchema).min(1)]).optional(),
    'Plane',
    'Of a 3D mesh, the index plane to solve on; or a list of them, block by block.',
  ),
  ...operationsShape,
});

const meshSchema = z.union([
  field(meshFileSchema, 'Mesh file', 'A structured mesh made elsewhere.'),
  generatorSchema,
]);

const initialSchema = z.strictObject({
  ...stateShape(formula),
  from: field(
    path.optional(),
    'Start from run',
    'A run folder, relative to the case file. Its last state replaces the formulas, whatever its mesh.',
  ),
  rescale: field(
    z.boolean().optional().meta({ default: true }),
    'Scale to this stream',
    'Maps the free stream of that run onto this one, where the two differ.',
  ),
});

const riemannSchema = z.strictObject({
  at: field(
    z.union([z.number(), pair]),
    'Diaphragm',
    'Its distance from the origin along the tube, or a point on it.',
  ),
  angle: field(z.number().default(0), 'Angle', 'Direction of the tube, left to right, in degrees from x.'),
  left: field(
    uniformStateSchema.optional(),
    'Left state',
    'Default: the initial state just left of the diaphragm.',
  ),
  right: field(uniformStateSchema.optional(), 'Right state', 'Default: the initial state just right of it.'),
});

const exactSchema = z.strictObject({
  ...stateShape(formula),
  riemann: field(
    riemannSchema.optional(),
    'Shock tube',
    'The exact solution of a Riemann problem, in place of formulas.',
  ),
});

/**
 * The case file, once constant formulas that stand for numbers have been worked out. `checkCase` does that
 * first, so validate through it.
 */
export const caseSchema = z.strictObject({
  version: field(z.literal(CASE_VERSION).default(CASE_VERSION), 'Version', 'Version of the case format.'),
  title: field(z.string().optional(), 'Title', 'Shown in the workbench and written into results.'),
  description: field(z.string().optional(), 'Description', 'A few sentences about the case.'),
  ...namesShape,
  freestream: field(
    freestreamSchema.optional(),
    'Free stream',
    'Air in SI units. It supplies what is left out of the initial state, the viscosity and the open boundaries.',
  ),
  physics: field(physicsSchema.prefault({ equations: 'euler' }), 'Physics', 'The equations and the gas.'),
  mesh: field(meshSchema, 'Mesh', 'A mesh file or a generator.'),
  initial: field(
    supplied(initialSchema.prefault({})),
    'Initial state',
    'Numbers or formulas in x and y, or an earlier run.',
  ),
  exact: field(exactSchema.optional(), 'Exact solution', 'Formulas in x, y and t. Turns on error norms.'),
  boundaries: field(
    z.array(boundarySchema).default([]),
    'Boundaries',
    'Every face that is not joined needs a condition. Later entries win.',
  ),
  scheme: field(schemeSchema.prefault({}), 'Scheme', 'The discretisation in space.'),
  time: field(timeSchema, 'Time', 'Needs an end time, a step limit or a steady target.'),
  reference: field(
    referenceSchema.optional(),
    'Reference',
    'What force and wall coefficients are measured against.',
  ),
  output: field(outputSchema.prefault({}), 'Output', 'What goes into the run folder.'),
});

/** A valid case with its defaults filled in. Plain JSON, and itself a valid case file. */
export type Case = z.output<typeof caseSchema>;

/** The sections that a mesh depends on. They are a file of their own to `parseMeshCase`. */
export const meshCaseSchema = caseSchema.pick({
  constants: true,
  definitions: true,
  tables: true,
  spectra: true,
  freestream: true,
  physics: true,
  reference: true,
  mesh: true,
});
export type MeshCase = z.output<typeof meshCaseSchema>;
