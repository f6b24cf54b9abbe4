import { z } from 'zod';
import { RESULT_FORMATS } from '../../../solver/results/result-formats.ts';
import type { RequestOf, RouteName } from '../../../protocol/routes.ts';
import { onScreen } from './report-schema.ts';

const nothing = z.null();
const path = z.string().min(1).max(4096);
const index = z.int().min(0);
const names = z.array(z.string().max(100)).max(100).optional();
const overwrite = z.boolean().optional();
const source = z.object({ text: z.string(), path: path.optional() });

const atPath = z.object({ path });
const maybeAtPath = atPath.partial();
const onCase = z.object({ source });
const onRun = z.object({ id: z.string() });
const destination = { path: path.optional(), overwrite, confirmed: z.boolean().optional() };
const runOptions = {
  threads: z.int().min(1).max(1024).optional(),
  backend: z.enum(['wasm', 'native']).optional(),
  paused: z.boolean().optional(),
};
const slurmName = z
  .string()
  .regex(/^\w[\w.,@+-]{0,99}$/, 'A name has letters, digits and . _ - alone')
  .optional();
const studyPlace = {
  threads: runOptions.threads,
  slurm: z
    .object({
      partition: slurmName,
      account: slurmName,
      time: z
        .string()
        .regex(/^\d[\d:-]{0,15}$/, 'Give minutes, or a time such as 2:00:00')
        .optional(),
      cpus: runOptions.threads,
    })
    .optional(),
};
const uploadName = z
  .string()
  .regex(/^[^./\\:\p{Cc}][^/\\:\p{Cc}]{0,200}$/u, 'A file needs a plain name, with no folder');

export const REQUEST_SCHEMAS: { [Name in RouteName]: z.ZodType<RequestOf<Name>> } = {
  'session.read': nothing,
  'gallery.list': nothing,
  'formats.list': nothing,
  'recent.list': nothing,
  'recent.forget': maybeAtPath,
  'preferences.read': nothing,
  'preferences.write': z.record(z.string().max(100), z.json()),
  'folders.list': maybeAtPath,
  'folders.create': atPath,
  'folders.request': atPath,
  'files.open': atPath,
  'files.read': atPath,
  'files.exists': atPath,
  'files.upload': z.object({
    files: z
      .array(z.object({ name: uploadName, bytes: z.instanceof(Uint8Array) }))
      .min(1)
      .max(1000),
  }),
  'case.save': onCase.extend({ path, overwrite, lastSaved: z.string().optional() }),
  'case.check': onCase,
  'case.stamps': onCase,
  'case.mesh': onCase,
  'case.blocks': onCase,
  'case.initial': onCase,
  'mesh.export': onCase.extend({ format: z.string(), ...destination }),
  'runs.start': onCase.extend({ folder: path.optional(), overwrite, ...runOptions }),
  'runs.list': nothing,
  'runs.past': nothing,
  'runs.status': onRun,
  'runs.pause': onRun,
  'runs.step': onRun,
  'runs.resume': onRun,
  'runs.stop': onRun,
  'runs.continue': onRun.extend({ set: z.array(z.string()).max(100).optional(), ...runOptions }),
  'runs.close': onRun,
  'runs.scene': onRun,
  'runs.history': onRun.extend({ since: index }),
  'runs.frame': onRun.extend({ after: z.number().optional(), fields: names }),
  'runs.snapshot': onRun.extend({ index, fields: names }),
  'runs.mean': onRun,
  'runs.exact': onRun.extend({
    time: z.number(),
    x: z.instanceof(Float64Array),
    y: z.instanceof(Float64Array).optional(),
  }),
  'runs.walls': onRun,
  'runs.summary': onRun,
  'runs.export': onRun.extend({
    format: z.enum(RESULT_FORMATS),
    fields: names,
    formulas: z.record(z.string().max(100), z.string()).optional(),
    mean: z.boolean().optional(),
    location: z.enum(['cell', 'node']).optional(),
    snapshot: z.union([index, z.literal('all')]).optional(),
    ...destination,
  }),
  'study.list': nothing,
  'study.read': atPath,
  'study.start': onCase.extend({ vary: z.array(z.string()).max(100), ...studyPlace }),
  'study.stop': atPath,
  'study.continue': atPath.extend(studyPlace),
  'report.export': onScreen.extend({ folder: path, ...destination }),
};
