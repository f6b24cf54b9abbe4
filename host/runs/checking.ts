// All that can be known of a case without solving it, the run that it starts from included.
import { InputError } from '../../common/input-error.ts';
import type { FileSource } from '../../meshes/formats/files.ts';
import { checkCase } from '../../solver/case/parse.ts';
import { prepareCase, type MeshSource, type PreparedCase } from '../cases/case-loading.ts';
import { startWarnings } from './start-warnings.ts';
import { startingState } from './starting-state.ts';

/** Lists every fault of the text; failing those, the first that the mesh and the files bring to light. */
export async function loadChecked(
  text: string,
  file: string,
  files: FileSource,
  { set, meshOf }: { set?: string[]; meshOf?: MeshSource },
): Promise<{ loaded?: PreparedCase; issues: InputError[] }> {
  const { case: spec, issues } = checkCase(text, file, set);
  if (!spec) return { issues };
  try {
    const loaded = await prepareCase(spec, file, files, meshOf);
    const ofStart = startWarnings(loaded.problem, await startingState(loaded, files));
    return { loaded: { ...loaded, ofStart }, issues };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { issues: [error] };
  }
}
