<script setup lang="ts">
import { CircleAlert, Plus } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, nextTick } from 'vue';
import type { EdgeRange } from '../../../meshes/mesh.ts';
import { wholeSide } from '../../../meshes/topology/edges.ts';
import FieldRow from '../../components/FieldRow.vue';
import IconButton from '../../components/IconButton.vue';
import NoticeBox from '../../components/NoticeBox.vue';
import PageLayout from '../../components/PageLayout.vue';
import type { Stretch } from '../../../figures/types.ts';
import { counted } from '../../../figures/wording.ts';
import { insertItems } from '../../document/edit-yaml.ts';
import { isWithin, type Mapping } from '../../document/keys.ts';
import ChoiceInput from '../../forms/ChoiceInput.vue';
import { focusField } from '../../focus-field.ts';
import FormSection from '../../forms/FormSection.vue';
import OtherProblems from '../../forms/OtherProblems.vue';
import { useBoundaries } from '../../stores/boundaries.ts';
import { useCaseStore } from '../../stores/case.ts';
import { useChecks } from '../../stores/checks.ts';
import { useMeshStore } from '../../stores/mesh.ts';
import BoundaryEditor from './BoundaryEditor.vue';
import BoundaryView from './BoundaryView.vue';
import EdgeSwatch from './EdgeSwatch.vue';
import { entryFor, typeLabel, typesFor } from '../../boundaries/entries.ts';
import { describePlace, describeStretch } from '../../boundaries/places.ts';
import { proposedEntries } from '../../boundaries/proposals.ts';

const document = useCaseStore();
const boundaries = useBoundaries();
const checks = useChecks();
const meshes = useMeshStore();

const mesh = computed(() => meshes.view?.mesh);
const gaps = computed(() => boundaries.layout?.gaps ?? []);
const typesInUse = computed(() => new Set(boundaries.entries.map(({ type }) => type)));
const proposals = computed(() =>
  mesh.value && boundaries.layout ? proposedEntries(document.data, mesh.value, boundaries.layout) : [],
);
const waiting = computed(() => (boundaries.selected === undefined ? boundaries.picked : undefined));

const isWaiting = (gap: EdgeRange): boolean => JSON.stringify(gap) === JSON.stringify(waiting.value);
const isFaulty = (index: number): boolean =>
  checks.problems.some(({ key = '' }) => isWithin(key, `boundaries.${index}`));

function insert(entries: Mapping[], first: number): void {
  document.edit((text) => insertItems(text, 'boundaries', first, entries));
  boundaries.select(entries.length === 1 ? first : undefined);
  void nextTick(() => focusField(`boundaries.${first}.type`));
}

function assign(stretch: Stretch, type: string): void {
  if (mesh.value && boundaries.layout)
    insert(
      [entryFor(stretch, type, document.data, mesh.value, boundaries.layout)],
      boundaries.entries.length,
    );
}
</script>

<template>
  <PageLayout title="Boundaries">
    <template #panel>
      <FormSection title="Conditions">
        <template #actions
          ><IconButton
            v-if="mesh"
            :icon="Plus"
            label="Add a condition"
            @click="boundaries.select(undefined, gaps[0] ?? wholeSide(mesh, 0, 'imin'))"
        /></template>
        <ul v-if="mesh" class="entries" aria-label="Conditions">
          <li v-for="(entry, index) in boundaries.entries" :key="index">
            <button
              class="list-item"
              :class="{ selected: index === boundaries.selected }"
              :title="describePlace(entry)"
              @click="boundaries.select(index)"
            >
              <EdgeSwatch :type="entry.type ?? ''" />
              <span class="type">{{ typeLabel(entry.type) }}</span>
              <span class="grow ellipsis hint">{{ describePlace(entry) }}</span>
              <CircleAlert v-if="isFaulty(index)" :size="14" class="danger" />
              <span v-else-if="boundaries.layout?.ranges[index].length === 0" class="hint"
                >covers nothing</span
              >
            </button>
          </li>
          <li v-for="(gap, index) in gaps" :key="`gap ${index}`">
            <button
              class="list-item"
              :class="{ selected: isWaiting(gap) }"
              @click="boundaries.select(undefined, gap)"
            >
              <EdgeSwatch />
              <span class="type danger">No condition</span>
              <span class="grow ellipsis hint">{{ describeStretch(gap, mesh) }}</span>
            </button>
          </li>
        </ul>
        <p v-if="gaps.length > 0" class="hint">
          The case cannot run until {{ gaps.length === 1 ? 'this edge has' : 'these edges have' }} a
          condition.
        </p>
        <p v-else-if="boundaries.selected === undefined" class="hint">
          Where entries overlap, the later one wins.
        </p>
        <NoticeBox v-if="proposals.length > 0" tone="accent">
          The mesh proposes {{ counted(proposals.length, 'condition') }}:
          <ul class="proposals">
            <li v-for="(entry, index) in proposals" :key="index" class="row">
              <EdgeSwatch :type="entry.type" />
              <span class="type">{{ typeLabel(entry.type) }}</span>
              <span class="ellipsis hint">{{ describePlace(entry) }}</span>
            </li>
          </ul>
          <NButton size="small" type="primary" @click="insert(proposals, 0)">Apply</NButton>
        </NoticeBox>
      </FormSection>
      <FormSection v-if="waiting && mesh" title="New condition">
        <FieldRow label="Type" :help="`For ${describeStretch(waiting, mesh)}.`">
          <ChoiceInput label="Type" :choices="typesFor(document.data)" @choose="assign(waiting, $event)" />
        </FieldRow>
      </FormSection>
      <BoundaryEditor
        v-if="boundaries.selected !== undefined"
        :key="boundaries.selected"
        :index="boundaries.selected"
      />
      <OtherProblems />
    </template>
    <template #toolbar>
      <ul class="row legend" aria-label="Legend">
        <li v-for="type in typesInUse" :key="String(type)" class="row">
          <EdgeSwatch :type="type ?? ''" />{{ typeLabel(type) }}
        </li>
        <li v-if="gaps.length > 0" class="row"><EdgeSwatch />No condition</li>
        <li v-if="boundaries.layout?.joins.length" class="row"><span class="join" />Join</li>
      </ul>
      <span class="grow hint ellipsis advice">Click an edge, or drag along it to take a part.</span>
    </template>
    <BoundaryView />
  </PageLayout>
</template>

<style scoped>
.entries {
  flex: none;
  max-height: 30vh;
  margin: 0 -8px;
  overflow: auto;
}
.type {
  flex: none;
}
.danger {
  color: var(--danger);
}
.proposals {
  max-height: 20vh;
  margin: 4px 0 8px;
  overflow: auto;
}
.legend {
  flex-wrap: wrap;
  gap: 2px 16px;
  font-size: 12px;
}
.join {
  width: 16px;
  border-top: 2px solid var(--accent);
}
.advice {
  text-align: right;
}
</style>
