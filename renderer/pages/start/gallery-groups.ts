import { parse } from 'yaml';
import type { GalleryEntry } from '../../../protocol/routes.ts';
import { valueAt } from '../../document/keys.ts';

const HEADINGS = [
  'Two-dimensional flow',
  'Turbulent flow',
  'Axisymmetric flow',
  'Viscous flow',
  'One-dimensional flow',
  'Linear advection',
] as const;

function headingOf({ text }: GalleryEntry): (typeof HEADINGS)[number] {
  const data: unknown = parse(text);
  const equations = valueAt(data, 'physics.equations');
  if (equations === 'advection') return 'Linear advection';
  if (equations === 'rans') return 'Turbulent flow';
  if (valueAt(data, 'physics.axisymmetric')) return 'Axisymmetric flow';
  if (equations === 'navier-stokes') return 'Viscous flow';
  return valueAt(data, 'mesh.generator') === 'line' ? 'One-dimensional flow' : 'Two-dimensional flow';
}

export function groupGallery(gallery: GalleryEntry[]): { heading: string; entries: GalleryEntry[] }[] {
  const headings = gallery.map(headingOf);
  return HEADINGS.map((heading) => ({
    heading,
    entries: gallery.filter((_, index) => headings[index] === heading),
  }));
}
