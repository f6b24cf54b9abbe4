import { z } from 'zod';

const text = z.string().optional();
const flag = z.boolean().optional();
/** That of a run which has diverged may not be finite, and the chart then finds its own. */
const range = z.tuple([z.number(), z.number()]).optional().catch(undefined);
const values = z.instanceof(Float64Array);

const curve = z.object({
  name: z.string(),
  moment: text,
  x: values,
  y: values,
  // It goes into an attribute of the drawing.
  colour: z
    .string()
    .regex(/^#[\da-f]{3,8}$/i)
    .optional(),
  style: z
    .enum(['line', 'bold', 'dashed', 'points', 'line-points', 'reference', 'measured', 'flagged'])
    .optional(),
});

const chart = z.object({
  curves: z.array(curve),
  ...{ title: text, xLabel: text, yLabel: text, xRange: range, yRange: range },
  ...{ logX: flag, logY: flag, invertY: flag, startsUp: flag },
  categories: z.array(z.string()).optional(),
});

const measured = z.object({
  chart: z.string(),
  name: z.string(),
  x: z.array(z.number()),
  y: z.array(z.number()),
});

export const onScreen = z.object({
  measurements: z.array(measured).max(1000).optional(),
  charts: z.array(chart).max(100).optional(),
  pictures: z
    .array(z.object({ name: z.string(), png: z.instanceof(Uint8Array) }))
    .max(100)
    .optional(),
});
