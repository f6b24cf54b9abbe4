import type { Dataset } from '../../meshes/formats/dataset.ts';
import type { OutputFile } from '../../meshes/formats/files.ts';
import { tecplotAscii } from '../../meshes/formats/tecplot/write-ascii.ts';
import { tecplotBinary } from '../../meshes/formats/tecplot/write-binary.ts';
import { vtkLegacy } from '../../meshes/formats/vtk/write-legacy.ts';
import { vtkXml } from '../../meshes/formats/vtk/write-xml.ts';
import type { MeshField } from '../../meshes/mesh.ts';
import { cgnsSolution, type Solved } from './cgns-solution.ts';
import { fieldsCsv } from './csv.ts';
import { cellField, fieldNamed, nodeField, stateFields, type FlowField } from './fields.ts';
import { plot3dSolution } from './plot3d-solution.ts';
import type { ResultFormat } from './result-formats.ts';

export { writeTimeSeries } from '../../meshes/formats/vtk/write-xml.ts';

export interface FlowResult extends FlowField, Solved {
  title: string;
}

export interface ResultOptions {
  /** Cells by default; nodes for Plot3D, which knows nothing else. */
  location?: MeshField['location'];
  /** Fields to write after the state itself. The user's formulas are always written. */
  fields?: string[];
}

function datasetOf(result: FlowResult, location: MeshField['location'], extra: string[]): Dataset {
  const { title, mesh, physics, frame } = result;
  const advection = physics.equations === 'advection';
  const names = new Set([
    ...stateFields(physics, mesh, result.averaged),
    ...extra.map((name) => fieldNamed(name, physics, mesh, result)),
    ...Object.keys(result.formulas ?? {}),
  ]);
  const valuesOf = location === 'cell' ? cellField : nodeField;
  return {
    title,
    mesh,
    time: frame.time,
    fields: [...names].map((name) => ({ name, location, values: valuesOf(name, result) })),
    vector: advection ? undefined : { name: 'velocity', components: ['u', 'v'] },
  };
}

/** The files of one frame in one format, each named from `stem`. The first is the one to open. */
export function writeResult(
  format: ResultFormat,
  stem: string,
  result: FlowResult,
  { location = format === 'plot3d' ? 'node' : 'cell', fields = [] }: ResultOptions = {},
): OutputFile[] {
  const dataset = datasetOf(result, location, fields);
  switch (format) {
    case 'vtk':
      return vtkXml(stem, dataset);
    case 'vtk-legacy':
      return vtkLegacy(stem, dataset);
    case 'tecplot':
      return [{ name: `${stem}.dat`, chunks: tecplotAscii(dataset) }];
    case 'tecplot-binary':
      return [{ name: `${stem}.plt`, chunks: tecplotBinary(dataset) }];
    case 'plot3d':
      return plot3dSolution(stem, dataset, result.physics, result.reference);
    case 'cgns':
      return [{ name: `${stem}.cgns`, chunks: cgnsSolution(dataset, result) }];
    case 'csv':
      return [{ name: `${stem}.csv`, chunks: fieldsCsv(dataset, location) }];
  }
}
