// What else of a case changes, and what stays, when another mesh or airfoil is put into it.
import { operationsShape } from '../../meshes/generators/schema.ts';
import { proposedYPlus } from '../../solver/case/wall-spacing.ts';
import type { Changes } from './edit-yaml.ts';
import { valueAt, type Mapping } from './keys.ts';

/** A file as the case is to name it, and the title that a case round it would get. */
export interface Imported {
  isAirfoil: boolean;
  file: string;
  title: string;
}

const STOCK_TITLES = ['Untitled', 'Airfoil'];

/** The scale and the other operations that the case applies to its mesh. They hold for the new one too. */
export function operationsOf(data: Mapping): Mapping {
  const written = Object.keys(operationsShape).map((key) => [key, valueAt(data, `mesh.${key}`)]);
  return Object.fromEntries(written.filter(([, value]) => value !== undefined));
}

/** An airfoil takes the place of the case's section, or else of its whole mesh. */
function meshChanges({ isAirfoil, file }: Imported, data: Mapping): Changes {
  if (!isAirfoil) return { mesh: { file, ...operationsOf(data) } };
  if (valueAt(data, 'mesh.generator') === 'airfoil') return { 'mesh.naca': undefined, 'mesh.file': file };
  const isTurbulent = valueAt(data, 'physics.equations') === 'rans';
  const yPlus = isTurbulent ? proposedYPlus(valueAt(data, 'physics.turbulence')) : undefined;
  return { mesh: { generator: 'airfoil', file, yPlus, ...operationsOf(data) } };
}

/** A title that came from the old shape, and so is one of `oldTitles`, gives way. One that the user wrote stays. */
export function importChanges(imported: Imported, data: Mapping, oldTitles: string[]): Changes {
  const title = String(data.title ?? '');
  const naca = valueAt(data, 'mesh.naca');
  const isBorrowed =
    [...STOCK_TITLES, ...oldTitles].includes(title) || (!!naca && title.includes(String(naca)));
  return { ...meshChanges(imported, data), ...(isBorrowed && { title: imported.title }) };
}
