import type { RunScene } from '../../protocol/routes.ts';
import { isLineMesh } from '../../meshes/mesh.ts';
import { GAS_NAMES } from '../../solver/equations/variables.ts';
import {
  availableFields,
  cellField,
  nodeField,
  stateFields,
  type FieldExtras,
} from '../../solver/results/fields.ts';
import type { Frame } from '../../solver/solution.ts';
import { extentOf, type Extent } from './colour-scale.ts';
import { TYPED_FIELD } from './field-choice.ts';
import { abscissaOf, cellsCrossed, pointOn, type Crossing, type Segment } from './line-cut.ts';
import { mirroredFrame, type Mirror } from './mirror.ts';
import { cellNumber, locate, locateIn, tileMesh, valueAt, type Tile } from './tiles.ts';
import type { CellIndex, PlotField, Point } from '../types.ts';

export type Setting = Pick<RunScene, 'mesh' | 'joins' | 'periodicJoins' | 'physics'> & { mirror?: Mirror };

export interface Query {
  field: string;
  extras?: FieldExtras;
  velocity: boolean;
  probe?: Point;
  cut?: Segment;
}

/** A field along a line: the whole of a 1D mesh, or a cut. Values are NaN outside the mesh. */
export interface Profile {
  /** What `along` measures. */
  label: string;
  along: Float64Array;
  values: Float64Array;
}

export interface Findings {
  time: number;
  steps: number;
  averagedFrom?: number;
  field: PlotField;
  extent: Extent;
  /** At the nodes. */
  velocity?: [Float64Array, Float64Array];
  /** The cell's values, by label. Absent outside the mesh. */
  probe?: { cell: CellIndex; values: Record<string, number> };
  profile?: Profile;
}

type Piece = Pick<Crossing, 'from' | 'to'> & { value: number };

const LINE_SAMPLES = 2400;
/** Of a cut's length. Blocks that are joined may still lie this far apart. */
const LEAST_GAP = 1e-6;
const PROBED = ['mach', 'temperature'];

/** Fields that follow from the flow at a point, with no derivative and no detector. */
export const isPointwise = (field: string): boolean =>
  [...GAS_NAMES, ...PROBED, 'speed', 'entropy', 'cp', 'totalPressure', 'totalTemperature'].includes(field);

/** Places for a function of x and y: the midpoints of equal pieces of a line, and the points of a profile along it. */
export function sampleLine(
  ends: Segment,
  profile?: Profile,
): Omit<Profile, 'values'> & Record<'x' | 'y', Float64Array> {
  const { label, start, end } = abscissaOf(ends);
  const even = Array.from({ length: LINE_SAMPLES }, (_, k) => (k + 0.5) / LINE_SAMPLES);
  const own = Array.from(profile?.along ?? [], (along) => (along - start) / (end - start));
  const shares = Float64Array.from([...even, ...own]).sort();
  const [x, y] = [0, 1].map((axis) => shares.map((share) => pointOn(ends, share)[axis]));
  return { x, y, along: shares.map((share) => start + share * (end - start)), label };
}

/** Answers questions about the frames of one run. */
export class Analysis {
  private readonly geometry: Omit<Setting, 'periodicJoins'>;
  private extras: FieldExtras = {};
  private labels = new Map<string, string>();
  private tiles?: Tile[];
  private frame: Frame = { time: 0, steps: 0, fields: {} };
  private derived = new Map<string, Float64Array>();

  /** With a `mirror`, the mesh is the whole one, and the frames are of its first half. */
  constructor({ mesh, joins, periodicJoins, physics, mirror }: Setting) {
    this.geometry = { mesh, physics, mirror, joins: [...joins, ...periodicJoins] };
  }

  private get setting(): Omit<Setting, 'periodicJoins'> & FieldExtras {
    return { ...this.extras, ...this.geometry };
  }

  setFrame(frame: Frame): void {
    const { mirror } = this.geometry;
    this.frame = mirror ? mirroredFrame(frame, mirror) : frame;
    this.derived.clear();
  }

