import { numberLines, utf8, type Chunks } from '../chunks.ts';
import { oneLine, type BlockData, type Dataset } from '../dataset.ts';
import { mapItems, tecplotZones } from './variables.ts';

/** Keeps a line within the 4,000 characters of old Tecplot versions. */
const LONGEST_STRING = 1500;

/** VTK's reader ends a string even at an escaped quote, so none is written. */
function quoted(text: string): string {
  return `"${oneLine(text).slice(0, LONGEST_STRING).replaceAll('"', "'").replaceAll('\\', '\\\\')}"`;
}

/** Consecutive numbers as ranges: `3-5,7`. */
function numberSet(numbers: number[]): string {
  const starts = numbers.filter((number) => !numbers.includes(number - 1));
  const ends = numbers.filter((number) => !numbers.includes(number + 1));
  return starts.map((start, n) => (start === ends[n] ? start : `${start}-${ends[n]}`)).join(',');
}

/** Only clauses that VTK's reader also understands. */
function zoneHeader({ block, fields }: BlockData, strand: number, time?: number): string {
  const centred = fields.flatMap(({ location }, index) => (location === 'cell' ? [index + 1] : []));
  const clauses = [`T=${quoted(block.name)}`, `I=${block.ni}`, `J=${block.nj}`, 'DATAPACKING=BLOCK'];
  if (centred.length > 0) clauses.push(`VARLOCATION=([${numberSet(centred)}]=CELLCENTERED)`);
  clauses.push(`DT=(${fields.map(() => 'DOUBLE').join(' ')})`);
  if (time !== undefined) clauses.push(`STRANDID=${strand}`, `SOLUTIONTIME=${time}`);
  return `ZONE ${clauses.join(', ')}\n`;
}

export function* tecplotAscii(dataset: Dataset): Chunks {
  const zones = tecplotZones(dataset);
  yield utf8(`TITLE = ${quoted(dataset.title)}\n`);
  yield utf8(`VARIABLES = ${zones[0].fields.map(({ name }) => quoted(name)).join(' ')}\n`);
  for (const [name, value] of mapItems(dataset)) yield utf8(`DATASETAUXDATA ${name}=${quoted(value)}\n`);
  for (const [index, zone] of zones.entries()) {
    yield utf8(zoneHeader(zone, index + 1, dataset.time));
    for (const { values } of zone.fields) yield* numberLines(values);
  }
}
