import { availableParallelism } from 'node:os';
import { sep } from 'node:path';
import { MESH_FORMATS } from '../../../meshes/formats/write-mesh.ts';
import {
  RESULT_FORMAT_LABELS,
  RESULT_FORMATS,
  type ResultFormat,
} from '../../../solver/results/result-formats.ts';
import { readGallery } from '../../cases/gallery-entries.ts';
import { describePath } from '../../workspace/listing.ts';
import type { ReplyOf, Session } from '../../../protocol/routes.ts';
import { hasSlurm } from '../../study/slurm.ts';
import { packageVersion } from '../../process/version.ts';
import type { HandlersOf, HostContext } from './context.ts';

const RESULT_EXTENSIONS: Record<ResultFormat, string> = {
  vtk: '.vts',
  'vtk-legacy': '.vtk',
  tecplot: '.dat',
  'tecplot-binary': '.plt',
  plot3d: '.q',
  cgns: '.cgns',
  csv: '.csv',
};

const FORMATS: ReplyOf<'formats.list'> = {
  mesh: MESH_FORMATS.map(({ label, extensions: [extension] }) => ({
    name: extension.slice(1),
    label,
    extension,
  })),
  result: RESULT_FORMATS.map((name) => ({
    name,
    label: RESULT_FORMAT_LABELS[name],
    extension: RESULT_EXTENSIONS[name],
  })),
  fields: [
    'speed',
    'mach',
    'temperature',
    'cp',
    'totalPressure',
    'totalTemperature',
    'entropy',
    'vorticity',
    'densityGradient',
    'schlieren',
    'sigma',
    'sigmaI',
    'sigmaJ',
  ],
};

export function sessionRoutes({
  options,
  workspace,
  settings,
}: HostContext): HandlersOf<'session' | 'gallery' | 'formats' | 'recent' | 'preferences'> {
  return {
    'session.read': () => ({
      version: packageVersion(),
      shell: options.shell,
      cores: availableParallelism(),
      slurm: options.shell === 'browser' && hasSlurm(),
      separator: sep as Session['separator'],
      workspace: workspace.home,
      initialPath: options.initialPath,
    }),
    'gallery.list': readGallery,
    'formats.list': () => FORMATS,
    async 'recent.list'() {
      const entries = settings.read().recent.map(async ({ path, opened }) => {
        const entry = await describePath(path);
        return entry ? [{ ...entry, modified: opened }] : [];
      });
      return (await Promise.all(entries)).flat();
    },
    'recent.forget'({ path }) {
      settings.forget(path);
      return null;
    },
    'preferences.read': () => settings.read().preferences,
    'preferences.write'(changes) {
      settings.prefer(changes);
      return null;
    },
  };
}