  /** The arrays in the answer are copies, so that they can be handed to another thread. */
  examine({ field: name, extras = {}, velocity, probe, cut }: Query): Findings {
    const { time, steps, averagedFrom } = this.frame;
    if (JSON.stringify(extras) !== JSON.stringify(this.extras)) this.derived.clear();
    this.extras = extras;
    const fields = availableFields(this.geometry.physics, this.geometry.mesh, extras);
    this.labels = new Map(
      fields.map((one) => [
        one.name,
        one.name === TYPED_FIELD ? (extras.formulas?.[TYPED_FIELD] ?? '') : one.label,
      ]),
    );

    const values = this.cells(name).slice();
    const field: PlotField = { name: this.labels.get(name) ?? name, location: 'cell', values };
    const findings: Findings = { time, steps, averagedFrom, field, extent: extentOf(values) };
    if (isLineMesh(this.setting.mesh)) return { ...findings, profile: this.wholeLine(values) };
    field.atNodes = this.nodes(name).slice();
    if (velocity && this.labels.has('v'))
      findings.velocity = [this.nodes('u').slice(), this.nodes('v').slice()];
    return {
      ...findings,
      probe: probe && this.probe(probe, name),
      profile: cut && this.cut(cut, values, field.atNodes),
    };
  }

  /** A pointwise field of states that lie on no mesh, such as samples of the exact solution. */
  derive(name: string, fields: Frame['fields']): Float64Array {
    const ni = fields.u.length + 1;
    const nj = fields.v ? 2 : 1;
    const x = Float64Array.from({ length: ni * nj }, (_, node) => node % ni);
    const mesh = { blocks: [{ name, ni, nj, x, y: x.map((_, node) => Math.floor(node / ni)) }] };
    return cellField(name, { ...this.setting, mesh, joins: [], frame: { ...this.frame, fields } });
  }

  private remember(key: string, compute: () => Float64Array): Float64Array {
    const values = this.derived.get(key) ?? compute();
    this.derived.set(key, values);
    return values;
  }

  private cells(name: string): Float64Array {
    return this.remember(name, () => cellField(name, { ...this.setting, frame: this.frame }));
  }

  private nodes(name: string): Float64Array {
    return this.remember(`${name} at nodes`, () => nodeField(name, { ...this.setting, frame: this.frame }));
  }

  private wholeLine(values: Float64Array): Profile {
    const centres = this.setting.mesh.blocks.flatMap(({ x }) =>
      Array.from(x.subarray(1), (right, i) => (x[i] + right) / 2),
    );
    const order = Array.from(centres.keys()).sort((a, b) => centres[a] - centres[b]);
    return {
      label: 'x',
      along: Float64Array.from(order, (k) => centres[k]),
      values: Float64Array.from(order, (k) => values[k]),
    };
  }

  private probe([x, y]: Point, shown: string): Findings['probe'] {
    const hit = locate((this.tiles ??= tileMesh(this.setting.mesh)), x, y);
    if (!hit) return undefined;
    const probed = [shown, ...stateFields(this.setting.physics, this.setting.mesh), ...PROBED];
    const fields = [...this.labels].filter(([name]) => probed.includes(name));
    return {
      cell: hit,
      values: Object.fromEntries(fields.map(([name, label]) => [label, this.cells(name)[hit.cell]])),
    };
  }

  /**
   * A point in each cell that is crossed: the cell's own value, plus the change from its centre that the nodes
   * give. The nodes alone would flatten peaks and widen shocks, and make the solver look worse than it is.
   */
  private cut(ends: Segment, inCells: Float64Array, atNodes: Float64Array): Profile {
    const valueIn = ({ tile, i, j, from, to }: Crossing): number => {
      const own = inCells[cellNumber(tile, i, j)];
      const location = locateIn(tile, i, j, pointOn(ends, (from + to) / 2));
      if (!location) return own;
      const corners = location.nodes.map((node) => atNodes[node]);
      const value = own + valueAt(location, atNodes) - corners.reduce((sum, corner) => sum + corner) / 4;
      return Math.min(Math.max(value, Math.min(own, ...corners)), Math.max(own, ...corners));
    };
    const crossings = cellsCrossed((this.tiles ??= tileMesh(this.setting.mesh)), ends);
    const gap = (from = 0, to = 1): Piece[] => (to - from > LEAST_GAP ? [{ from, to, value: NaN }] : []);
    const pieces = [
      ...gap(0, crossings.at(0)?.from),
      ...crossings.flatMap((one, k) => [
        { ...one, value: valueIn(one) },
        ...gap(one.to, crossings.at(k + 1)?.from),
      ]),
    ];
    const { label, start, end } = abscissaOf(ends);
    return {
      label,
      along: Float64Array.from(pieces, ({ from, to }) => start + ((from + to) / 2) * (end - start)),
      values: Float64Array.from(pieces, ({ value }) => value),
    };
  }
}
