<script setup lang="ts">
import { Crosshair, Download, FolderOpen } from '@lucide/vue';
import { NButton, NDropdown } from 'naive-ui';
import { computed, ref, useTemplateRef } from 'vue';
import type { MeshInfo } from '../../../meshes/info.ts';
import { operationsShape } from '../../../meshes/generators/schema.ts';
import type { CellPlace } from '../../../meshes/mesh.ts';
import { QUALITY_MEASURES, QUALITY_NAMES } from '../../../meshes/quality/measures.ts';
import type { CaseMesh as NotedMesh } from '../../../solver/case/mesh.ts';
import { host } from '../../api.ts';
import NoticeBox from '../../components/NoticeBox.vue';
import PageLayout from '../../components/PageLayout.vue';
import PanelSection from '../../components/PanelSection.vue';
import StatList from '../../components/StatList.vue';
import { capitalised, counted, formatCount } from '../../../figures/wording.ts';
import { proposeFile } from '../../actions/saving.ts';
import ChoiceInput from '../../forms/ChoiceInput.vue';
import FormSection from '../../forms/FormSection.vue';
import OtherProblems from '../../forms/OtherProblems.vue';
import SchemaFields from '../../forms/SchemaFields.vue';
import { specAt, variantsOf } from '../../document/spec.ts';
import VariantsField from '../../forms/VariantsField.vue';
import { formatNumber } from '../../../figures/format.ts';
import { execute } from '../../actions/commands.ts';
import { useBoundaries } from '../../stores/boundaries.ts';
import { useCaseStore } from '../../stores/case.ts';
import { useFileDialog } from '../../stores/file-dialog.ts';
import { useMeshStore } from '../../stores/mesh.ts';
import { useSession } from '../../stores/session.ts';
import CaseMesh from './CaseMesh.vue';
import PlanePicker from './PlanePicker.vue';
import QualityPanel from './QualityPanel.vue';
import { useQuality } from './use-quality.ts';

const OPERATIONS = Object.keys(operationsShape);
const COLOURINGS = [
  { value: 'none' as const, label: 'None' },
  ...QUALITY_NAMES.map((value) => ({ value, label: QUALITY_MEASURES[value].label })),
];

const document = useCaseStore();
const meshes = useMeshStore();
const formats = useSession().formats.mesh;
const picture = useTemplateRef('picture');
const exportOpen = ref(false);
const { info, measured, failure } = useQuality();

const mesh = computed((): NotedMesh | undefined => meshes.view?.mesh);
const hasPlanes = computed(
  () =>
    document.valueAt('mesh.plane') !== undefined ||
    (document.valueAt('mesh.generator') === undefined &&
      (meshes.needsPlane || mesh.value?.source?.fileDimensions.some((size) => Math.min(...size) > 2))),
);
const hasNumberedPlaces = computed(() => useBoundaries().entries.some(({ nodes }) => nodes));
const field = computed(
  () =>
    measured.value && {
      name: QUALITY_MEASURES[measured.value.name].label,
      location: 'cell' as const,
      values: measured.value.values,
    },
);
const colouring = computed(() => ({
  logarithmic: measured.value?.summary.histogram.logarithmic ?? false,
  // The worst cells are always the bright ones.
  reversed: !!measured.value && QUALITY_MEASURES[measured.value.name].worse === 'low',
}));

function facts({
  cells,
  area,
  blocks,
  joins,
  bounds,
  dimensions,
  limitingCell,
}: MeshInfo): Record<string, string | undefined> {
  const span = (range: number[]): string => range.map((end) => formatNumber(end)).join(' to ');
  const [first] = blocks;
  return {
    Format: mesh.value?.source?.format,
    Cells: formatCount(cells),
    Blocks: blocks.length > 1 ? String(blocks.length) : undefined,
    Nodes: blocks.length > 1 ? undefined : first.nodes.slice(0, dimensions).join(' × '),
    Topology: blocks.length > 1 || dimensions === 1 ? undefined : `${first.topology}-grid`,
    Joins: String(joins.length),
    x: span(bounds[0]),
    y: dimensions === 1 ? undefined : span(bounds[1]),
    [dimensions === 1 ? 'Length' : 'Area']: formatNumber(area),
    'Time step set by': `${blocks.length > 1 ? `block ${limitingCell.block}, ` : ''}i ${limitingCell.i}, j ${limitingCell.j}`,
  };
}

