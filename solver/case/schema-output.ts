import * as z from 'zod';
import { RESULT_FORMATS } from '../results/result-formats.ts';
import { field, pair, positive, uniformStateSchema } from './schema-parts.ts';

export const referenceSchema = z.strictObject({
  state: field(
    uniformStateSchema.optional(),
    'State',
    'Default: the free stream, or else the first moving far-field state.',
  ),
  // The default is shown but not filled in, so that a length which nobody chose can be warned of.
  length: field(
    positive.optional().meta({ default: 1 }),
    'Length',
    'The chord or diameter in force coefficients.',
  ),
  area: field(positive.optional(), 'Area', 'In the drag of an axisymmetric body. Default: π/4 × length².'),
  momentCentre: field(pair.default([0, 0]), 'Moment centre', 'The point that the moment is taken about.'),
});

const probe = z.strictObject({
  name: field(
    z.string().min(1).optional(),
    'Name',
    'Heads its columns. Default: probe-1, probe-2 and so on.',
  ),
  x: field(z.number(), 'x', 'Position of the probe.'),
  y: field(z.number().default(0), 'y', 'Position of the probe; unused in 1D.'),
});

export const outputSchema = z.strictObject({
  formats: field(
    z.array(z.enum(RESULT_FORMATS)).default(['vtk', 'csv']),
    'Formats',
    'Files written of the final state.',
  ),
  fields: field(
    z.array(z.string()).default([]),
    'Extra fields',
    'Written beside the state: mach, temperature, cp, totalPressure, vorticity, schlieren and others.',
  ),
  formulas: field(
    z
      .record(
        z.string(),
        z
          .string()
          .min(1)
          .meta({ examples: ['p / rho'] }),
      )
      .optional(),
    'Own fields',
    'Formulas in x, y, t, the fields and the constants, such as p / pInf. They are written too.',
  ),
  location: field(
    z.enum(['cell', 'node']).default('cell'),
    'Location',
    'Cell averages, or values interpolated to nodes.',
  ),
  every: field(
    positive.optional(),
    'Snapshot interval',
    'Flow time between snapshots; in a steady run, steps.',
  ),
  statistics: field(
    z
      .strictObject({
        from: field(
          z.number().nonnegative().default(0),
          'From time',
          'Leave the start-up before this time out.',
        ),
      })
      .optional(),
    'Statistics',
    'Means, RMS and spectra of forces and probes, and time-averaged fields.',
  ),
  checkpointSeconds: field(
    z.number().nonnegative().default(60),
    'Checkpoint interval',
    'Wall-clock seconds between checkpoints.',
  ),
  probes: field(z.array(probe).default([]), 'Probes', 'Points whose state is recorded through the run.'),
});
