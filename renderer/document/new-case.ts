import { editYaml } from './edit-yaml.ts';
import airfoil from './jobs/airfoil.yaml?raw';
import blank from './jobs/blank.yaml?raw';
import bluntBody from './jobs/blunt-body.yaml?raw';
import channel from './jobs/channel.yaml?raw';
import cylinderWake from './jobs/cylinder-wake.yaml?raw';
import nozzle from './jobs/nozzle.yaml?raw';
import shockTube from './jobs/shock-tube.yaml?raw';
import type { Mapping } from './keys.ts';

export interface Job {
  title: string;
  /** What it solves, and what it answers. */
  description: string;
  text: string;
}

/** Cases that run as they are, in SI units. */
export const JOBS: Job[] = [
  { title: 'Airfoil', description: 'Turbulent flow past a section: lift, drag and pressure.', text: airfoil },
  { title: 'Nozzle', description: 'A round nozzle fed by a chamber: mass flow and thrust.', text: nozzle },
  { title: 'Blunt body', description: 'A sphere in supersonic flight: bow shock and drag.', text: bluntBody },
  { title: 'Channel', description: 'A duct with a bump: mass flow and total pressure.', text: channel },
  { title: 'Shock tube', description: 'A burst diaphragm, against the exact solution.', text: shockTube },
  {
    title: 'Cylinder wake',
    description: 'Vortex shedding: mean drag and Strouhal number.',
    text: cylinderWake,
  },
];

/** A free stream on a box or the given mesh, with no boundary conditions yet. */
export function newCaseText(title = 'Untitled', mesh?: Mapping, axisymmetric?: boolean): string {
  return editYaml(blank, { title, ...(mesh && { mesh }), 'physics.axisymmetric': axisymmetric });
}

/** The airfoil job, round the section in a file of coordinates. */
export function airfoilCaseText(title: string, file: string): string {
  return editYaml(airfoil, { title, 'mesh.naca': undefined, 'mesh.file': file });
}
