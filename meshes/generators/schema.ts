import { z } from 'zod';
import {
  count,
  field,
  formula,
  interval,
  operationsShape,
  pair,
  positive,
  stretch,
  stretchI,
} from './schema-parts.ts';

export { operationsShape } from './schema-parts.ts';
export type { MeshOperations } from './schema-parts.ts';

type Generator<Name extends string, Shape extends z.ZodRawShape> = z.ZodObject<
  { generator: z.ZodLiteral<Name> } & Shape & typeof operationsShape,
  z.core.$strict
>;

/** `starter` holds what a first, working spec needs beyond the defaults. */
function generator<Name extends string, Shape extends z.ZodRawShape>(
  name: Name,
  title: string,
  description: string,
  shape: Shape,
  starter: object = {},
): Generator<Name, Shape> {
  const schema: z.ZodType = z.strictObject({ generator: z.literal(name), ...shape, ...operationsShape });
  return schema.meta({ title, description, examples: [{ generator: name, ...starter }] }) as Generator<
    Name,
    Shape
  >;
}

const cellPair = z.tuple([count, count]);

function cells(i: number, j: number, help = 'Cells along i and along j.'): z.ZodDefault<typeof cellPair> {
  return field(cellPair.default([i, j]), 'Cells', help);
}

function extent(axis: string, from: number, to: number): z.ZodDefault<typeof interval> {
  return field(interval.default([from, to]), `${axis} range`, `The first and last ${axis}.`);
}

const line = generator('line', 'Line', 'A one-dimensional mesh.', {
  cells: field(z.tuple([count]).default([200]), 'Cells', 'The number of cells.'),
  x: extent('x', 0, 1),
  stretch: field(
    z.strictObject({ i: stretchI }).optional(),
    'Stretching',
    'Clusters the cells toward an end.',
  ),
});

const rectangle = { cells: cells(64, 64), x: extent('x', 0, 1), y: extent('y', 0, 1), stretch };
const box = generator('box', 'Box', 'A rectangle, with i along x and j along y.', rectangle);
const wavy = generator('wavy', 'Wavy box', 'A rectangle whose inner mesh lines are sine waves.', {
  ...rectangle,
  amplitude: field(z.number().default(0.05), 'Amplitude', 'As a share of each side; cells fold above 0.159.'),
});

const ring = {
  cells: cells(128, 48, 'Cells around (i) and outward (j).'),
  radius: field(
    z
      .tuple([positive, positive])
      .refine(([inner, outer]) => inner < outer, 'the inner radius must be less than the outer')
      .default([0.5, 2]),
    'Radii',
    'The inner (jmin) and outer (jmax) radius.',
  ),
  centre: field(pair.default([0, 0]), 'Centre', 'The x and y of the centre.'),
  stretch,
};
const annulus = generator(
  'annulus',
  'Annulus',
  'An O-grid between two circles; i runs clockwise from +x.',
  ring,
);
const sector = generator('sector', 'Sector', 'Part of an annulus, such as the front of a cylinder.', {
  ...ring,
  angles: field(
    interval
      .refine(([from, to]) => Math.abs(to - from) <= 360, 'a sector spans at most 360°')
      .default([270, 90]),
    'Angles',
    'Of imin and imax, in degrees anticlockwise from +x.',
  ),
});

