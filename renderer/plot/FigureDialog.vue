<script setup lang="ts">
import { NButton, NCheckbox, NInput } from 'naive-ui';
import { storeToRefs } from 'pinia';
import { computed, onScopeDispose, ref, watch } from 'vue';
import { LIGHT } from '../../figures/tokens.ts';
import type { ImageFormat } from '../../figures/types.ts';
import FieldRow from '../components/FieldRow.vue';
import NumberInput from '../forms/NumberInput.vue';
import ModalCard from '../components/ModalCard.vue';
import NoticeBox from '../components/NoticeBox.vue';
import ChoiceInput from '../forms/ChoiceInput.vue';
import { messageOf } from '../stores/feedback.ts';
import { saveBlob } from '../stores/file-dialog.ts';
import { useTheme } from '../theme/use-theme.ts';
import { useFigureSettings } from './figure-settings.ts';
import { frameDrawer } from './movie-frames.ts';
import {
  layoutOf,
  type FigureLayout,
  type FigurePart,
  type FigureTexts,
  type MovieSource,
} from './use-figure.ts';
import { useLatest } from './use-worker.ts';

/** Lays one plot out as a figure or, with `movie`, all of them as its frames. The file is called `name`. */
const props = defineProps<{ parts: FigurePart[]; name: string; movie?: MovieSource }>();
const emit = defineEmits<{ close: [] }>();

const [LEAST_PIXELS, MOST_PIXELS] = [300, 8000];
/** Text and lines grow with a figure in whole steps, so that they look the same on a page at any size. */
const PIXELS_PER_STEP = 900;
const TEXTS = { title: 'Title', xLabel: 'x axis', yLabel: 'y axis' } as const;

const theme = useTheme();
const settings = useFigureSettings();
const { white, frameRate } = storeToRefs(settings);
const kind = props.movie ? 'movie' : 'figure';
const pixels = settings.pixels[kind];
const chosen = ref(0);
const part = computed(() => props.parts[chosen.value] ?? props.parts[0]);
const preview = ref<string>();
const framesDone = ref<number>();
let isOpen = true;

/** A picture's own title changes with its moment, so only a chart is told by that. */
const plotKey = computed(() => {
  const { xLabel, yLabel } = part.value.texts();
  return JSON.stringify([kind, props.name, chosen.value, part.value.plot?.title, xLabel, yLabel]);
});
const texts = computed(() => {
  const { title = '', xLabel = '', yLabel = '' } = part.value.texts();
  return { title: props.movie?.title ?? title, xLabel, yLabel, ...settings.typed.get(plotKey.value) };
});

function setText(key: keyof FigureTexts, text: string): void {
  settings.typed.set(plotKey.value, { ...settings.typed.get(plotKey.value), [key]: text });
}

/** Codecs need even sizes. */
const fileSize = computed(() => {
  const fitted = (count: number): number => (props.movie ? count - (count % 2) : count);
  return { width: fitted(pixels.width), height: fitted(pixels.height) };
});

const layout = computed((): FigureLayout => {
  const { width, height } = fileSize.value;
  const boxes = props.movie ? layoutOf(props.parts, fileSize.value).boxes : [fileSize.value];
  const room = Math.min(...boxes.flatMap((box) => [box.width, 2 * box.height]));
  const density = 2 ** Math.max(Math.round(Math.log2(room / PIXELS_PER_STEP)), 0);
  return {
    ...texts.value,
    size: { width: width / density, height: height / density },
    density,
    tokens: white.value ? LIGHT : theme.tokens,
  };
});

const { request, failure } = useLatest(async () => {
  const light = { ...layout.value, density: Math.min(layout.value.density, 2) };
  const image = await (props.movie
    ? frameDrawer(props.parts, light)(props.movie.still)
    : part.value.exportImage('png', light));
  URL.revokeObjectURL(preview.value ?? '');
  preview.value = URL.createObjectURL(image);
});
watch([layout, part], request, { immediate: true });
onScopeDispose(() => {
  isOpen = false;
  URL.revokeObjectURL(preview.value ?? '');
});

