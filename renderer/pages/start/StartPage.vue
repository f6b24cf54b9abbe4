<script setup lang="ts">
import { FilePlus, FolderOpen, Grid3x3, Search, X } from '@lucide/vue';
import { NButton, NInput } from 'naive-ui';
import { computed, ref, shallowRef, watch } from 'vue';
import type { PathEntry, ReplyOf } from '../../../protocol/routes.ts';
import { host } from '../../api.ts';
import EmptyState from '../../components/EmptyState.vue';
import IconButton from '../../components/IconButton.vue';
import PageLayout from '../../components/PageLayout.vue';
import PanelSection from '../../components/PanelSection.vue';
import { counted, formatMoment } from '../../../figures/wording.ts';
import { describeConditions } from '../../../figures/run-notes.ts';
import { openCase, openPath } from '../../actions/opening.ts';
import { folderOf } from '../../document/paths.ts';
import { PATH_ICONS } from '../../files/path-icons.ts';
import RunBadge from '../../components/RunBadge.vue';
import { execute } from '../../actions/commands.ts';
import { useFeedback } from '../../stores/feedback.ts';
import { useRunStore } from '../../stores/runs.ts';
import { useSession } from '../../stores/session.ts';
import GalleryCard from './GalleryCard.vue';
import { groupGallery } from './gallery-groups.ts';

const ACTIONS = [
  { command: 'new', label: 'New case', icon: FilePlus },
  { command: 'open', label: 'Open…', icon: FolderOpen },
  { command: 'import-mesh', label: 'Import mesh…', icon: Grid3x3 },
  { command: 'open-folder', label: 'Open run…', icon: PATH_ICONS.run },
] as const;

const { attempt } = useFeedback();
const runs = useRunStore();
const gallery = groupGallery(useSession().gallery);
const search = ref('');
const recent = shallowRef<PathEntry[]>([]);
const stored = shallowRef<ReplyOf<'runs.past'>>([]);
/** A study lists its own members. The folder of an open run may lag behind it. */
const past = computed(() =>
  stored.value
    .filter(({ isMember }) => !isMember)
    .map((one) => ({ ...one, summary: runs.all.find(({ folder }) => folder === one.path) ?? one.summary })),
);

const groups = computed(() => {
  const wanted = search.value.trim().toLowerCase();
  return gallery
    .map(({ heading, entries }) => ({
      heading,
      entries: entries.filter(({ name, title, description }) =>
        `${name} ${title} ${description} ${heading}`.toLowerCase().includes(wanted),
      ),
    }))
    .filter(({ entries }) => entries.length > 0);
});

async function load(): Promise<void> {
  [recent.value, stored.value] = await Promise.all([host('recent.list', null), host('runs.past', null)]);
}

const forget = (path: string): Promise<void> => attempt(() => host('recent.forget', { path }).then(load));
const open = (path: string): Promise<void> => attempt(() => openPath(path));

watch(
  () => runs.all.map(({ state }) => state).join(),
  () => attempt(load),
  { immediate: true },
);
</script>

<template>
  <PageLayout title="Start">
    <template #panel>
      <div class="actions">
        <NButton v-for="{ command, label, icon } in ACTIONS" :key="command" @click="execute(command)">
          <template #icon><component :is="icon" /></template>
          {{ label }}
        </NButton>
        <p class="hint">
          Or drop a case, an airfoil, or a Plot3D, Tecplot, VTK, CGNS, Gmsh or SU2 mesh, anywhere on the
          window.
        </p>
      </div>
      <PanelSection title="Recent files">
        <p v-if="recent.length === 0" class="hint">What you open and save will be listed here.</p>
        <ul v-else>
          <li v-for="{ path, name, kind } in recent" :key="path" class="row">
            <button class="list-item grow" :title="path" @click="open(path)">
              <component :is="PATH_ICONS[kind]" :size="16" class="muted" />
              <span class="grow lines">
                <span class="ellipsis">{{ name }}</span>
                <span class="ellipsis hint">{{ folderOf(path) }}</span>
              </span>
            </button>
            <IconButton :icon="X" :label="`Forget ${name}`" @click="forget(path)" />
          </li>
        </ul>
      </PanelSection>
      <PanelSection title="Past runs">
        <p v-if="past.length === 0" class="hint">Every run is kept in a folder, and can be opened again.</p>
        <ul v-else>
          <li v-for="{ path, name, modified, summary } in past" :key="path">
            <button class="list-item" :title="path" @click="open(path)">
              <span class="grow lines">
                <span class="ellipsis">{{ summary.title || name }}</span>
                <span class="ellipsis hint">
                  {{ name }} · {{ describeConditions(summary) ?? counted(summary.cells, 'cell') }} ·
                  {{ formatMoment(modified) }}
                </span>
              </span>
              <RunBadge :run="summary" class="hint" />
            </button>
          </li>
        </ul>
      </PanelSection>
    </template>
    <template #toolbar>
      <h2>Gallery</h2>
      <NInput
        v-model:value="search"
        class="search"
        placeholder="Search"
        clearable
        :input-props="{ 'aria-label': 'Search the gallery' }"
      >
        <template #prefix><Search :size="14" class="muted" /></template>
      </NInput>
    </template>
    <EmptyState v-if="groups.length === 0" :icon="Search" title="No case matches" />
    <div v-else class="gallery">
      <section v-for="{ heading, entries } in groups" :key="heading" :aria-label="heading">
        <h3 class="muted">{{ heading }}</h3>
        <div class="cards">
          <GalleryCard
            v-for="entry in entries"
            :key="entry.name"
            :entry="entry"
            @click="attempt(() => openCase({ ...entry, readOnly: true }))"
          />
        </div>
      </section>
    </div>
  </PageLayout>
</template>

<style scoped>
.actions {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 8px;
  padding: 14px;
  border-bottom: 1px solid var(--border);
}
.actions p {
  grid-column: 1 / -1;
}
ul {
  margin: 0 -8px;
}
h2 {
  margin-right: auto;
  font-size: 14px;
  font-weight: 600;
}
.search {
  flex: 1 1 100px;
  max-width: 220px;
}
.gallery {
  height: 100%;
  padding: 0 18px 18px;
  overflow: auto;
}
h3 {
  margin: 16px 0 8px;
  font-size: 12px;
  font-weight: 600;
}
.cards {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(196px, 1fr));
  gap: 12px;
}
</style>
