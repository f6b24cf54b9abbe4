import type { Block, MeshField } from '../../mesh.ts';
import { binaryDoubles, doubles, int32s, utf8, type Chunks } from '../chunks.ts';
import { oneLine, type BlockData, type Dataset } from '../dataset.ts';
import { MARKERS } from './markers.ts';
import { mapItems, tecplotZones } from './variables.ts';

const NONE = -1;
const FULL_FILE = 0;
const ORDERED = 0;
const DOUBLE = 2;
const LONGEST_STRING = 1500;

function marker(value: number): Uint8Array {
  const view = new DataView(new ArrayBuffer(4));
  view.setFloat32(0, value, true);
  return new Uint8Array(view.buffer);
}

/** One integer for each byte of UTF-8, as TecIO writes a C string. */
function string(text: string): Uint8Array {
  return int32s([...utf8(oneLine(text).slice(0, LONGEST_STRING)), 0]);
}

function* zoneHeader({ block, fields }: BlockData, strand: number, time?: number): Chunks {
  const centred = fields.map(({ location }) => Number(location === 'cell'));
  const locations = centred.includes(1) ? [1, ...centred] : [0];
  const [parent, colour, faceNeighbours, faceConnections, endOfAuxiliary] = [NONE, NONE, 0, 0, 0];
  yield marker(MARKERS.zone);
  yield string(block.name);
  yield int32s([parent, time === undefined ? NONE : strand]);
  yield* doubles(time ?? 0);
  yield int32s([
    colour,
    ORDERED,
    ...locations,
    faceNeighbours,
    faceConnections,
    block.ni,
    block.nj,
    1,
    endOfAuxiliary,
  ]);
}

/** Each row of cells is padded to the length of a row of nodes. */
function stored({ ni, nj }: Block, { location, values }: MeshField): Float64Array {
  if (location === 'node' || nj === 1) return values;
  const padded = new Float64Array(ni * (nj - 1));
  for (let j = 0; j < nj - 1; j++) padded.set(values.subarray(j * (ni - 1), (j + 1) * (ni - 1)), j * ni);
  return padded;
}

function* zoneData({ block, fields }: BlockData): Chunks {
  const [anyPassive, anyShared, sharedConnectivity] = [0, 0, NONE];
  yield marker(MARKERS.zone);
  yield int32s([...fields.map(() => DOUBLE), anyPassive, anyShared, sharedConnectivity]);
  for (const { values } of fields) {
    yield* doubles(
      values.reduce((low, value) => Math.min(low, value)),
      values.reduce((high, value) => Math.max(high, value)),
    );
  }
  for (const field of fields) {
    const values = stored(block, field);
    yield* binaryDoubles([values], values.length);
  }
}

/** Version 112, little-endian, in double precision. */
export function* tecplotBinary(dataset: Dataset): Chunks {
  const zones = tecplotZones(dataset);
  yield utf8('#!TDV112');
  yield int32s([1, FULL_FILE]);
  yield string(dataset.title);
  yield int32s([zones[0].fields.length]);
  for (const { name } of zones[0].fields) yield string(name);
  for (const [index, zone] of zones.entries()) yield* zoneHeader(zone, index, dataset.time);
  for (const [name, value] of mapItems(dataset)) {
    yield* [marker(MARKERS.datasetAuxiliary), string(name), int32s([0]), string(value)];
  }
  yield marker(MARKERS.endOfHeader);
  for (const zone of zones) yield* zoneData(zone);
}