const duct = { cells: cells(120, 40, 'Cells along (i) and across (j).'), x: extent('x', 0, 3), stretch };
const height = field(positive.default(1), 'Height', 'The y of the flat top; the floor begins at y = 0.');
const ramp = generator('ramp', 'Ramp', 'A channel whose floor turns through an angle.', {
  ...duct,
  height,
  angle: field(z.number().gt(-90).lt(90).default(10), 'Angle', 'In degrees; negative for an expansion.'),
  start: field(z.number().default(1), 'Start', 'The x of the corner.'),
  end: field(z.number().optional(), 'End', 'The x where the floor levels off, if it does.'),
});
const bump = generator('bump', 'Bump', 'A channel with a bump on its floor.', {
  ...duct,
  height,
  thickness: field(z.number().default(0.1), 'Thickness', 'The height of the bump.'),
  start: field(z.number().default(1), 'Start', 'The x where the bump begins.'),
  end: field(z.number().default(2), 'End', 'The x where the bump ends.'),
  shape: field(z.enum(['arc', 'sine']).default('arc'), 'Shape', 'A circular arc, or a smooth sine squared.'),
});
const nozzle = generator('nozzle', 'Nozzle', 'A converging and diverging channel about y = 0.', {
  ...duct,
  throat: field(z.number().default(1), 'Throat', 'The x of the throat.'),
  inletHeight: field(positive.default(0.5), 'Inlet height', 'From the axis to the wall at the inlet.'),
  throatHeight: field(positive.default(0.25), 'Throat height', 'From the axis to the wall at the throat.'),
  outletHeight: field(positive.default(0.4), 'Outlet height', 'From the axis to the wall at the outlet.'),
  shape: field(
    z.enum(['cosine', 'straight']).default('cosine'),
    'Shape',
    'The wall on each side of the throat.',
  ),
  half: field(z.boolean().default(true), 'Upper half only', 'Makes jmin the axis instead of the lower wall.'),
});
const channel = generator('channel', 'Channel', 'A channel between two walls given by formulas.', {
  ...duct,
  lower: formula(['x'], '0.1 * exp(-25 * (x - 1.5)^2)', 'Lower wall', 'Its y, as a formula in x.'),
  upper: formula(['x'], '1', 'Upper wall', 'Its y, as a formula in x.'),
  corners: field(z.array(z.number()).default([]), 'Corners', 'Values of x that must fall on nodes.'),
});

const curve = z.union([
  field(
    z.strictObject({
      points: field(
        z.array(pair).min(2),
        'Points',
        'The x and y of each point, from one corner to the other.',
      ),
      spline: field(
        z.boolean().default(false),
        'Spline',
        'Joins the points by a smooth curve, not by lines.',
      ),
    }),
    'Points',
    'An edge through a list of points.',
  ),
  field(
    z.strictObject({
      x: formula(['s'], 's', 'x(s)', 'A formula in s, which runs from 0 to 1.'),
      y: formula(['s'], '0', 'y(s)', 'A formula in s, which runs from 0 to 1.'),
    }),
    'Formulas',
    'An edge given by x(s) and y(s).',
  ),
]);
export type CurveSpec = z.output<typeof curve>;

const patch = generator('patch', 'Patch', 'A four-sided region, filled by transfinite interpolation.', {
  cells: cells(64, 32),
  jmin: field(
    curve.default({ x: '2 * s', y: '0.2 * sin(pi * s)' }),
    'Edge jmin',
    'It sets the direction of i.',
  ),
  jmax: field(curve.default({ x: '2 * s', y: '1' }), 'Edge jmax', 'The edge opposite jmin.'),
  imin: field(curve.optional(), 'Edge imin', 'From the start of jmin to jmax; straight if left out.'),
  imax: field(curve.optional(), 'Edge imax', 'From the end of jmin to jmax; straight if left out.'),
  stretch,
});

const mapping = generator('mapping', 'Mapping', 'Nodes at x(s, t), y(s, t), with s and t from 0 to 1.', {
  cells: field(
    z.array(count).min(1).max(2).default([64, 32]),
    'Cells',
    'Along s and t; one count gives a 1D mesh.',
  ),
  x: formula(
    ['s', 't'],
    '(1 + t) * cos(pi * (1 - s))',
    'x(s, t)',
    'A formula in s (along i) and t (along j).',
  ),
  y: formula(['s', 't'], '(1 + t) * sin(pi * (1 - s))', 'y(s, t)', 'A formula in s and t; unused in 1D.'),
  stretch,
});

