import { fileURLToPath } from 'node:url';
import { hasNasaFiles } from '../../test/solver/nasa-cases.ts';
import * as answers from './answers.ts';
import * as axisymmetric from './axisymmetric.ts';
import type { Section } from './bounds.ts';
import * as engineering from './engineering.ts';
import * as everyday from './everyday.ts';
import { closeFigures } from './figures.ts';
import * as lines from './one-dimension.ts';
import { updatePages } from './page.ts';
import * as shedding from './shedding.ts';
import * as steady from './steady.ts';
import * as turbulent from './turbulent.ts';
import * as planes from './two-dimensions.ts';

const PAGES = ['unsteady', 'steady', 'laminar', 'turbulent'].map((subject) =>
  fileURLToPath(new URL(`../../docs/validation-${subject}.md`, import.meta.url)),
);

/** Every export of these files is a section, and has marks of its name on one of the pages. */
const SECTIONS: Record<string, Section> = {
  ...lines,
  ...planes,
  ...engineering,
  ...steady,
  ...everyday,
  ...turbulent,
  ...axisymmetric,
  ...shedding,
  ...answers,
};

/** Reruns the named sections, or all. Exits with 1 if a figure leaves its bound, and with 2 for an unknown name. */
export default async function validate(names: string[]): Promise<void> {
  const known = Object.keys(SECTIONS);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown) {
    console.error(`There is no section "${unknown}". The sections are ${known.join(', ')}.`);
    process.exitCode = 2;
    return;
  }
  const lacking = names.length > 0 || hasNasaFiles ? [] : Object.keys(turbulent);
  const wanted = names.length > 0 ? names : known.filter((name) => !lacking.includes(name));
  const chosen = Object.fromEntries(wanted.map((name) => [name, SECTIONS[name]]));
  const faults = await updatePages(PAGES, chosen, console.log).finally(closeFigures);
  if (lacking.length > 0)
    console.log(`NOT RUN, for want of NASA's files in SHOCKLINE_NASA: ${lacking.join(', ')}.`);
  if (faults.length === 0) return console.log('Every figure that was measured is within its bound.');
  console.error(['The validation failed:', ...faults].join('\n  '));
  process.exitCode = 1;
}
