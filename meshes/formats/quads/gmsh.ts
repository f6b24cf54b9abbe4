import type { InputPlace } from '../../../common/input-error.ts';
import { intervalOf } from '../../../common/interval.ts';
import type { Grid } from '../grid.ts';
import { gridOfQuads } from './blocks.ts';
import { GmshStream } from './gmsh-stream.ts';
import { addEdge, hasTriangles, hasVolumes, placeOfNode, type QuadMesh } from './quad-mesh.ts';

/** Node counts by element type, for points, lines, triangles and quadrilaterals up to the fifth order. */
// prettier-ignore
const NODE_COUNTS: Record<number, number>[] = [
  { 15: 1 },
  { 1: 2, 8: 3, 26: 4, 27: 5, 28: 6 },
  { 2: 3, 9: 6, 20: 9, 21: 10, 22: 12, 23: 15, 24: 15, 25: 21 },
  { 3: 4, 10: 9, 16: 8, 36: 16, 37: 25, 38: 36, 39: 12, 40: 16, 41: 20 },
];
const VOLUMES = [4, 5, 6, 7, 11, 12, 13, 14, 17, 18, 19, 29, 30, 31, 90, 91, 92, 93, 94];
const RESAVE = 'save it again with "gmsh IN.msh -save -format msh41 -o OUT.msh"';

/** What a run of elements has in common. Their corners come first among their nodes. */
interface ElementKind {
  corners: number;
  nodes: number;
}

class GmshFile {
  private readonly mesh: Required<QuadMesh> = {
    coordinates: [],
    corners: [],
    surfaces: [],
    markers: new Map(),
  };
  private version = '';
  /** By dimension and tag, as in `1 7`: the name of a physical group, and the groups of an entity. */
  private readonly names = new Map<string, string>();
  private readonly groups = new Map<string, number[]>();
  private nodeTags = new Float64Array(0);
  private triangles?: { count: number; first: string; place: () => InputPlace };
  private isCurved = false;

  constructor(private readonly stream: GmshStream) {}

  read(): Grid {
    this.readSections();
    const { stream, mesh, triangles } = this;
    if (triangles) throw hasTriangles(triangles.count, triangles.first, triangles.place());
    if (mesh.corners.length === 0) {
      throw stream.fault(
        'this Gmsh file has no 2D cells. Mesh with "gmsh -2"; and once there is a physical group, only those ' +
          'are saved, so the surfaces need a "Physical Surface" too',
      );
    }
    const notes = this.isCurved ? ['Of each high-order element, only the corners were taken.'] : [];
    return gridOfQuads(`Gmsh ${this.version}, ${stream.isBinary ? 'binary' : 'text'}`, mesh, notes);
  }

  private readSections(): void {
    const { stream } = this;
    for (let name; (name = stream.openSection()) !== undefined; stream.closeSection(name)) {
      const isOld = this.version.startsWith('2');
      if (name === 'MeshFormat') this.readFormat();
      else if (name === 'NOD') throw stream.fault(`version 1 of Gmsh's format cannot be read; ${RESAVE}`);
      else if (name === 'PartitionedEntities') throw stream.fault('this mesh is partitioned; save it whole');
      else if (name === 'PhysicalNames') this.readNames();
      else if (name === 'Entities') this.readEntities();
      else if (name === 'Nodes') this.readNodes(isOld);
      else if (name === 'Elements' && isOld) this.readOldElements();
      else if (name === 'Elements') this.readElements();
      else stream.skipSection(name);
    }
  }

  private readFormat(): void {
    const [version, binary, sizeBytes] = this.stream.line().split(/\s+/);
    if (!/^(2(\.\d)?|4\.1)$/.test(version)) {
      throw this.stream.fault(`version ${version.slice(0, 10)} of Gmsh's format cannot be read; ${RESAVE}`);
    }
    this.version = version;
    if (binary === '1') this.stream.turnBinary(Number(sizeBytes));
  }

  private readNames(): void {
    const { stream } = this;
    for (let left = stream.countLine(); left > 0; left--) {
      const [, dimension, tag, name] = /^(\d)\s+(\d+)\s+"(.*)"$/.exec(stream.line()) ?? [];
      if (name === undefined) throw stream.fault('expected a dimension, a number and a name in quotes');
      this.names.set(`${dimension} ${tag}`, name);
    }
  }

  private readEntities(): void {
    const { stream } = this;
    const list = (): number[] => Array.from({ length: stream.count() }, () => stream.integer());
    for (const [dimension, count] of [0, 1, 2, 3].map(() => stream.count()).entries()) {
      for (let n = 0; n < count; n++) {
        const tag = stream.integer();
        for (let bounds = dimension === 0 ? 3 : 6; bounds > 0; bounds--) stream.real();
        this.groups.set(`${dimension} ${tag}`, list());
        if (dimension > 0) list();
      }
    }
  }

