// From a bundle's cell averages to its face states.
import {
  anyLane,
  load,
  loop,
  prefetchRun,
  readInt,
  storeInt,
  variable,
  variables,
  when,
} from '../codegen/program.ts';
import { isSafeFaceState, safeFaceState } from '../equations/positivity.kernel.ts';
import {
  applied,
  dot,
  minus,
  plus,
  reduced,
  scaled,
  sum,
  times,
  transposed,
  type Matrix,
  type Vector2,
} from '../../common/algebra.kernel.ts';
import { basisAt } from '../reconstruction/basis.kernel.ts';
import { cweno } from '../reconstruction/cweno.kernel.ts';
import { DETECTORS, NOISE, STEADY_NOISE } from '../reconstruction/detectors.kernel.ts';
import {
  cwenoPull,
  eliminate,
  remainder,
  withDiagonal,
  type ForwardRow,
} from '../reconstruction/elimination.kernel.ts';
import {
  asMatrix,
  storedCoupling,
  storedForwardRow,
  storedInverse,
  storedPull,
  systemRow,
  touchesEnds,
} from './factors.kernel.ts';
import { isCompact, isSymmetric, sensesShear, type Variant } from '../context/variant.ts';
import { FACE } from '../context/layout.kernel.ts';
import { ENDS, type Lines } from '../context/lines.kernel.ts';

/** How many cells ahead their factors are asked for. */
const FACTORS_AHEAD = 8;

const noiseOf = ({ implicit }: Variant, user: keyof typeof STEADY_NOISE): number =>
  implicit ? STEADY_NOISE[user] : NOISE;

export function detect(lines: Lines): void {
  const { variant, law, settings, sizes, storeVectors } = lines.context;
  // Gauss faces fade with σ on both sides, and a held σ is the least of three, so both need it in the first ghosts.
  const beyond = variant.gauss || variant.implicit ? 1 : 0;
  loop(-beyond, lines.length + beyond, (k) => {
    const sensed = transposed(times(5, (cell) => law.sensed(lines.cell(k + (cell - 2)).point)));
    const noise = sensesShear(variant) ? lines.cellValue(k, sizes.cell.noise) : noiseOf(variant, 'detector');
    const theta = Math.min(
      ...sensed.map((averages) => DETECTORS[variant.detector](averages, lines.stencil(k), noise)),
    );
    storeVectors(lines.cellAddress(k), sizes.cell.sigma, [Math.min(theta * settings.inverseThreshold, 1)]);
  });
}

/** CWENO coefficients of cell k, a row per conserved variable, found wave by wave. */
function characteristicCweno(lines: Lines, k: number): Matrix {
  const { variant, law } = lines.context;
  const direction = plus(lines.face(k).normal, lines.face(k + 1).normal);
  const normal = scaled(1 / Math.sqrt(dot(direction, direction)), direction) as Vector2;
  const { point } = lines.cell(k);
  const waves = law.waves(point, normal);
  const steps = times(4, (cell) =>
    waves.split(minus(lines.cell(k + (cell - 1)).conserved, lines.cell(k + (cell - 2)).conserved)),
  );
  const magnitude = law.gas
    ? point[0]
    : sum([-1, 0, 1].map((cell) => Math.abs(lines.cell(k + cell).point[0]))) / 3;
  const byWave = times(law.variables, (wave) =>
    cweno(
      variant.order,
      (cell) => steps[cell + 2][wave],
      lines.stencil(k),
      magnitude,
      noiseOf(variant, 'cweno'),
    ),
  );
  return transposed(transposed(byWave).map(waves.merge));
}

function storeFaceStates(lines: Lines, k: number, coefficients: Matrix): void {
  const { variant, law } = lines.context;
  const average = lines.cell(k);
  // Split into even and odd powers, so that the two faces share their sums.
  const [even, odd] = [1, 0].map((parity) =>
    applied(
      coefficients,
      basisAt(variant.order - 1, 0.5).map((value, j) => (j % 2 === parity ? value : 0)),
    ),
  );
  const centre = plus(average.conserved, even);
  const faces = [minus(centre, odd), plus(centre, odd)];
  const points = faces.map(law.point);
  for (const side of ENDS) lines.storeFaceState(k, side, points[side]);
  if (!law.gas) return;
  when(
    anyLane(!(isSafeFaceState(points[0], average.point) && isSafeFaceState(points[1], average.point))),
    () => {
      for (const side of ENDS)
        lines.storeFaceState(k, side, law.point(safeFaceState(faces[side], average.conserved)));
    },
  );
}

/** y of cell k, before the pivot's inverse. At a boundary the penalty's target stands in for the neighbour. */
function remainders(lines: Lines, position: number, k: number, row: ForwardRow): Matrix {
  const { variant, law, readVectors } = lines.context;
  const degree = variant.order - 1;
  const atEnds = touchesEnds(lines, k);
  const [behind, ahead] = ENDS.map((end) => {
    const address = atEnds[end] ? lines.targetAddress(end) : lines.cellAddress(k + (2 * end - 1));
    return minus(readVectors(address, 0, law.variables), lines.cell(k).conserved);
  });
  const previous = asMatrix(
    readVectors(lines.polynomialAddress(position - 1), 0, law.variables * degree),
    degree,
  );
  return previous.map((y, v) => remainder(row, behind[v], ahead[v], y));
}

