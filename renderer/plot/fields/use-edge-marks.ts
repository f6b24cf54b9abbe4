import { computed, shallowRef, type ComputedRef, type Ref } from 'vue';
import { distance } from '../../../meshes/generators/build.ts';
import { isLineMesh, type Mesh } from '../../../meshes/mesh.ts';
import { useTheme } from '../../theme/use-theme.ts';
import type { View } from '../../../figures/fields/camera.ts';
import type { Overlay } from '../../../figures/fields/canvas-option.ts';
import { edgePoints, nearestOnPath, pixelPath } from '../../../figures/fields/edge-paths.ts';
import type { EdgeMark, EdgePick, Point, Stretch } from '../../../figures/types.ts';
import { describeStretch } from '../../boundaries/places.ts';
import { EdgeDrag, trackOf } from './edge-drag.ts';
import type { Drag } from './use-gestures.ts';

/** In pixels. */
const REACH = 7;
/** Ends that are nearer than this share of a face close a side. */
const SEAM = 1e-3;

interface EdgeMarks {
  overlays: ComputedRef<Overlay[]>;
  /** The mark under the pointer, or the part being selected, in words. */
  note: ComputedRef<string | undefined>;
  hover(pixel: Point | undefined): void;
  /** Undefined unless the press is on a mark. */
  grab(pixel: Point): Drag | undefined;
}

export function useEdgeMarks(
  subject: { mesh: Mesh; edges?: EdgeMark[] },
  view: Ref<View | undefined>,
  picked: (pick: EdgePick) => void,
): EdgeMarks {
  const theme = useTheme();
  const marks = computed(() =>
    (subject.edges ?? []).map((mark) => ({ ...mark, points: edgePoints(subject.mesh, mark.range) })),
  );
  const hovered = shallowRef<number>();
  const part = shallowRef<Stretch>();

  function nearestTo(points: Point[], pixel: Point): { along: number; distance: number } {
    return nearestOnPath(view.value ? pixelPath(view.value, points) : [], pixel);
  }

  function markAt(pixel: Point): number | undefined {
    const distances = marks.value.map(({ points }) => nearestTo(points, pixel).distance);
    const least = Math.min(...distances);
    return least <= REACH ? distances.findLastIndex((gap) => gap <= least + 1e-6) : undefined;
  }

  function grab(start: Point): Drag | undefined {
    const index = markAt(start);
    if (index === undefined) return undefined;
    const { range } = marks.value[index];
    const track = trackOf(
      range,
      marks.value.map((mark) => mark.range),
    );
    const points = edgePoints(subject.mesh, track);
    const isClosed = distance(points[0], points[points.length - 1]) <= SEAM * distance(points[0], points[1]);
    const placeOf = (pixel: Point): number => nearestTo(points, pixel).along;
    const drag = new EdgeDrag(track, isClosed, placeOf(start));
    return {
      move(pixel) {
        if (!isLineMesh(subject.mesh)) part.value = drag.moveTo(placeOf(pixel));
      },
      end(completed) {
        if (completed) picked({ index, range: part.value ?? range, partial: !!part.value });
        part.value = undefined;
      },
    };
  }

  const overlays = computed(() => {
    const { accent, canvas } = theme.tokens;
    const drawn = marks.value.flatMap(({ points, colour, dashed, selected }, index): Overlay[] => [
      ...(selected || index === hovered.value
        ? [{ points, colour, width: 13, opacity: selected ? 0.35 : 0.2 }]
        : []),
      { points, colour: canvas, width: 3.5 },
      { points, colour, width: selected ? 4.5 : 3.5, dashed },
    ]);
    if (!part.value) return drawn;
    const points = [part.value, part.value.beyond ?? []]
      .flat()
      .flatMap((range) => edgePoints(subject.mesh, range));
    return [...drawn, { points, colour: canvas, width: 9 }, { points, colour: accent, width: 6 }];
  });

  const note = computed(() =>
    part.value ? describeStretch(part.value, subject.mesh) : marks.value[hovered.value ?? -1]?.label,
  );

  return { overlays, note, grab, hover: (pixel) => void (hovered.value = pixel && markAt(pixel)) };
}
