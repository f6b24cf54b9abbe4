import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { resolveWeights, weightSets, type SchemeFamily } from '../../../solver/case/weights.ts';
import { schemeFigures, type SchemeFigures } from '../../../solver/spectral/spectrum.ts';
import { useCaseStore } from '../../stores/case.ts';
import { messageOf } from '../../stores/feedback.ts';
import { SAFE_R_INDEX } from './lab-plots.ts';
import { useOptimiser } from './use-optimiser.ts';

const STORAGE_KEY = 'shockline.lab.1';

/** What a reload brings back, if the case still has the scheme `ofCase`. */
interface Bench {
  ofCase?: string;
  family: SchemeFamily;
  weights: number[];
  hidden: string[];
  goal: { kappa: number; beta: number; damped: boolean };
  optimising: boolean;
}

const keyOf = ({ order, functional }: SchemeFamily): string => `${order} ${functional}`;

/** The scheme on the bench. It outlasts other pages and a reload, until the case's scheme changes. */
export const useLab = defineStore('lab', () => {
  const document = useCaseStore();
  const family = shallowRef<SchemeFamily>({ order: 5, functional: 'interface' });
  const weights = shallowRef(resolveWeights(family.value));
  /** Names of the curves that are switched off. */
  const hidden = ref<string[]>([]);
  const goal = ref({ kappa: 1.2, beta: 0.4, damped: true });
  const optimiser = useOptimiser((found) => (weights.value = found));

  /** The weights that each family had when it was left. */
  const setAside = new Map<string, number[]>();

  const presets = computed(() => weightSets(family.value));
  const preset = computed(
    () => presets.value.find((set) => String(set.weights) === String(weights.value))?.name,
  );

  /** The figures, or why the weights make no scheme. */
  const verdict = computed((): { figures?: SchemeFigures; problem?: string } => {
    try {
      return {
        figures: schemeFigures({ ...family.value, weights: resolveWeights(family.value, weights.value) }),
      };
    } catch (error) {
      return { problem: messageOf(error) };
    }
  });

  /** Undefined while the case's weights are invalid. */
  const ofCase = computed(() => {
    const order = document.valueAt('scheme.order') === 3 ? 3 : 5;
    const functional = document.valueAt('scheme.functional') === 'cell' ? 'cell' : 'interface';
    try {
      const named = document.valueAt('scheme.weights') as string | number[] | undefined;
      return { order, functional, weights: resolveWeights({ order, functional }, named) } as const;
    } catch {
      return undefined;
    }
  });
  const inCase = computed(
    () => JSON.stringify(ofCase.value) === JSON.stringify({ ...family.value, weights: weights.value }),
  );

  function load({ order, functional, weights: given }: SchemeFamily & { weights?: string | number[] }): void {
    optimiser.cancel();
    setAside.set(keyOf(family.value), weights.value);
    family.value = { order, functional };
    weights.value =
      (given ? undefined : setAside.get(keyOf(family.value))) ?? resolveWeights(family.value, given);
  }

  function loadFromCase(): void {
    if (ofCase.value) load(ofCase.value);
  }

  function useInCase(): void {
    document.change({
      'scheme.order': family.value.order,
      'scheme.functional': family.value.functional === 'cell' ? 'cell' : undefined,
      'scheme.weights': preset.value ?? weights.value,
    });
  }

  function optimise(): void {
    const { kappa, beta, damped } = goal.value;
    optimiser.start({ ...family.value, kappa, beta, maxRIndex: damped ? SAFE_R_INDEX : undefined });
  }

  const bench = computed((): Bench => ({
    ofCase: JSON.stringify(ofCase.value),
    family: family.value,
    weights: weights.value,
    hidden: hidden.value,
    goal: { ...goal.value },
    optimising: optimiser.busy.value,
  }));

  function restore(stored: Bench): void {
    [hidden.value, goal.value] = [stored.hidden, stored.goal];
    if (stored.ofCase !== bench.value.ofCase) return;
    [family.value, weights.value] = [stored.family, stored.weights];
    if (stored.optimising) optimise();
  }

  watch(() => JSON.stringify(ofCase.value), loadFromCase, { immediate: true });
  const stored = sessionStorage.getItem(STORAGE_KEY);
  if (stored) restore(JSON.parse(stored) as Bench);
  watch(bench, () => sessionStorage.setItem(STORAGE_KEY, JSON.stringify(bench.value)));
  // What the user sets meanwhile is not overwritten.
  watch(weights, () => optimiser.busy.value && optimiser.cancel(), { flush: 'sync' });
  watch(goal, () => (optimiser.failure.value = undefined), { deep: true });

  return {
    ...{ family, weights, hidden, goal, presets, preset, verdict, inCase },
    ...{ load, loadFromCase, useInCase, optimise },
    optimising: optimiser.busy,
    failure: optimiser.failure,
    /** CWENO alone has no weights of this kind. */
    idleInCase: computed(() => document.valueAt('scheme.reconstruction') === 'cweno'),
  };
});
