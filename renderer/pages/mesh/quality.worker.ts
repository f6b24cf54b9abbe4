import { expose, transfer } from 'comlink';
import type { MeshView } from '../../../protocol/routes.ts';
import { meshInfo, type MeshInfo } from '../../../meshes/info.ts';
import { cellQuality, type QualityName } from '../../../meshes/quality/measures.ts';
import { summariseQuality, type QualitySummary } from '../../../meshes/quality/summary.ts';

const api = {
  describe: ({ mesh, joins }: MeshView): MeshInfo => meshInfo(mesh, joins),
  measure({ mesh, joins }: MeshView, name: QualityName): { values: Float64Array; summary: QualitySummary } {
    const values = cellQuality(mesh, joins, name);
    return transfer({ values, summary: summariseQuality(mesh, name, values) }, [values.buffer]);
  },
};

export type QualityWorker = typeof api;
expose(api);
