import { defineStore } from 'pinia';
import { computed, reactive, ref, shallowRef, watch } from 'vue';
import type { RunStatus } from '../../../protocol/routes.ts';
import type { Camera } from '../../../figures/fields/camera.ts';
import { DEFAULT_COLOURING, type Colouring, type Point } from '../../../figures/types.ts';
import { isMapping } from '../../document/keys.ts';
import { useCaseStore } from '../../stores/case.ts';
import { useRunStore } from '../../stores/runs.ts';
import type { WallAbscissa } from '../../../figures/charts/record-plots.ts';

export type ResultTab = 'field' | 'histories' | 'walls' | 'spectra' | 'summary';

type Range = Pick<Colouring, 'map' | 'reversed' | 'min' | 'max' | 'logarithmic'>;

function firstRange(field: string): Range {
  const range = { map: DEFAULT_COLOURING.map, reversed: false, min: null, max: null, logarithmic: false };
  if (field.startsWith('sigma')) return { ...range, map: 'inferno', reversed: true, min: 0, max: 1 };
  if (field === 'schlieren') return { ...range, map: 'greys' };
  return field === 'vorticity' ? { ...range, map: 'diverging' } : range;
}

const STORAGE_KEY = 'shockline.results.1';

/** The settings come back only for the run that they were made for. */
function keepThroughReload(settings: Record<string, unknown>, folder: () => string | undefined): void {
  const stored = JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? '{}') as {
    folder?: string;
    settings?: object;
  };
  for (const [name, value] of Object.entries(stored.folder === folder() ? (stored.settings ?? {}) : {})) {
    const present = settings[name];
    if (isMapping(present)) Object.assign(present, value);
    else settings[name] = value;
  }
  watch(
    () => JSON.stringify({ folder: folder(), settings }),
    (text) => sessionStorage.setItem(STORAGE_KEY, text),
  );
}

/** How results are looked at. The Run and Results pages share it, and it outlives both. */
export const useResultView = defineStore('result-view', () => {
  const runs = useRunStore();
  const tab = ref<ResultTab>('field');
  const field = ref('rho');
  /** Of the field that the user types. */
  const formula = ref('u^2');
  const wantsMean = ref(false);
  const mean = computed(() => wantsMean.value && runs.current?.statistics?.fieldsFrom !== undefined);
  const mirrored = ref(false);
  /** Where the spectra begin; by default where the run's statistics do, or else halfway. */
  const spectraFrom = ref<number>();
  const contours = reactive({ fill: DEFAULT_COLOURING.fill, lines: false, levels: DEFAULT_COLOURING.levels });
  const overlays = reactive({ mesh: false, blocks: false, arrows: false, streamlines: false, spacing: 28 });
  const ranges = reactive<Record<string, Range | undefined>>({});
  const compareId = ref<string>();
  const compared = computed(() => runs.all.find(({ id }) => id === compareId.value && id !== runs.currentId));
  /** Undefined for the latest state. */
  const snapshot = ref<number>();
  const probe = shallowRef<Point>();
  const cut = shallowRef<[Point, Point]>();
  const drawingCut = ref(false);
  const camera = shallowRef<Camera>();
  const equalAxes = ref(true);
  const wallAbscissa = ref<WallAbscissa>('x');

  const spectraStart = (run: RunStatus): number => spectraFrom.value ?? run.statistics?.from ?? run.time / 2;

  /** Each field remembers its own range and map. */
  const rangeOf = (name: string): Range => ranges[name] ?? firstRange(name);
  const colouringOf = (name: string): Colouring => ({ ...contours, ...rangeOf(name) });
  const setRange = (name: string, change: Partial<Range>): void =>
    void (ranges[name] = { ...rangeOf(name), ...change });

  const kept = reactive({
    tab,
    field,
    formula,
    wantsMean,
    mirrored,
    contours,
    overlays,
    ranges,
    compareId,
    probe,
    cut,
    snapshot,
  });
  keepThroughReload(kept, () => runs.current?.folder);

  watch(
    () => runs.currentId,
    () => (snapshot.value = spectraFrom.value = undefined),
    { flush: 'sync' },
  );
  watch(
    () => useCaseStore().opened,
    () => (compareId.value = undefined),
  );
  // Places and ranges suit every run of one case, and no other case.
  watch(
    () => runs.current?.title,
    () => {
      camera.value = probe.value = cut.value = undefined;
      for (const name of Object.keys(ranges)) ranges[name] = undefined;
    },
  );

  return {
    ...{ tab, field, contours, overlays, compareId, compared, snapshot, probe, cut, drawingCut },
    ...{ formula, wantsMean, mean, mirrored, spectraFrom, spectraStart },
    ...{ camera, equalAxes, wallAbscissa, rangeOf, colouringOf, setRange },
  };
});