  /** Sorts the nodes by their tags, which may have gaps. */
  private readNodes(isOld: boolean): void {
    const { stream } = this;
    if (this.nodeTags.length > 0) throw stream.fault('this file has two lists of nodes');
    const batches = isOld ? 0 : stream.count();
    const total = isOld ? stream.countLine() : stream.count();
    const [tags, ...coordinates] = [0, 1, 2, 3].map(() => new Float64Array(total));
    const readPoint = (n: number): void => coordinates.forEach((values) => (values[n] = stream.real()));
    let filled = 0;
    for (; isOld && filled < total; filled++) {
      tags[filled] = stream.integer();
      readPoint(filled);
    }
    if (!isOld) this.skipTagRange();
    for (let batch = 0; batch < batches; batch++) {
      const [dimension, , isParametric, count] = [
        stream.integer(),
        stream.integer(),
        stream.integer(),
        stream.count(),
      ];
      if (filled + count > total) throw stream.fault(`there are more nodes than the ${total} announced`);
      for (let n = 0; n < count; n++) tags[filled + n] = stream.size();
      for (let n = 0; n < count; n++) {
        readPoint(filled++);
        for (let extra = isParametric ? dimension : 0; extra > 0; extra--) stream.real();
      }
    }
    if (filled < total) throw stream.fault(`there are fewer nodes than the ${total} announced`);
    const order = new Int32Array(total).map((_, n) => n).sort((a, b) => tags[a] - tags[b]);
    [this.nodeTags, ...this.mesh.coordinates] = [tags, ...coordinates].map((values) =>
      values.map((_, n) => values[order[n]]),
    );
  }

  private skipTagRange(): void {
    this.stream.size();
    this.stream.size();
  }

  private nodeOf(tag: number): number {
    const tags = this.nodeTags;
    if (tags[tag - tags[0]] === tag) return tag - tags[0];
    const below = intervalOf(tags, tag);
    if (tags[below] === tag) return below;
    if (tags[below + 1] === tag) return below + 1;
    throw this.stream.fault(`there is no node ${tag}`);
  }

  private kindOf(type: number): ElementKind {
    const shape = NODE_COUNTS.findIndex((counts) => type in counts);
    if (shape >= 0) return { corners: shape + 1, nodes: NODE_COUNTS[shape][type] };
    throw VOLUMES.includes(type)
      ? hasVolumes(this.stream.mark()())
      : this.stream.fault(`elements of type ${type} cannot be read; mesh with "-order 1"`);
  }

  private readElements(): void {
    const { stream } = this;
    const batches = stream.count();
    let left = stream.count();
    this.skipTagRange();
    for (let batch = 0; batch < batches; batch++) {
      const [dimension, entity, kind] = [stream.integer(), stream.integer(), this.kindOf(stream.integer())];
      const groups = this.groups.get(`${dimension} ${entity}`) ?? [];
      for (let count = stream.count(); count > 0; count--, left--) {
        stream.size();
        this.readElement(kind, entity, groups, () => stream.size());
      }
    }
    if (left !== 0) throw stream.fault('the elements are not as many as announced');
  }

  /** Version 2 gives each element's group and entity with it; in binary, its type once for a whole run. */
  private readOldElements(): void {
    const { stream } = this;
    for (let left = stream.countLine(); left > 0;) {
      if (!stream.isBinary) stream.integer();
      const kind = this.kindOf(stream.integer());
      const run = stream.isBinary ? stream.count(stream.integer()) : 1;
      const tagCount = stream.count(stream.integer());
      for (let n = 0; n < run; n++, left--) {
        if (stream.isBinary) stream.integer();
        const [group = 0, entity = 0] = Array.from({ length: tagCount }, () => stream.integer());
        this.readElement(kind, entity, group === 0 ? [] : [group], () => stream.integer());
      }
    }
  }

  private readElement(kind: ElementKind, entity: number, groups: number[], nextTag: () => number): void {
    const { mesh } = this;
    const nodes: number[] = [];
    for (let n = 0; n < kind.nodes; n++) nodes.push(this.nodeOf(nextTag()));
    nodes.length = kind.corners;
    this.isCurved ||= kind.nodes > kind.corners;
    if (kind.corners === 2) {
      // A group's number is negative on a curve that it takes backwards.
      for (const group of groups.map(Math.abs)) {
        const name = this.names.get(`1 ${group}`) || `group ${group}`;
        addEdge(mesh, name, nodes);
      }
    } else if (kind.corners === 3) {
      this.triangles ??= {
        count: 0,
        first: `in surface ${entity} at ${placeOfNode(mesh, nodes[0])}`,
        place: this.stream.mark(),
      };
      this.triangles.count++;
    } else if (kind.corners === 4) {
      // Version 2 repeats a cell for each group that it is in.
      if (nodes.every((node, n) => node === mesh.corners.at(n - 4))) return;
      mesh.corners.push(...nodes);
      mesh.surfaces.push(entity);
    }
  }
}

export function readGmsh(bytes: Uint8Array): Grid {
  return new GmshFile(new GmshStream(bytes)).read();
}
