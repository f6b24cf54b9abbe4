import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { shown, type Bound, type Section } from './bounds.ts';
import { table } from './report.ts';

const isBound = (part: string | Bound): part is Bound => typeof part !== 'string';

/** The bounds make one table, where the first of them stands. */
function markdown(parts: (string | Bound)[]): string {
  const bounds = parts.filter(isBound);
  const rows = bounds.map(({ quantity, measured, range, source }) => [
    quantity,
    shown(measured),
    range,
    source,
  ]);
  const boundsTable = table(['Quantity', 'Measured', 'Bound', 'Reference'], rows);
  return parts.flatMap((part) => (part === bounds[0] ? boundsTable : isBound(part) ? [] : part)).join('\n\n');
}

function around(page: string, name: string): [before: string, after: string] {
  const [text, opening, closing] = [readFileSync(page, 'utf8'), `<!-- ${name} -->`, `<!-- /${name} -->`];
  const [start, end] = [text.indexOf(opening), text.indexOf(closing)];
  if (start < 0 || end < start) throw new Error(`${page} needs the marks ${opening} and ${closing}.`);
  return [text.slice(0, start + opening.length), text.slice(end)];
}

const pageOf = (pages: string[], name: string): string =>
  pages.find((page) => readFileSync(page, 'utf8').includes(`<!-- ${name} -->`)) ?? pages[0];

/** Runs the sections and rewrites each between its marks. Returns the faults: figures out of bounds, and failed runs. */
export async function updatePages(
  pages: string[],
  sections: Record<string, Section>,
  log: (text: string) => void,
): Promise<string[]> {
  const faults: string[] = [];
  for (const name of Object.keys(sections)) around(pageOf(pages, name), name);
  for (const [name, section] of Object.entries(sections)) {
    const [page, start] = [pageOf(pages, name), performance.now()];
    try {
      const parts = await section();
      const [bounds, content] = [parts.filter(isBound), markdown(parts)];
      if (bounds.length === 0) faults.push(`${name}: the section has no bound`);
      for (const { quantity, measured, range, source } of bounds.filter(({ holds }) => !holds))
        faults.push(`${name}: ${quantity} is ${shown(measured)}, not ${range} (${source})`);
      log(`${name}, ${((performance.now() - start) / 1000).toFixed(0)} s\n\n${content}\n`);
      const style = { ...(await resolveConfig(page)), parser: 'markdown' };
      writeFileSync(page, await format(around(page, name).join(`\n\n${content}\n\n`), style));
    } catch (error) {
      faults.push(`${name}: ${error instanceof Error ? error.stack : error}`);
    }
  }
  return faults;
}
