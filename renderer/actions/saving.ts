import type { CaseSource, RequestOf } from '../../protocol/routes.ts';
import { host, isFault } from '../api.ts';
import { hasComments } from '../document/read-case.ts';
import { useCaseStore } from '../stores/case.ts';
import { useFeedback } from '../stores/feedback.ts';
import { useFileDialog } from '../stores/file-dialog.ts';
import { useSession } from '../stores/session.ts';
import { baseName, folderOf, nameFrom, stem } from '../document/paths.ts';

/** The folder that the case's relative file names start from. */
export function caseFolder(): string {
  const { path } = useCaseStore();
  return path === undefined ? useSession().workspace : folderOf(path);
}

/** Where a dialog starts, and the name that it proposes for a file that comes from this case. */
export function proposeFile(extension: string): { folder: string; name: string } {
  const { path, readOnly, title } = useCaseStore();
  const fromTitle =
    title
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join('-') ?? 'case';
  return {
    folder: readOnly ? useSession().workspace : caseFolder(),
    name: (path === undefined ? fromTitle : stem(path)) + extension,
  };
}

function adoptSaved(sent: CaseSource, saved?: Required<CaseSource>): boolean {
  if (!saved) return false;
  const document = useCaseStore();
  const editedMeanwhile = document.text !== sent.text;
  document.adopt({ ...saved, ...(editedMeanwhile && { text: document.text, savedText: saved.text }) });
  const { workspace } = useSession();
  const said = `Saved ${baseName(saved.path)} in ${folderOf(saved.path)}`;
  if (!nameFrom(workspace, saved.path).startsWith('uploads/')) useFeedback().tell(said);
  else
    useFeedback().tell(
      `${said}. That is a copy: a browser cannot write to the file that you dropped or uploaded.`,
      'info',
    );
  return true;
}

/** Undefined if the user would rather keep the comments that JSON cannot hold. */
async function save(request: RequestOf<'case.save'>): Promise<Required<CaseSource> | undefined> {
  const dropsComments = /\.json$/i.test(request.path) && hasComments(request.source.text);
  const question = {
    title: 'Drop the comments?',
    text: 'A .json file cannot hold the case’s comments. A .yaml file keeps them.',
    answers: ['Drop them'],
  };
  return dropsComments && !(await useFeedback().ask(question)) ? undefined : host('case.save', request);
}

/** False if the user backed out. */
export async function saveCaseAs(): Promise<boolean> {
  const { source, savedText: lastSaved } = useCaseStore();
  const saved = await useFileDialog().writeTo(
    { mode: 'save', title: 'Save the case', ...proposeFile('.yaml') },
    ({ path = '', confirmed, overwrite = confirmed }) => save({ source, path, overwrite, lastSaved }),
  );
  return adoptSaved(source, saved);
}

/** Whether the case was then saved. Loading the file's text is an edit like any other, so it can be undone. */
async function settleConflict(source: CaseSource, path: string): Promise<boolean> {
  const answer = await useFeedback().ask({
    title: 'The file has changed',
    text: `Another program has changed ${baseName(path)} since it was opened or saved here.`,
    answers: ['Replace it', 'Load it'],
  });
  if (answer === 'Replace it') return adoptSaved(source, await save({ source, path, overwrite: true }));
  const opened = answer && (await host('files.open', { path }));
  if (opened && opened.kind === 'case') {
    useCaseStore().setText(opened.text);
    useCaseStore().adopt(opened);
  }
  return false;
}

export async function saveCase(): Promise<boolean> {
  const { source, path, readOnly, savedText: lastSaved } = useCaseStore();
  if (path === undefined || readOnly) return saveCaseAs();
  try {
    return adoptSaved(source, await save({ source, path, lastSaved }));
  } catch (error) {
    if (!isFault(error, 'exists')) throw error;
    return settleConflict(source, path);
  }
}

/** Whether the case may give way to another: it is saved, or the user lets it go. */
export async function mayReplaceCase(): Promise<boolean> {
  const { unsaved, title } = useCaseStore();
  if (!unsaved) return true;
  const answer = await useFeedback().ask({
    title: 'Save your changes?',
    text: `“${title}” has changes that will be lost if you do not save them.`,
    answers: ['Discard', 'Save'],
  });
  return answer === 'Save' ? saveCase() : answer === 'Discard';
}
