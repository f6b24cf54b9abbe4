import * as z from 'zod';
import { SIDES } from '../../meshes/mesh.ts';
import { field, formula, formulaIn, positive, stateSchema, supplied } from './schema-parts.ts';

const side = z.enum(SIDES);
const index = z.int().min(1);
const share = z.number().min(0).max(1);
const block = z.union([index, z.string()]);

const place = {
  side: field(
    z.union([side, z.array(side).min(1)]).optional(),
    'Side',
    'A side of the block, or a list. Joined stretches are left out unless nodes are given.',
  ),
  block: field(
    z.union([index, z.string(), z.array(block).min(1)]).optional(),
    'Block',
    'A number from 1, a name or a list. Default: every block.',
  ),
  along: field(
    z.tuple([share, share]).optional(),
    'Along',
    'Start and end as shares of the side’s length, from 0 to 1, without its joins. It holds when the cells change.',
  ),
  nodes: field(
    z.tuple([index, index]).optional(),
    'Nodes',
    'First and last node along the side, from 1. Cuts any join there.',
  ),
  where: field(formulaIn('x', 'y').optional(), 'Where', 'Keeps the faces at whose midpoint this is true.'),
  name: field(
    z.string().min(1).optional(),
    'Name',
    'Labels wall output. Without a side, it selects the boundary of that name in the mesh.',
  ),
};

/** The keys that say where a condition lies. */
export const PLACE_KEYS = Object.keys(place);

const penalty = field(
  z.number().nonnegative().default(1),
  'Penalty λ',
  'Weight of the condition in the reconstruction; the flux imposes it in any case.',
);

const sponge = field(
  z
    .strictObject({
      width: field(
        positive,
        'Width',
        'Of the layer. It should span several of the vortices that it is to absorb.',
      ),
      strength: field(positive.default(1), 'Strength', 'Times the usual rate of damping.'),
      state: field(
        stateSchema.optional(),
        'State',
        'What the flow is drawn toward, in x and y. Default: the boundary’s own state, or else the free stream.',
      ),
    })
    .optional(),
  'Sponge',
  'A layer inside the boundary that absorbs vortices and sound, in a run in time.',
);

function entry<Type extends string, Shape extends z.ZodRawShape>(
  type: Type,
  title: string,
  description: string,
  shape: Shape,
): z.ZodObject<typeof place & { type: z.ZodLiteral<Type> } & Shape, z.core.$strict> {
  const kind = field(z.literal(type), 'Type', description);
  return field(z.strictObject({ ...place, type: kind, ...shape }), title, description);
}

export const boundarySchema = z.discriminatedUnion('type', [
  entry('periodic', 'Periodic', 'Joins edges that are translations of each other; mark both.', {}),
  entry('dirichlet', 'Fixed state', 'Imposes the whole state, as at a supersonic inflow.', {
    state: field(stateSchema, 'State', 'Numbers or formulas in x, y and t.'),
    penalty,
    sponge,
  }),
  entry('neumann', 'Fixed gradient', 'Imposes the normal derivative; at 0 it is a plain outflow.', {
    gradient: field(
      z.union([formula, stateSchema]).default(0),
      'Gradient',
      'Derivative along the outward normal: one value for all variables, or one each (default 0).',
    ),
    penalty,
    sponge,
  }),
  entry('slip-wall', 'Slip wall', 'An inviscid wall. It counts toward forces.', {}),
  entry('symmetry', 'Symmetry', 'A mirror plane. It does not count toward forces.', {}),
  entry('axis', 'Axis', 'The axis of an axisymmetric flow, on y = 0.', {}),
  entry('no-slip-wall', 'No-slip wall', 'A viscous wall, adiabatic unless it has a temperature.', {
    temperature: field(formula.optional(), 'Temperature', 'Makes the wall isothermal.'),
    velocity: field(
      z.tuple([formula, formula]).default([0, 0]),
      'Velocity',
      'Of a sliding wall, in x and y.',
    ),
  }),
  entry('farfield', 'Far field', 'Takes incoming waves from a state and lets the others out.', {
    state: field(
      supplied(stateSchema.optional()),
      'State',
      'The free stream: numbers or formulas in x, y and t.',
    ),
    vortexCorrection: field(
      z.boolean().optional(),
      'Vortex correction',
      'Adds the flow that a body’s lift induces far away, so that the boundary may be near. For steady, subsonic, plane flow.',
    ),
    sponge,
  }),
  entry(
    'pressure-outlet',
    'Pressure outlet',
    'An opening to gas at rest, whose pressure the outflow meets.',
    {
      p: field(supplied(formula.optional()), 'Pressure', 'Static pressure outside.'),
      backflowTemperature: field(
        formula.optional(),
        'Backflow temperature',
        'Total temperature of gas that is drawn back in. Default: the free stream’s, or else the initial state’s.',
      ),
      sponge,
    },
  ),
  entry('total-inlet', 'Total inlet', 'Subsonic inflow from a reservoir.', {
    totalPressure: field(supplied(formula.optional()), 'Total pressure', 'Pressure of the reservoir.'),
    totalTemperature: field(
      supplied(formula.optional()),
      'Total temperature',
      'Temperature of the reservoir, p / (ρ R).',
    ),
    angle: field(
      formula.optional(),
      'Angle',
      'Flow direction in degrees from x. Default: the free stream’s, or else normal to the edge.',
    ),
    sponge,
  }),
]);

export type BoundaryEntry = z.output<typeof boundarySchema>;
