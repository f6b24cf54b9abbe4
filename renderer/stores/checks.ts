import { defineStore } from 'pinia';
import { computed, nextTick, shallowReactive, shallowRef } from 'vue';
import type { Issue } from '../../protocol/routes.ts';
import { checkCase } from '../../solver/case/parse.ts';
import { host } from '../api.ts';
import { describeStretch } from '../boundaries/places.ts';
import { focusField } from '../focus-field.ts';
import { useBoundaries } from './boundaries.ts';
import { useCaseFiles } from './case-files.ts';
import { useCaseStore } from './case.ts';
import { useMeshStore } from './mesh.ts';
import { useNavigation, type PageName } from './navigation.ts';
import { useHostQuery } from './use-host-query.ts';

export interface Problem {
  reason: string;
  key?: string;
  /** In the case's text. */
  line?: number;
  column?: number;
  /** Where its key is edited. */
  page?: PageName;
  /** An edge without a condition. */
  isGap?: boolean;
}

const SECTIONS: [PageName, string[]][] = [
  ['mesh', ['mesh']],
  [
    'physics',
    [
      'title',
      'description',
      'constants',
      'definitions',
      'tables',
      'spectra',
      'freestream',
      'physics',
      'initial',
      'exact',
    ],
  ],
  ['boundaries', ['boundaries']],
  ['scheme', ['scheme', 'time', 'reference', 'output']],
];

function problemOf({ reason, place }: Issue, fallbackKey?: string): Problem {
  // A place without a key, from the host, lies in a file that the case names.
  const foreign = fallbackKey !== undefined && place.key === undefined;
  const { key = fallbackKey, file, line, column } = place;
  const page = SECTIONS.find(([, sections]) => sections.includes(key?.split('.')[0] ?? ''))?.[0];
  if (!foreign) return { reason, key, line, column, page };
  return { reason: [file, line && `line ${line}`, reason].filter(Boolean).join(': '), key, page };
}

/** Everything that keeps the case from running: found here at each keystroke, then by the host with its files. */
export const useChecks = defineStore('checks', () => {
  const edited = useCaseStore();
  const meshes = useMeshStore();
  const files = useCaseFiles();
  const boundaries = useBoundaries();
  const navigation = useNavigation();

  const local = computed(() => checkCase(edited.text, edited.path ?? 'case.yaml'));
  const valid = computed(() => local.value.case);
  const whole = useHostQuery(
    () =>
      valid.value && !meshes.busy && meshes.issues.length === 0
        ? `${files.changes} ${edited.text}`
        : undefined,
    () => host('case.check', { source: edited.source }),
  );
  const busy = computed(() => meshes.busy || whole.busy.value);
  const verdict = computed(() => {
    if (!valid.value || busy.value || meshes.issues.length > 0) return undefined;
    return whole.issues.value.length > 0 ? whole.issues.value : whole.reply.value?.issues;
  });

  const gaps = computed((): Problem[] => {
    const { layout } = boundaries;
    const mesh = meshes.view?.mesh;
    if (!mesh || !layout?.complete || verdict.value?.length === 0) return [];
    // At the list of conditions, or without one at the end of the text, where it would go.
    const lines = edited.text.trimEnd().split('\n');
    const line = lines.findIndex((text) => /^\s*["']?boundaries["']?\s*:/.test(text)) + 1 || lines.length;
    return layout.gaps.map((gap) => ({
      reason: `No boundary condition on ${describeStretch(gap, mesh)}`,
      line,
      page: 'boundaries',
      isGap: true,
    }));
  });

  const problems = computed((): Problem[] => {
    const found = local.value.issues.map((issue) => problemOf(issue));
    if (!edited.wellFormed) return found;
    const fromHost = [
      ...meshes.issues.map((issue) => problemOf(issue, 'mesh')),
      ...(verdict.value ?? []).map((issue) => problemOf(issue, '')),
    ];
    const isNew = ({ key }: Problem): boolean =>
      !found.some((known) => known.key === key) && !(key === 'boundaries' && gaps.value.length > 0);
    return [...found, ...fromHost.filter(isNew), ...gaps.value];
  });

  /** Of each field on the screen, the test for the keys whose problems it shows. */
  const fields = shallowReactive(new Set<(key?: string) => boolean>());
  const hasField = (key?: string): boolean => [...fields].some((owns) => owns(key));
  /** Set for the YAML view to move its cursor to. */
  const revealedInText = shallowRef<Problem>();

  /** Goes to the problem's field or, where it has none, to its line. */
  async function reveal(problem: Problem): Promise<void> {
    const { key = '', line, isGap } = problem;
    // The free stream shows this field even while the case has no reference section.
    const page = key === 'reference.length' && edited.valueAt('freestream.mach') ? 'physics' : problem.page;
    const entry = /^boundaries\.(\d+)/.exec(key)?.[1];
    if (entry) boundaries.select(Number(entry));
    if (isGap) boundaries.select(undefined, boundaries.layout?.gaps[gaps.value.indexOf(problem)]);
    if (page) navigation.go(page);
    await nextTick();
    if (hasField(key)) return focusField(key);
    if (line === undefined || isGap) return;
    navigation.yamlOpen = true;
    revealedInText.value = problem;
  }

  /** What lets the case run, but looks like a mistake. */
  const warnings = computed((): Problem[] =>
    verdict.value?.length === 0 ? (whole.reply.value?.warnings ?? []).map((issue) => problemOf(issue)) : [],
  );
  const memoryBytes = computed(() => whole.reply.value?.memoryBytes);
  return { valid, busy, problems, warnings, memoryBytes, fields, hasField, revealedInText, reveal };
});
