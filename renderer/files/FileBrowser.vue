<script setup lang="ts">
import { ArrowUp, Download, Folder, FolderPlus, Upload } from '@lucide/vue';
import { NButton, NInput } from 'naive-ui';
import { computed, nextTick, ref, shallowRef, useTemplateRef } from 'vue';
import type { Destination, FolderListing, PathEntry } from '../../protocol/routes.ts';
import { typedStem } from '../../meshes/formats/files.ts';
import { host, isFault } from '../api.ts';
import IconButton from '../components/IconButton.vue';
import ModalCard from '../components/ModalCard.vue';
import NoticeBox from '../components/NoticeBox.vue';
import { upload } from '../actions/opening.ts';
import { baseName, folderOf, isAbsolute } from '../document/paths.ts';
import { messageOf } from '../stores/feedback.ts';
import type { FileRequest } from '../stores/file-dialog.ts';
import { useSession } from '../stores/session.ts';
import FolderEntries from './FolderEntries.vue';

const { request } = defineProps<{ request: FileRequest }>();
const emit = defineEmits<{ answer: [choice?: Destination] }>();

const session = useSession();
const picker = useTemplateRef('picker');
const nameInput = useTemplateRef<HTMLElement>('nameInput');
const folderInput = useTemplateRef<HTMLElement>('folderInput');
const listing = shallowRef<FolderListing>();
const address = ref('');
const name = ref(request.name ?? '');
const newFolder = ref<string>();
const notice = ref<{ tone: 'danger' | 'accent'; text: string }>();
const saving = request.mode === 'save' || request.mode === 'export';
const entries = computed(() =>
  (listing.value?.entries ?? []).filter((entry) => request.mode !== 'folder' || isFolder(entry)),
);

const isFolder = ({ kind }: PathEntry): boolean => kind === 'folder' || kind === 'run' || kind === 'study';
const inside = (entry: string): string =>
  isAbsolute(entry) ? entry : session.join(listing.value?.path ?? '', entry);

/** A name that is typed without an extension gets that of the proposed one. */
function withExtension(path: string): string {
  const hasNone = typedStem(baseName(path)) === baseName(path);
  return hasNone ? path + (request.name?.match(/\.[^.]*$/)?.[0] ?? '') : path;
}

async function guarded(action: () => Promise<void>): Promise<void> {
  try {
    await action();
    notice.value = undefined;
  } catch (error) {
    notice.value = { tone: 'danger', text: messageOf(error) };
  }
}

async function list(path?: string): Promise<void> {
  listing.value = await host('folders.list', { path }).catch((error: unknown) => {
    if (path === undefined || !isFault(error, 'forbidden')) throw error;
    notice.value = { tone: 'accent', text: 'Allow this folder in the terminal that started Shockline.' };
    return host('folders.request', { path });
  });
  address.value = listing.value.path;
  newFolder.value = undefined;
}

function enter(path?: string): Promise<void> {
  if (!saving) name.value = '';
  return guarded(() => list(path));
}

function activate(entry: PathEntry): void {
  if (entry.kind === 'folder' || (saving && isFolder(entry))) void enter(entry.path);
  else emit('answer', { path: entry.path });
}

function accept(): Promise<void> {
  return guarded(async () => {
    const typed = name.value.trim();
    if (typed === '')
      return request.mode === 'folder' ? emit('answer', { path: listing.value?.path }) : undefined;
    const path = inside(typed);
    if (folderOf(path) !== listing.value?.path) await list(folderOf(path));
    const entry = entries.value.find((candidate) => candidate.name === baseName(path));
    if (entry) return activate(entry);
    if (!saving) throw new Error(`This folder has no ${baseName(path)}.`);
    emit('answer', { path: withExtension(path) });
  });
}

function download(): void {
  const typed = name.value.trim().split(/[\\/]/).at(-1);
  emit('answer', { path: typed ? withExtension(typed) : request.name });
}

async function askFolderName(): Promise<void> {
  newFolder.value = '';
  await nextTick();
  folderInput.value?.focus();
}

function createFolder(): Promise<void> {
  const path = inside(newFolder.value ?? '');
  return guarded(() => host('folders.create', { path }).then(() => list(path)));
}

function uploadPicked(): Promise<void> {
  const files = [...(picker.value?.files ?? [])];
  return guarded(async () => emit('answer', { path: await upload(files) }));
}

void enter(request.folder).then(() => nameInput.value?.focus());
</script>

<template>
  <ModalCard :title="request.title" :width="760" @close="emit('answer')">
    <div class="browser">
      <div class="row across">
        <IconButton
          :icon="ArrowUp"
          label="Up one folder"
          :disabled="!listing?.parent"
          @click="enter(listing?.parent)"
        />
        <NInput
          v-model:value="address"
          placeholder="A folder's path"
          :input-props="{ 'aria-label': 'Folder', spellcheck: false }"
          @keydown.enter="enter(address)"
        />
        <NInput
          v-if="newFolder !== undefined"
          ref="folderInput"
          v-model:value="newFolder"
          placeholder="New folder's name, then Enter"
          @keydown.enter="createFolder"
        />
        <IconButton v-if="saving" :icon="FolderPlus" label="New folder" @click="askFolderName" />
      </div>
      <ul class="roots" aria-label="Opened folders">
        <li v-for="root in listing?.roots" :key="root">
          <button
            class="list-item"
            :class="{ selected: root === listing?.path }"
            :title="root"
            @click="enter(root)"
          >
            <Folder :size="15" />
            <span class="ellipsis">{{ baseName(root) }}</span>
          </button>
        </li>
      </ul>
      <FolderEntries
        :entries="entries"
        :selected="name"
        @select="(entry) => (saving && isFolder(entry)) || (name = entry.name)"
        @activate="activate"
      />
      <NoticeBox v-if="notice" class="across" :tone="notice.tone">{{ notice.text }}</NoticeBox>
      <NInput
        ref="nameInput"
        v-model:value="name"
        class="across"
        placeholder="A name or a path"
        :input-props="{ 'aria-label': 'Name', spellcheck: false }"
        @keydown.enter.prevent="accept"
      />
    </div>
    <template #footer>
      <NButton v-if="request.mode === 'open'" @click="picker?.click()">
        <template #icon><Upload /></template>
        Upload from this computer…
      </NButton>
      <NButton v-if="request.mode === 'export'" @click="download">
        <template #icon><Download /></template>
        Download
      </NButton>
      <input ref="picker" type="file" multiple hidden @change="uploadPicked" />
      <span class="grow" />
      <NButton @click="emit('answer')">Cancel</NButton>
      <NButton
        type="primary"
        :disabled="!listing || (!name.trim() && request.mode !== 'folder')"
        @click="accept"
      >
        {{ saving ? 'Save' : 'Open' }}
      </NButton>
    </template>
  </ModalCard>
</template>

<style scoped>
.browser {
  display: grid;
  grid-template: auto min(340px, 46vh) / 160px minmax(0, 1fr);
  gap: 8px;
}
.across {
  grid-column: 1 / -1;
}
.roots {
  overflow: auto;
}
</style>
