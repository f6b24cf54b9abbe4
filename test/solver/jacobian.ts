// The Jacobian that the line solves assemble, beside finite differences of the residual itself.
import { seededRandom } from '../../solver/formula/random.ts';
import { blocksStride } from '../../solver/context/newton-layout.kernel.ts';
import { hasSources } from '../../solver/context/variant.ts';
import { flow, start } from './support.ts';

const STEADY = 'time={ steady: {} }';
const SMALL_AIRFOIL = ['mesh.cells=[32,12]', 'mesh.farfield=10'];

/** Cases that have every flux, boundary and held term of inviscid flow between them. */
export const INVISCID_JACOBIANS = {
  'Transonic airfoil, Roe': ['naca0012', SMALL_AIRFOIL],
  'The same on a C-grid, HLLC': ['naca0012', [...SMALL_AIRFOIL, 'mesh.topology=C', 'scheme.flux=hllc']],
  'The same, Rusanov': ['naca0012', [...SMALL_AIRFOIL, 'scheme.flux=rusanov']],
  'Bow shock at Mach 8': ['cylinder', ['mesh.cells=[60,12]', 'constants.M=8']],
  'Nozzle with an inlet and an outlet': ['nozzle', ['mesh.cells=[24,4]']],
  'Axisymmetric nozzle': ['rocket-nozzle', ['mesh.cells=[30,8]']],
  'Cylinder at Mach 0.01': [flow('cyl-lowmach'), [STEADY, 'constants.M=0.01', 'mesh.cells=[24,12]']],
};

/** J·v from the blocks, and from central differences. `vectorOf` is given the state, and `prepare` the simulation. */
async function products(source, sets, { isFirstOrder, prepare, vectorOf, backend }) {
  const simulation = await start(source, sets, { backend });
  try {
    prepare(simulation);
    const { newton, residual } = simulation.marcher;
    const { plan, map, arena } = residual.discretisation;
    const { settings, paddedCells, variant } = map;
    const { count, stride } = variant.state;
    const slots = variant.dimensions * paddedCells;
    newton.begin(isFirstOrder);
    residual.overLines('linearise');
    if (hasSources(variant)) residual.overCells('lineariseSources');
    const blocks = arena.doublesAt(settings.blocks, blocksStride(variant) * slots);
    const [behind, ahead] = [settings.behind, settings.ahead].map((table) => arena.intsAt(table, slots));
    const base = Float64Array.from(newton.state);
    const vector = vectorOf(base, stride);

    const bySlots = (of) =>
      Array.from({ length: count }, (_, row) =>
        Array.from({ length: plan.cells }, (_, cell) =>
          [cell, cell + paddedCells].reduce((sum, slot) => sum + of(slot, cell, row), 0),
        ),
      );
    const assembled = bySlots((slot, cell, row) => {
      let sum = 0;
      [behind[slot], cell, ahead[slot]].forEach((other, block) => {
        const first = blocksStride(variant) * slot + (block * count + row) * count;
        for (let k = 0; k < count; k++) sum += blocks[first + k] * vector[stride * other + k];
      });
      return sum;
    });
    const [above, below] = [1, -1].map((sign) => {
      newton.state.set(base.map((value, k) => value + sign * vector[k]));
      residual.evaluate(newton.current, 0);
      const inflows = arena.doublesAt(settings.residual, stride * slots);
      return bySlots((slot, _, row) => -inflows[stride * slot + row]);
    });
    const differenced = above.map((values, row) =>
      values.map((value, cell) => (value - below[row][cell]) / 2),
    );
    return { assembled, differenced };
  } finally {
    await simulation.close();
  }
}

const norm = (values) => Math.hypot(...values);
const gap = (a, b) => norm(a.map((value, k) => value - b[k])) / norm(b);

/** The largest relative gap in any equation, at first order, for a random change of a flow that is on its way. */
export async function inviscidJacobianGap(source, sets, backend) {
  const random = seededRandom(1);
  const { assembled, differenced } = await products(source, sets, {
    backend,
    isFirstOrder: true,
    prepare(simulation) {
      while (simulation.progress.newton.firstOrder || simulation.progress.steps < 1) simulation.step();
    },
    vectorOf: (state, stride) =>
      state.map((value, k) => {
        const [rho, , , energy] = state.subarray(k - (k % stride));
        const isMomentum = k % stride === 1 || k % stride === 2;
        return 1e-8 * (random() - 0.5) * (isMomentum ? Math.sqrt(rho * energy) : value);
      }),
  });
  return Math.max(...assembled.map((values, row) => gap(values, differenced[row])));
}

/**
 * The blocks take viscous gradients from two cells alone, so they match the residual only for a smooth change.
 * This is the gap in what viscosity adds, for a wave of velocity and temperature in a periodic box.
 */
export async function viscousJacobianGap(cells, backend) {
  const box = (viscosity) => ({
    physics: { equations: 'navier-stokes', viscosity },
    mesh: { generator: 'box', cells: [4, cells] },
    initial: { rho: 1, u: 0.1, p: 1 },
    boundaries: [{ side: ['imin', 'imax', 'jmin', 'jmax'], type: 'periodic' }],
    time: { steady: {} },
  });
  const wave = (cell) => 1e-6 * Math.sin((2 * Math.PI * (Math.floor(cell / 4) + 0.5)) / cells);
  const [thin, thick] = await Promise.all(
    [1, 2].map((viscosity) =>
      products(box(viscosity), [], {
        backend,
        isFirstOrder: false,
        prepare() {},
        vectorOf: (state, stride) => state.map((_, k) => (k % stride ? wave(Math.floor(k / stride)) : 0)),
      }),
    ),
  );
  const added = (kind, row) => thick[kind][row].map((value, cell) => value - thin[kind][row][cell]);
  return Math.max(...[1, 2, 3].map((row) => gap(added('assembled', row), added('differenced', row))));
}
