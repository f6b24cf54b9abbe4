import { findVtkPython } from '../../build/tools.js';

/** A Python that can import VTK. Undefined where there is none: use `describe.skipIf(!vtkPython)`. */
export const vtkPython = findVtkPython();
