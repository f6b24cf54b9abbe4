import { z } from 'zod';

/** The title labels the field in a form, and the description is its line of help. */
export function field<T extends z.ZodType>(schema: T, title: string, description: string): T {
  return schema.meta({ title, description });
}

export function formula(
  variables: string[],
  fallback: string,
  title: string,
  description: string,
): z.ZodDefault<z.ZodUnion<readonly [z.ZodNumber, z.ZodString]>> {
  return z.union([z.number(), z.string()]).default(fallback).meta({ title, description, formula: variables });
}

export const positive = z.number().positive();
export const count = z.int().min(1);
export const pair = z.tuple([z.number(), z.number()]);
export const interval = pair.refine(([from, to]) => from !== to, 'the two ends must differ');

const toward = field(
  z.enum(['min', 'max', 'both']).default('min'),
  'Toward',
  'The end of the index range where the cells are small.',
);

export const stretchSchema = z.discriminatedUnion('law', [
  field(
    z.strictObject({
      law: z.literal('geometric'),
      ratio: field(
        positive.default(1.05),
        'Ratio',
        'Each cell is this many times as wide as the one before.',
      ),
      toward,
    }),
    'Geometric',
    'Cells grow by a fixed ratio.',
  ),
  field(
    z.strictObject({
      law: z.literal('tanh'),
      strength: field(positive.max(15).default(2), 'Strength', 'From 1 (mild) to 5 (a thin wall layer).'),
      toward,
    }),
    'Tanh',
    'Cells grow fastest near the end and level off away from it.',
  ),
  field(
    z.strictObject({
      law: z.literal('first-cell'),
      size: field(positive.default(0.001), 'Size', 'The width of the first cell, in the units of the mesh.'),
      lastSize: field(
        positive.optional(),
        'Last size',
        'The width of the cell at the other end, if it matters.',
      ),
      toward,
    }),
    'First cell',
    'Cells grow geometrically from a given first width.',
  ),
]);
export type Stretch = z.output<typeof stretchSchema>;

export const stretchI = field(
  stretchSchema.optional(),
  'Along i',
  'The spacing along i; uniform if left out.',
);
export const stretch = field(
  z
    .strictObject({
      i: stretchI,
      j: field(stretchSchema.optional(), 'Along j', 'The spacing along j; uniform if left out.'),
    })
    .optional(),
  'Stretching',
  'Clusters the cells toward one or both ends of each direction.',
);

/** The keys that any mesh may carry, imported or generated. They act in this order. */
export const operationsShape = {
  coarsen: field(count.optional(), 'Coarsen', 'Keeps every nth mesh line in each direction.'),
  refine: field(count.optional(), 'Refine', 'Splits each cell into n by n, following curved lines.'),
  smooth: field(
    z.int().min(0).max(100_000).optional(),
    'Smooth',
    'Sweeps of elliptic smoothing. Boundary nodes stay, and wall layers stay thin.',
  ),
  scale: field(
    z.union([positive, pair.refine(([x, y]) => x !== 0 && y !== 0, 'a scale cannot be zero')]).optional(),
    'Scale',
    'Multiplies the coordinates: one factor, or one each for x and y.',
  ),
  rotate: field(z.number().optional(), 'Rotate', 'Degrees anticlockwise about the origin.'),
  translate: field(pair.optional(), 'Translate', 'Added to x and y, after scaling and rotating.'),
};
export type MeshOperations = z.output<z.ZodObject<typeof operationsShape>>;