/** The keys whose defaults depend on whether the grid is for a boundary layer, as given or else by default. */
export function airfoilDefaults({
  yPlus,
  tail,
  topology,
  farfield,
}: {
  yPlus?: unknown;
  tail?: unknown;
  topology?: 'O' | 'C';
  farfield?: number;
}): { topology: 'O' | 'C'; farfield: number } {
  return {
    topology: topology ?? (yPlus && tail !== 'blunt' ? 'C' : 'O'),
    farfield: farfield ?? (yPlus ? 500 : 50),
  };
}

const airfoil = generator(
  'airfoil',
  'Airfoil',
  'An O- or C-grid around a section of unit chord, with its nose at x = 0.',
  {
    naca: field(
      z
        .union([z.string().regex(/^\d{4}$/, 'expected four digits, such as 2412'), z.int().min(1).max(9999)])
        .optional(),
      'NACA section',
      'Four digits, such as 2412. Without this or a file, 0012.',
    ),
    file: field(
      z.string().min(1).optional(),
      'Coordinate file',
      'A list of x and y, such as a Selig or Lednicer file, instead of NACA digits.',
    ),
    chord: field(
      positive.optional(),
      'Chord in the file',
      'In the file’s own units; it keeps the size of a section with a deflected flap. Default: nose to tail in x.',
    ),
    tail: field(
      z.enum(['closed', 'blunt']).optional(),
      'Open tail',
      'Closed unless it is very thick. An O-grid can keep it blunt.',
    ),
    topology: field(z.enum(['O', 'C']).optional(), 'Topology', 'O suits inviscid flow; C resolves a wake.'),
    cells: field(
      z.tuple([z.int().min(16), z.int().min(4)]).default([256, 64]),
      'Cells',
      'Around (i, with both sides of a wake) and outward (j).',
    ),
    wakeCells: field(
      count.optional(),
      'Wake cells',
      'On each side of the cut of a C-grid; an eighth of i if left out, or a seventh with a y⁺.',
    ),
    farfield: field(
      z.number().min(1).max(1e4).optional(),
      'Far field',
      'Its least distance, in chords: 50, or 500 with a y⁺.',
    ),
    yPlus: field(
      positive.optional(),
      'Wanted y⁺',
      'Of the wall cells; 1 suits Spalart-Allmaras, and 0.3 SST. It sets the defaults of a grid for turbulent flow.',
    ),
    reynolds: field(
      positive.optional(),
      'Reynolds number',
      'On the chord, for the wanted y⁺. Default: the free stream’s.',
    ),
    firstCell: field(
      z.number().min(1e-8).max(0.1).optional(),
      'First cell',
      'The height of the wall cells, in chords. If left out they are nearly square.',
    ),
    noseSpacing: field(
      positive.max(0.1).optional(),
      'Nose spacing',
      'The length of the wall cells at the nose.',
    ),
    tailSpacing: field(
      positive.max(0.1).optional(),
      'Tail spacing',
      'The length of the wall cells at the tail.',
    ),
  },
  { naca: '0012' },
).overwrite((spec) => ({ ...spec, ...airfoilDefaults(spec) }));

const single = [
  line,
  box,
  wavy,
  annulus,
  sector,
  ramp,
  bump,
  nozzle,
  channel,
  patch,
  mapping,
  airfoil,
] as const;
const blockSchema = z.discriminatedUnion('generator', single);

const blocks = generator(
  'blocks',
  'Several blocks',
  'One generator per block. Edges that coincide node for node are joined.',
  { blocks: field(z.array(blockSchema).min(1).max(1000), 'Blocks', 'Numbered from 1, in this order.') },
  {
    blocks: [
      { generator: 'box', cells: [24, 8], x: [0, 0.6], y: [0, 0.2] },
      { generator: 'box', cells: [120, 32], x: [0, 3], y: [0.2, 1] },
    ],
  },
);

export const generatorSchema = z.discriminatedUnion('generator', [...single, blocks]);

/** A validated spec, with its defaults filled in. */
export type GeneratorSpec = z.output<typeof generatorSchema>;
export type SpecOf<Name extends GeneratorSpec['generator']> = Extract<GeneratorSpec, { generator: Name }>;