async function figureFile(format: ImageFormat): Promise<{ file: Blob; extension: string }> {
  const image = await part.value.exportImage(format, layout.value);
  if (format === 'png') return { file: image, extension: '.png' };
  // Its view box scales the drawing.
  const sized = (await image.text()).replace(
    /width="[^"]*" height="[^"]*"/,
    `width="${pixels.width}" height="${pixels.height}"`,
  );
  return { file: new Blob([sized], { type: image.type }), extension: '.svg' };
}

async function* movieFrames(movie: MovieSource): AsyncGenerator<Blob> {
  const draw = frameDrawer(props.parts, layout.value);
  framesDone.value = 0;
  for await (const frame of movie.frames()) {
    if (!isOpen) throw new Error('The movie was cancelled.');
    yield draw(frame);
    framesDone.value++;
  }
}

async function movieFile(movie: MovieSource): Promise<{ file: Blob; extension: string }> {
  const { encodeMovie } = await import('./encode-movie.ts');
  return encodeMovie(movieFrames(movie), fileSize.value, frameRate.value);
}

async function save(making: ReturnType<typeof figureFile>): Promise<void> {
  try {
    const { file, extension } = await making;
    saveBlob(file, props.name + extension);
    emit('close');
  } catch (error) {
    [failure.value, framesDone.value] = [messageOf(error), undefined];
  }
}
</script>

<template>
  <ModalCard :title="movie ? 'Movie' : 'Figure'" :width="900" @close="$emit('close')">
    <div class="columns">
      <div class="form" :inert="framesDone !== undefined">
        <FieldRow v-if="parts.length > 1 && !movie" label="Plot">
          <ChoiceInput
            label="Plot"
            :value="chosen"
            :choices="
              parts.map((one, value) => ({ value, label: one.texts().title ?? one.texts().yLabel ?? 'Plot' }))
            "
            :consistent-menu-width="false"
            @choose="chosen = $event"
          />
        </FieldRow>
        <FieldRow label="Size, pixels">
          <NumberInput
            v-for="(label, side) in { width: 'Width', height: 'Height' }"
            :key="side"
            class="grow"
            :value="pixels[side]"
            :min="LEAST_PIXELS"
            :max="MOST_PIXELS"
            whole
            :label="label"
            @edit="pixels[side] = $event"
          />
        </FieldRow>
        <FieldRow v-for="(label, key) in TEXTS" :key="key" :label="label">
          <NInput
            :value="texts[key]"
            placeholder="None"
            @update:value="setText(key, $event)"
            :input-props="{ 'aria-label': label }"
          />
        </FieldRow>
        <FieldRow
          v-if="movie"
          label="Frames a second"
          :help="`${movie.count} snapshots make ${(movie.count / frameRate).toFixed(1)} s, all on the scale that is on screen.`"
        >
          <NumberInput
            class="grow"
            :value="frameRate"
            :min="1"
            :max="60"
            whole
            label="Frames a second"
            @edit="frameRate = $event"
          />
        </FieldRow>
        <NCheckbox v-if="theme.dark" v-model:checked="white">White background</NCheckbox>
        <NoticeBox v-if="failure" tone="danger">{{ failure }}</NoticeBox>
      </div>
      <div class="preview"><img v-if="preview" :src="preview" alt="Preview" /></div>
    </div>
    <template #footer>
      <progress
        v-if="movie && framesDone !== undefined"
        class="grow"
        :value="framesDone / movie.count"
        aria-label="Progress"
      />
      <span v-else class="grow" />
      <NButton @click="$emit('close')">Cancel</NButton>
      <NButton v-if="movie" type="primary" :loading="framesDone !== undefined" @click="save(movieFile(movie))"
        >Save movie</NButton
      >
      <template v-else>
        <NButton @click="save(figureFile('svg'))">Save SVG</NButton>
        <NButton type="primary" @click="save(figureFile('png'))">Save PNG</NButton>
      </template>
    </template>
  </ModalCard>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: 290px minmax(0, 1fr);
  align-items: start;
  gap: 20px;
  --label-width: 84px;
}
.preview {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  place-items: center;
  height: 360px;
}
img {
  max-width: 100%;
  max-height: 100%;
  border: 1px solid var(--border-strong);
}
</style>
