import type { Command } from 'commander';
import { describeBytes } from '../host/process/memory.ts';
import type { Diagnosis, SelfTest } from '../host/doctor.ts';
import { jsonOption } from './options.ts';
import { counted, figure, print, printJson, table } from './output.ts';

function describeElectron({ version, downloaded, display }: Diagnosis['electron']): string {
  const state = version ? `${version}, ${downloaded ? 'downloaded' : 'not downloaded yet'}` : 'not installed';
  return display ? state : `${state}; there is no display`;
}

function describeTest({ backend, passed, error = NaN, nsPerCellStage = NaN, failure }: SelfTest): string {
  const found =
    failure ?? `density error ${figure(error, 6)}, ${figure(nsPerCellStage, 3)} ns per cell and stage`;
  return `${passed ? 'passed' : 'FAILED'} on ${backend ?? 'the default back end'}: ${found}`;
}

function describe(diagnosis: Diagnosis): string[] {
  const { version, node, system, processor, memoryBytes, native, cache, electron, selfTests } = diagnosis;
  const [{ backend = 'none', notes }] = selfTests;
  return table([
    ['Shockline', `${version} on Node ${node}`],
    ['System', system],
    ['Processor', `${processor.model}, ${counted(processor.cores, 'core')}`],
    ['Memory', describeBytes(memoryBytes)],
    ['C compiler', native.compiler],
    ['Built-in code', native.builtIn],
    ['Back end', backend],
    ...notes.map((note) => ['', note]),
    [
      'Cache',
      `${cache.folder}, ${cache.writable ? counted(cache.files, 'file') : 'which cannot be written'}`,
    ],
    ['Electron', describeElectron(electron)],
    ...selfTests.map((test) => ['Self-test', describeTest(test)]),
  ]);
}

export function registerDoctor(program: Command): void {
  program
    .command('doctor')
    .description('describe this machine and test the solver on it, for a bug report')
    .addOption(jsonOption())
    .action(async ({ json }: { json?: boolean }) => {
      const diagnosis = await (await import('../host/doctor.ts')).diagnose();
      if (json) printJson(diagnosis);
      else print(...describe(diagnosis));
      process.exitCode = diagnosis.selfTests.every(({ passed }) => passed) ? 0 : 1;
    });
}
