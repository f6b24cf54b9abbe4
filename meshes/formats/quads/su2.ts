import { InputError, type InputPlace } from '../../../common/input-error.ts';
import type { Grid } from '../grid.ts';
import { grouped, LIMITS } from '../limits.ts';
import { NumberScanner } from '../number-scanner.ts';
import { gridOfQuads } from './blocks.ts';
import { addEdge, checkCount, hasTriangles, hasVolumes, placeOfNode, type QuadMesh } from './quad-mesh.ts';

/** Elements have VTK's numbers. */
const [LINE, TRIANGLE, QUADRILATERAL] = [3, 5, 9];
const VOLUMES = [10, 12, 13, 14];
const SECTIONS = ['NELEM', 'NPOIN', 'NMARK'];
/** Older releases listed under this name the points that partitions, or periodic edges, exchange. */
const EXCHANGE = 'SEND_RECEIVE';
const COMMENT = '%'.charCodeAt(0);

class Su2Text {
  private readonly mesh: QuadMesh = { coordinates: [], corners: [], markers: new Map() };
  private readonly notes: string[] = [];
  private dimensions = 2;
  private triangles?: { count: number; node: number; at: number };
  /** The points may come after the elements that name them. */
  private highest = { node: -1, at: 0 };

  constructor(private readonly scanner: NumberScanner) {}

  read(): Grid {
    const { mesh, scanner } = this;
    // What follows the three sections, such as boxes for deforming the mesh, is not needed.
    for (const missing = new Set(SECTIONS); missing.size > 0;) {
      const [key, value] = this.keyword([...missing][0]);
      if (SECTIONS.includes(key) && !missing.delete(key)) throw this.fault(`${key} is given twice`);
      if (key === 'NDIME') this.dimensions = this.count(value);
      else if (key === 'NELEM') this.readCells(this.count(value));
      else if (key === 'NPOIN') this.readPoints(this.count(value));
      else if (key === 'NMARK') this.readMarkers(this.count(value));
      else if (key === 'NZONE' && this.count(value) > 1)
        this.notes.push(`Of ${value} zones, only the first was read.`);
    }
    const points = mesh.coordinates[0].length;
    if (this.highest.node >= points) {
      throw new InputError(
        `there is no point ${this.highest.node}; the ${grouped(points)} points count from 0`,
        scanner.place(this.highest.at),
      );
    }
    if (this.triangles) {
      const { count, node, at } = this.triangles;
      throw hasTriangles(count, `at ${placeOfNode(mesh, node)}`, scanner.place(at));
    }
    if (mesh.corners.length === 0) throw this.fault('this SU2 file has no cells');
    return gridOfQuads('SU2', mesh, this.notes);
  }

  private readonly place = (): InputPlace => this.scanner.place();

  private fault(reason: string): InputError {
    return new InputError(reason, this.place());
  }

  private skipComments(): void {
    while (this.scanner.peek() === COMMENT) this.scanner.skipLine();
  }

  /** The next `KEY= value` line. `awaited` names what is missing if the file ends. */
  private keyword(awaited: string): [key: string, value: string] {
    this.skipComments();
    const line = this.scanner.nextLine();
    const [, key, value] = /^(\w+)\s*=([^%]*)/.exec(line) ?? [];
    if (key !== undefined) return [key, value.trim()];
    throw this.fault(
      line
        ? `expected a keyword such as ${awaited}= but found ${JSON.stringify(line.slice(0, 40))}`
        : `the file ends before ${awaited}=; it may be cut short`,
    );
  }

  private valueOf(wanted: string): string {
    const [key, value] = this.keyword(wanted);
    if (key !== wanted) throw this.fault(`expected ${wanted}= but found ${key}=`);
    return value;
  }

  private count(value: string): number {
    const [first] = value.split(/\s/);
    if (!/^\d+$/.test(first))
      throw this.fault(`expected a count but found ${JSON.stringify(first.slice(0, 40))}`);
    return checkCount(Number(first), this.scanner.bytes.length - this.scanner.at, this.place);
  }

  /** The numbers on the next line. */
  private row(what: string): number[] {
    const { scanner } = this;
    this.skipComments();
    const values: number[] = [];
    do {
      const value = scanner.next();
      if (value === undefined) throw this.fault(`the file ends inside its ${what}; it may be cut short`);
      if (values.push(value) > LIMITS.variables) throw this.fault('this line has too many numbers');
    } while (!scanner.atLineEnd());
    return values;
  }

  /** An element's own number may follow its nodes. */
  private nodes([, ...rest]: number[], count: number): number[] {
    const nodes = rest.slice(0, count);
    if (
      nodes.length < count ||
      rest.length > count + 2 ||
      !nodes.every((node) => Number.isInteger(node) && node >= 0)
    )
      throw this.fault(`expected the type of an element and then its ${count} points`);
    const node = Math.max(...nodes);
    if (node > this.highest.node) this.highest = { node, at: this.scanner.start };
    return nodes;
  }

  private readCells(count: number): void {
    for (let n = 0; n < count; n++) {
      const row = this.row('elements');
      if (row[0] === QUADRILATERAL) this.mesh.corners.push(...this.nodes(row, 4));
      else if (row[0] === TRIANGLE) {
        const [node] = this.nodes(row, 3);
        (this.triangles ??= { count: 0, node, at: this.scanner.start }).count++;
      } else if (VOLUMES.includes(row[0])) throw hasVolumes(this.place());
      else throw this.fault(`${row[0]} is not the type of a cell; a quadrilateral is ${QUADRILATERAL}`);
    }
  }

  private readPoints(count: number): void {
    const { dimensions, mesh } = this;
    if (dimensions !== 2 && dimensions !== 3) throw this.fault(`NDIME must be 2 or 3, not ${dimensions}`);
    mesh.coordinates = Array.from({ length: dimensions }, () => new Float64Array(count));
    for (let n = 0, width = 0; n < count; n++) {
      const row = this.row('points');
      width ||= Math.max(row.length, dimensions);
      if (row.length !== width)
        throw this.fault(`this point has ${row.length} numbers where ${width} are expected`);
      mesh.coordinates.forEach((values, axis) => (values[n] = row[axis]));
    }
  }

  private skipExchange(points: number): void {
    this.valueOf('SEND_TO');
    for (let left = points; left > 0; left--) this.row('markers');
    const note = `Its ${EXCHANGE} markers were left out. If they stood for periodic edges, the mesh may have an extra layer of cells there; set those edges to periodic on the mesh that it was made from.`;
    if (!this.notes.includes(note)) this.notes.push(note);
  }

  private readMarkers(count: number): void {
    for (let marker = 0; marker < count; marker++) {
      const name = this.valueOf('MARKER_TAG');
      const elements = this.count(this.valueOf('MARKER_ELEMS'));
      if (name === EXCHANGE) {
        this.skipExchange(elements);
        continue;
      }
      for (let left = elements; left > 0; left--) {
        const row = this.row('markers');
        if (row[0] !== LINE)
          throw this.fault(`a marker is made of lines, of type ${LINE}, not of type ${row[0]}`);
        addEdge(this.mesh, name, this.nodes(row, 2));
      }
    }
  }
}

export function readSu2(bytes: Uint8Array): Grid {
  return new Su2Text(new NumberScanner(bytes)).read();
}
