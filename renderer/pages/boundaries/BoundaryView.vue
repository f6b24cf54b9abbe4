<script setup lang="ts">
import { computed } from 'vue';
import type { EdgeRange } from '../../../meshes/mesh.ts';
import CaseMesh from '../mesh/CaseMesh.vue';
import type { EdgeMark, EdgePick } from '../../../figures/types.ts';
import { useBoundaries } from '../../stores/boundaries.ts';
import { useMeshStore } from '../../stores/mesh.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useTheme } from '../../theme/use-theme.ts';
import { typeLabel } from '../../boundaries/entries.ts';
import { describeStretch } from '../../boundaries/places.ts';
import { useEdgeColours } from './use-edge-colours.ts';

const boundaries = useBoundaries();
const meshes = useMeshStore();
const navigation = useNavigation();
const theme = useTheme();
const colourOf = useEdgeColours();

const marks = computed((): (EdgeMark & { entry?: number })[] => {
  const { layout, entries, selected, picked } = boundaries;
  const mesh = meshes.view?.mesh;
  if (!layout || !mesh) return [];
  const editing = navigation.page === 'boundaries';
  const mark = (range: EdgeRange, what: string, colour: string): EdgeMark => ({
    range,
    colour,
    label: `${what}: ${describeStretch(range, mesh)}`,
  });
  return [
    ...layout.ranges.flatMap((ranges, entry) =>
      ranges.map((range) => ({
        ...mark(range, typeLabel(entries[entry].type), colourOf(entries[entry].type)),
        entry,
        selected: editing && entry === selected,
      })),
    ),
    ...layout.gaps.map((range) => ({ ...mark(range, 'No condition', theme.tokens.danger), dashed: true })),
    ...(editing && picked && selected === undefined
      ? [picked, picked.beyond ?? []]
          .flat()
          .map((range) => ({ ...mark(range, 'Selected', theme.tokens.text), selected: true }))
      : []),
  ];
});

function pick({ index, range, partial }: EdgePick): void {
  boundaries.select(partial ? undefined : marks.value[index].entry, range);
  navigation.go('boundaries');
}
</script>

<template>
  <CaseMesh :edges="marks" :joins="boundaries.layout?.joins" label="Mesh and boundaries" @pick-edge="pick" />
</template>
