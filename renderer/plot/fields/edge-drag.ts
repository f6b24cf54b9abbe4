// The part of a side that a drag along it covers.
import type { EdgeRange } from '../../../meshes/mesh.ts';
import type { Stretch } from '../../../figures/types.ts';
import { rising } from '../../../meshes/topology/edges.ts';

/** The unbroken run of marks on one side that holds `start`. A drag may pass from one of them to the next. */
export function trackOf(start: EdgeRange, marks: EdgeRange[]): EdgeRange {
  const spans = marks.filter(({ block, side }) => block === start.block && side === start.side).map(rising);
  let { from, to } = rising(start);
  for (const span of spans.sort((a, b) => a.from - b.from)) if (span.from <= to) to = Math.max(to, span.to);
  for (const span of spans.sort((a, b) => b.to - a.to)) if (span.to >= from) from = Math.min(from, span.from);
  return { ...start, from, to };
}

/** Places on the track are counted in nodes from its start. On a closed track, the pointer's way round decides. */
export class EdgeDrag {
  private travel = 0;

  constructor(
    private readonly track: EdgeRange,
    private readonly isClosed: boolean,
    private readonly start: number,
  ) {}

  /** Undefined while it covers no face. */
  moveTo(place: number): Stretch | undefined {
    const { track, start } = this;
    const length = track.to - track.from;
    const laps = this.isClosed ? Math.round((start + this.travel - place) / length) : 0;
    const travel = place + laps * length - start;
    this.travel = this.isClosed ? travel % length : travel;
    const ends = [start, start + this.travel].map(Math.round).sort((a, b) => a - b);
    if (ends[0] === ends[1]) return undefined;
    if (ends[1] - ends[0] >= length) return track;
    const [from, to] = ends.map((end) => track.from + end - Math.floor(ends[0] / length) * length);
    return to <= track.to
      ? { ...track, from, to }
      : { ...track, from, beyond: { ...track, to: to - length } };
  }
}
