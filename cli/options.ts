import { InvalidArgumentError, Option } from 'commander';

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

export function realNumber(text: string): number {
  if (text.trim() !== '' && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Give a number.');
}

/** For an option that may be repeated. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** For an option that takes a list with commas, and may be repeated. */
export function commaList(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(',').map((item) => item.trim())];
}

/** Takes its choices in any case of letters, as a case file does. */
export function choiceOption(flags: string, description: string, choices: readonly string[]): Option {
  const option = new Option(flags, description).choices(choices);
  const check = option.parseArg;
  return option.argParser((text, earlier: string) => check?.(text.toLowerCase(), earlier) ?? text);
}

export const jsonOption = (): Option => new Option('--json', 'print one JSON document');

export const setOption = (): Option =>
  new Option('--set <key=value>', 'change a key of the case, such as time.end=2; may be repeated').argParser(
    collect,
  );

export const threadsOption = (): Option =>
  new Option('--threads <n>', 'threads to solve on (default: every core, fewer for a small case)').argParser(
    wholeNumber(1, 1024),
  );

export const backendOption = (): Option =>
  choiceOption('--backend <name>', 'force a back end (default: native where there can be native code)', [
    'wasm',
    'native',
  ]);
