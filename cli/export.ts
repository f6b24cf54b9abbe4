import { existsSync } from 'node:fs';
import { basename, extname, join, parse, resolve } from 'node:path';
import { isFolder } from '../host/disk/atomic.ts';
import { InvalidArgumentError, type Command } from 'commander';
import type { ResultExport } from '../protocol/routes.ts';
import { Refusal } from '../host/process/faults.ts';
import { typedStem } from '../meshes/formats/files.ts';
import { InputError } from '../common/input-error.ts';
import { readSummary } from '../host/runs/folder.ts';
import { RESULT_FORMATS } from '../solver/results/result-formats.ts';
import { choiceOption, commaList, wholeNumber } from './options.ts';
import { print, remark } from './output.ts';

interface Flags extends ResultExport {
  out?: string;
  overwrite?: boolean;
  formula?: ResultExport['formulas'];
}

function namedFormula(text: string, earlier: Flags['formula'] = {}): Flags['formula'] {
  const [, name, source] = /^\s*(\w+)\s*=(?!=)(.+)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Write it as NAME=FORMULA.');
  return { ...earlier, [name]: source };
}

async function defaultStem(folder: string, { snapshot, mean }: ResultExport): Promise<string> {
  if (mean) return 'time-average';
  if (snapshot !== undefined)
    return snapshot === 'all' ? 'snapshot' : `snapshot-${String(snapshot).padStart(4, '0')}`;
  const summary = await readSummary(folder);
  return summary?.state === 'finished' ? 'final' : summary?.state === 'failed' ? 'last-good' : 'latest';
}

/** Naming a file names its numbered blocks and snapshots too, and the fields of an earlier Plot3D solution. */
function isPartOf(named: string, file: string): boolean {
  return parse(file).name !== typedStem(basename(named)) || (extname(file) === '.f' && existsSync(named));
}

async function exportResults(
  folder: string,
  { out, overwrite, formula: formulas, ...request }: Flags,
): Promise<void> {
  const { exportRun } = await import('../host/runs/results.ts');
  const place = out ?? (request.snapshot === undefined ? folder : join(folder, 'export'));
  const isFile = out !== undefined && extname(out) !== '' && !isFolder(out) && !/[\\/]$/.test(out);
  const path = resolve(isFile ? out : join(place, await defaultStem(folder, request)));
  const { ExportedFiles } = await import('../host/runs/exported-files.ts');
  const earlier = new ExportedFiles(resolve(folder));
  const consent = {
    overwrite: overwrite || !isFile,
    confirmed: true,
    isPart: (file: string) => isPartOf(path, file),
    // The numbered parts of a named file are taken for its own only where it is there itself.
    makeWay: (file: string, isRepeat: boolean) => overwrite || (isFile && isRepeat) || earlier.makeWay(file),
  };
  try {
    const { written, notes = [] } = await exportRun(resolve(folder), {
      ...request,
      formulas,
      path,
      ...consent,
    });
    if (!isFile) earlier.remember(written);
    for (const note of [...earlier.notes, ...notes]) remark(`Note: ${note}`);
    print(...written);
  } catch (error) {
    if (!(error instanceof Refusal && error.kind === 'exists')) throw error;
    throw new InputError(`${error.reason} Choose another name, or add --overwrite.`, error.place);
  }
}

export function registerExport(program: Command): void {
  program
    .command('export')
    .description("write a run's results in another format")
    .argument('<dir>', 'a run folder')
    .addOption(choiceOption('--format <name>', 'the format', RESULT_FORMATS).makeOptionMandatory())
    .option('--out <path>', 'a file or a folder (default: in the run folder)')
    .option('--overwrite', 'also replace files beside --out that it does not name, such as the grid of a .q')
    .option(
      '--fields <a,b>',
      'more fields, such as mach, temperature, cp, totalPressure, vorticity, schlieren',
      commaList,
    )
    .option(
      '--formula <name=formula>',
      'a field of your own, such as "ratio=p/pInf"; may be repeated',
      namedFormula,
    )
    .option('--mean', 'the average over time, of a run with output.statistics')
    .addOption(
      choiceOption('--location <where>', 'at cell centres (default), or interpolated to nodes', [
        'cell',
        'node',
      ]),
    )
    .option('--snapshot <n|all>', 'a snapshot, counted from 0, or all of them as a series', (text) =>
      text === 'all' ? text : wholeNumber(0, 1e9)(text),
    )
    .action(exportResults);
}