function jump({ block, i, j }: CellPlace): void {
  picture.value?.focusCell({ block: block - 1, i: i - 1, j: j - 1 });
}

function showFolded(cell: CellPlace): void {
  meshes.colourBy = 'folding';
  jump(cell);
}

function exportMesh(index: number): Promise<void> {
  const { name: format, extension } = formats[index];
  return useFileDialog().exportFile(
    { title: 'Export the mesh', ...proposeFile(`-mesh${extension}`) },
    (destination) => host('mesh.export', { source: document.source, format, ...destination }),
  );
}
</script>

<template>
  <PageLayout title="Mesh">
    <template #actions>
      <NButton size="small" @click="execute('import-mesh')">
        <template #icon><FolderOpen /></template>
        Import…
      </NButton>
      <NDropdown
        v-model:show="exportOpen"
        trigger="click"
        :options="formats.map(({ label }, key) => ({ key, label, props: { role: 'menuitem' } }))"
        @select="exportMesh"
      >
        <NButton size="small" aria-haspopup="menu" :keyboard="!exportOpen" :disabled="!meshes.view">
          <template #icon><Download /></template>
          Export…
        </NButton>
      </NDropdown>
    </template>
    <template #panel>
      <FormSection title="Source">
        <VariantsField
          at="mesh"
          :spec="{ ...specAt('mesh'), title: 'Mesh from' }"
          :except="[...OPERATIONS, 'plane']"
          flat
        />
      </FormSection>
      <NoticeBox v-if="hasNumberedPlaces" tone="warning" class="numbered">
        A boundary condition is placed by node numbers, so it moves if you change the cells. “Along” would
        hold it.
      </NoticeBox>
      <PlanePicker v-if="hasPlanes" />
      <FormSection title="Refine, smooth and move" :keys="OPERATIONS.map((name) => `mesh.${name}`)">
        <SchemaFields at="mesh" :spec="variantsOf(specAt('mesh'))[0]" :only="OPERATIONS" />
      </FormSection>
      <PanelSection v-if="info || failure" title="Summary">
        <NoticeBox v-if="failure" tone="danger">{{ failure }}</NoticeBox>
        <StatList v-if="info" :items="facts(info)" />
        <NoticeBox v-for="note in mesh?.notes" :key="note" tone="accent">{{ capitalised(note) }}</NoticeBox>
      </PanelSection>
      <OtherProblems />
    </template>
    <template #toolbar>
      <span class="muted">Colour by</span>
      <div class="row colouring">
        <ChoiceInput
          label="Colour by"
          :choices="COLOURINGS"
          :value="meshes.colourBy"
          @choose="meshes.colourBy = $event"
        />
      </div>
      <NButton v-if="measured" secondary @click="jump(measured.summary.worst[0])">
        <template #icon><Crosshair /></template>
        Worst cell
      </NButton>
      <span class="grow" />
      <NButton v-if="info?.foldedCells" secondary type="error" @click="showFolded(info.folded[0])">
        Show {{ counted(info.foldedCells, 'folded cell') }}
      </NButton>
    </template>
    <div class="stack">
      <div class="picture">
        <CaseMesh ref="picture" :field="field" :colouring="colouring" start-at-body />
      </div>
      <QualityPanel v-if="measured" :measured="measured" @jump="jump" />
    </div>
  </PageLayout>
</template>

<style scoped>
.numbered {
  margin: 8px 14px;
}
.colouring {
  width: 170px;
}
.stack {
  display: grid;
  grid-template: minmax(0, 1fr) auto / 100%;
  height: 100%;
}
.picture {
  position: relative;
}
</style>