/** Forward elimination. The stored factors serve until a troubled cell, and again `settling` cells past it. */
function eliminateForward(lines: Lines): void {
  const { variant, law, settings, sizes, readVectors, storeVectors } = lines.context;
  const { scratch, overlap } = lines;
  const degree = variant.order - 1;
  const unknowns = law.variables * degree;
  const couplingBytes = sizes.coupling * sizes.vector;
  const zeros = times(unknowns, () => 0);
  storeVectors(lines.polynomialAddress(0 - overlap - 1), 0, zeros);

  const unsettled = variable('int', 0);
  // The next free place in a stack of fresh couplings, and the previous cell's there, or 0.
  const [top, previous] = [variable('int', scratch.couplings + couplingBytes), variable('int', 0)];
  const cursor = lines.cursor(0 - overlap, 1);
  loop(0 - overlap, lines.length + overlap, (position) => {
    const k = cursor();
    const y = lines.polynomialAddress(position);
    if (variant.implicit) prefetchRun(lines.bundle.couplings + k * couplingBytes, couplingBytes);
    if (variant.implicit || isCompact(variant)) {
      prefetchRun(lines.forwardAddress(k + FACTORS_AHEAD), sizes.forward * sizes.vector);
      prefetchRun(lines.faceAddress(k), FACE.size * sizes.vector);
    }
    const withStoredFactors = (): void => {
      const solved = isCompact(variant)
        ? remainders(lines, position, k, systemRow(lines, k)).map((right) =>
            applied(storedInverse(lines, k), right),
          )
        : remainders(lines, position, k, storedForwardRow(lines, k));
      storeVectors(y, 0, solved.flat());
      previous.set(0);
    };
    if (variant.reconstruction === 'cls') return withStoredFactors();

    const sigma = lines.cellValue(k, sizes.cell.sigma);
    const troubled = anyLane(sigma < 1);
    if (variant.implicit) {
      // σ is held, so it is already in the stored factors.
      const solved = variables(remainders(lines, position, k, storedForwardRow(lines, k)).flat());
      when(troubled, () => {
        const pulled = characteristicCweno(lines, k).flatMap((target) =>
          applied(storedPull(lines, k), target),
        );
        solved.set(plus(solved.get(), pulled));
      });
      return storeVectors(y, 0, solved.get());
    }
    const pull = cwenoPull(sigma);
    const remaining = troubled ? settings.settling : unsettled.get();
    const withFreshFactors = (): void => {
      when(previous.get() < 1, () => {
        storeVectors(scratch.couplings, 0, storedCoupling(lines, (k > 0 ? k : lines.length) - 1).flat());
        previous.set(scratch.couplings);
      });
      const row = withDiagonal(systemRow(lines, k), pull);
      const before = asMatrix(readVectors(previous.get(), 0, sizes.coupling), degree);
      const { pivotInverse, coupling } = eliminate(row, before, isSymmetric(variant));
      const place = top.get();
      storeVectors(place, 0, coupling.flat());
      const right = variables(remainders(lines, position, k, row).flat());
      when(troubled, () => right.set(plus(right.get(), scaled(pull, characteristicCweno(lines, k).flat()))));
      const solved = asMatrix(right.get(), degree).map((entries) => applied(pivotInverse, entries));
      storeVectors(y, 0, solved.flat());
      previous.set(place);
      top.set(place + couplingBytes);
      unsettled.set(remaining - 1);
    };
    when(remaining > 0, withFreshFactors, withStoredFactors);
    storeInt(scratch.refactored + 4 * position, previous.get());
  });
}

function substituteBack(lines: Lines): void {
  const { variant, law, sizes, readVectors } = lines.context;
  const degree = variant.order - 1;
  const unknowns = law.variables * degree;
  const last = lines.length + lines.overlap - 1;
  const ahead = variables(times(unknowns, () => 0));
  const cursor = lines.cursor(last, -1);
  const substitute = (position: number): void => {
    const k = cursor();
    const through = (coupling: Matrix): void => {
      const y = times(unknowns, (entry) => load(lines.polynomialAddress(position) + entry * sizes.vector));
      const next = asMatrix(ahead.get(), degree);
      ahead.set(asMatrix(y, degree).flatMap((entries, v) => reduced(entries, coupling, next[v])));
    };
    const fresh =
      variant.reconstruction === 'cls' || variant.implicit
        ? 0
        : readInt(lines.scratch.refactored + 4 * position);
    when(
      fresh > 0,
      () => through(asMatrix(readVectors(fresh, 0, sizes.coupling), degree)),
      () => through(storedCoupling(lines, k)),
    );
    when(position < lines.length, () => storeFaceStates(lines, position, asMatrix(ahead.get(), degree)));
  };
  loop(last, -1, substitute, -1);
}

export function reconstruct(lines: Lines): void {
  if (lines.context.variant.reconstruction === 'cweno') {
    loop(0, lines.length, (k) => storeFaceStates(lines, k, characteristicCweno(lines, k)));
  } else {
    eliminateForward(lines);
    substituteBack(lines);
  }
}
