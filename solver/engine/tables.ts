// Fills the arena with a mesh's geometry and a case's numbers.
import { gasOf } from '../equations/euler.kernel.ts';
import { AXES } from '../grid/block-geometry.ts';
import { girthAt } from '../grid/cell-shape.ts';
import type { Line } from '../grid/lines.ts';
import type { Problem } from '../problem.ts';
import { distanceFinder, wallSegments } from '../grid/boundary-distance.ts';
import { BUNDLE, FACE, GHOSTS, sizesOf, SPACING } from '../context/layout.kernel.ts';
import type { Arena } from './arena.ts';
import { countedWidths, SPACING_MARGIN, type Bundle } from './bundles.ts';
import type { Discretisation } from './discretisation.ts';
import { writeStepShares } from './local-steps.ts';
import { writeSponges } from './sponges.ts';
import { leastDampings } from './wall-ends.ts';

/** The wall distance where there is no wall. */
const NO_WALL = 1e15;

function writeNumbers(arena: Arena, { physics, scheme }: Problem): void {
  const [w1, w2, w3, w4] = scheme.weights;
  arena.set({ w1, w2, w3, w4, inverseThreshold: 1 / scheme.threshold, soundShare: scheme.soundShare });
  if (physics.equations === 'advection')
    return arena.set({ velocityX: physics.velocity[0], velocityY: physics.velocity[1] });
  const { gamma, gasConstant } = physics;
  arena.set({ ...gasOf(gamma), gasConstant });
  if (physics.equations === 'euler') return;
  const { viscosity: mu, prandtl } = physics;
  arena.set({
    viscosity:
      mu.law === 'constant' ? mu.value : (mu.value * (mu.temperature + mu.constant)) / mu.temperature ** 1.5,
    sutherlandConstant: mu.law === 'constant' ? 0 : mu.constant,
    conductivityRatio: (gamma * gasConstant) / ((gamma - 1) * prandtl),
    diffusivityRatio: Math.max(4 / 3, gamma / prandtl),
  });
  if (physics.equations === 'rans')
    arena.set({ eddyConductivityRatio: (gamma * gasConstant) / ((gamma - 1) * physics.turbulentPrandtl) });
}

/** A ghost beyond a boundary mirrors a cell's width; on a closed line it is a cell from the other end. */
function cellBehindGhost(k: number, { length, ends }: Line): number {
  if (!ends) return ((k % length) + length) % length;
  return k < 0 ? Math.min(-1 - k, length - 1) : k < length ? k : Math.max(2 * length - 1 - k, 0);
}

/** One lane of a bundle's tables, from the line that `plan.walk` has just walked. */
function writeLane(discretisation: Discretisation, { descriptor }: Bundle, line: Line, lane: number): void {
  const { plan, map, arena } = discretisation;
  const { walk } = plan;
  const { lanes, uniform, equations, axisymmetric } = map.variant;
  const { doubles, ints } = arena;
  const put = (table: number, vector: number, value: number): void =>
    void (doubles[table / 8 + vector * lanes + lane] = value);
  for (let k = 0; k < line.length; k++) {
    ints[descriptor.cells / 4 + k * lanes + lane] = walk.cell[k];
    ints[descriptor.slots / 4 + k * lanes + lane] = walk.cell[k] + walk.axis[k] * map.paddedCells;
  }
  for (let k = 0; k <= (descriptor.faceStride ? line.length : 0); k++) {
    const area = Math.sqrt(walk.faceX[k] ** 2 + walk.faceY[k] ** 2);
    // A face collapsed to a point carries nothing, but its flux must still be a number.
    const from = area > 0 ? k : k === 0 ? 1 : k - 1;
    const size = area || Math.hypot(walk.faceX[from], walk.faceY[from]);
    put(descriptor.faces, k * FACE.size + FACE.normal, walk.faceX[from] / size);
    put(descriptor.faces, k * FACE.size + FACE.normal + 1, walk.faceY[from] / size);
    put(descriptor.faces, k * FACE.size + FACE.area, area * girthAt(axisymmetric, walk.faceHeight[k]));
  }
  if (!uniform && descriptor.ownsFactors) {
    const widths = countedWidths(plan, line);
    for (let k = 0; k < line.length + SPACING_MARGIN; k++) {
      put(descriptor.spacing, k * SPACING.size + SPACING.width, widths[cellBehindGhost(k - GHOSTS, line)]);
    }
  }
  if (equations !== 'navier-stokes') return;
  const { viscousFace, turbulent } = sizesOf(map.variant);
  const dampings = turbulent ? leastDampings(discretisation, line.length) : [];
  for (let k = 0; k <= line.length; k++) {
    const keep = (field: number, value: number): void =>
      put(descriptor.viscousFaces, k * viscousFace.size + field, value);
    const [left, right] = [cellBehindGhost(k - 1, line), cellBehindGhost(k, line)];
    keep(viscousFace.leftWidth, walk.width[left]);
    keep(viscousFace.inverseSpan, 1 / (walk.width[left] + walk.width[right]));
    if (turbulent) keep(viscousFace.leastDamping, dampings[k]);
    if (turbulent)
      [walk.spanX, walk.spanY].forEach((span, axis) =>
        keep(viscousFace.across + axis, (span[left] + span[right]) / 2),
      );
    if (!axisymmetric) continue;
    keep(viscousFace.planeArea, Math.hypot(walk.faceX[k], walk.faceY[k]));
    keep(viscousFace.inverseRadius, walk.faceHeight[k] > 0 ? 1 / walk.faceHeight[k] : 0);
  }
}

/** The slots of the line that `plan.walk` has just walked. */
function writeSlots({ plan, map, arena }: Discretisation, line: Line, senses: Int8Array): void {
  const { cell, axis, sense, faceX, faceY, faceHeight } = plan.walk;
  const { settings } = map;
  const { doubles, ints } = arena;
  const last = line.length - 1;
  for (let k = 0; k <= last; k++) {
    const slot = cell[k] + axis[k] * map.paddedCells;
    const behind = cell[k > 0 ? k - 1 : line.ends ? 0 : last];
    const ahead = cell[k < last ? k + 1 : line.ends ? last : 0];
    ints[settings.behind / 4 + slot] = behind;
    ints[settings.ahead / 4 + slot] = ahead;
    const [first, second] = [
      girthAt(map.variant.axisymmetric, faceHeight[k]),
      girthAt(map.variant.axisymmetric, faceHeight[k + 1]),
    ];
    doubles[settings.faceX / 8 + slot] = (first * faceX[k] + second * faceX[k + 1]) / 2;
    doubles[settings.faceY / 8 + slot] = (first * faceY[k] + second * faceY[k + 1]) / 2;
    if (!map.variant.gauss) continue;
    senses[slot] = sense[k];
    const weight = line.ends && (k === 0 || k === last) ? 1 : 0.5;
    doubles[settings.differenceWeight / 8 + slot] = weight;
    // On physical widths the reconstruction itself accounts for the change of area.
    if (plan.uneven.has(line)) continue;
    const volume = (of: number): number => doubles[settings.volume / 8 + of];
    const slope = (weight * (volume(ahead) - volume(behind))) / volume(cell[k]);
    doubles[settings.areaSlope / 8 + slot] = Math.abs(slope) < 1 ? slope / 12 : 0;
  }
}

/** How each face vector changes from the face's midpoint to the Gauss point ahead on the crossing line. */
function writeTurns({ map, arena, shape }: Discretisation, senses: Int8Array): void {
  const { paddedCells, settings } = map;
  shape.forEachCell((cell, geometry) => {
    for (const axis of AXES) {
      const edge = axis === 0 ? 2 : 0;
      const factor = (geometry.turn(axis) * senses[cell] * senses[cell + paddedCells]) / (2 * Math.sqrt(12));
      const slot = cell + axis * paddedCells;
      arena.doubles[settings.turnX / 8 + slot] = factor * (shape.bendY[edge] + shape.bendY[edge + 1]);
      arena.doubles[settings.turnY / 8 + slot] = -factor * (shape.bendX[edge] + shape.bendX[edge + 1]);
    }
  });
}

/** For the line solves: each cell's slot in the other direction, and its two neighbours there. */
function writeCrossings({ map, arena: { ints } }: Discretisation): void {
  const { paddedCells, settings, variant } = map;
  for (const { descriptor } of map.bundles) {
    for (let at = 0; at < descriptor.length * variant.lanes; at++) {
      const cross = (ints[descriptor.slots / 4 + at] + paddedCells) % (2 * paddedCells);
      ints[descriptor.crossSlots / 4 + at] = cross;
      ints[descriptor.besideBehind / 4 + at] = ints[settings.behind / 4 + cross];
      ints[descriptor.besideAhead / 4 + at] = ints[settings.ahead / 4 + cross];
    }
  }
}

/** Lanes past the last cell have no volume, and a radius and a wall distance of 1, so that their terms are numbers. */
function writeCells({
  plan: { problem },
  map: { settings, variant, paddedCells },
  arena,
  shape,
}: Discretisation): void {
  const { doubles } = arena;
  if (variant.axisymmetric) arena.doublesAt(settings.inverseRadius, paddedCells).fill(1);
  shape.forEachCell((cell) => {
    const radius = variant.axisymmetric ? shape.centroidHeight() : 0;
    if (variant.axisymmetric) doubles[settings.inverseRadius / 8 + cell] = 1 / radius;
    const volume = shape.area * girthAt(variant.axisymmetric, radius);
    doubles[settings.volume / 8 + cell] = volume;
    doubles[settings.inverseVolume / 8 + cell] = 1 / volume;
  });
  const { turbulence } = problem;
  if (!turbulence) return;
  const distanceTo = distanceFinder(wallSegments(problem));
  const distances = arena.doublesAt(settings.wallDistance, paddedCells).fill(1);
  shape.forEachCell((cell) => {
    shape.locate(0.5, 0.5);
    distances[cell] = Math.min(distanceTo(shape.x, shape.y), NO_WALL);
    doubles[settings.producing / 8 + cell] = turbulence.laminar(shape.x, shape.y, 0) ? 0 : 1;
  });
}

export function writeTables(discretisation: Discretisation): void {
  const { plan, map, arena } = discretisation;
  const { settings, variant, paddedCells } = map;
  arena.set(settings);
  writeNumbers(arena, plan.problem);
  writeCells(discretisation);
  for (let direction = 0; direction < variant.dimensions; direction++) {
    const slots = (array: number): Float64Array =>
      arena.doublesAt(array + 8 * direction * paddedCells, paddedCells);
    slots(settings.sigma)
      .fill(1)
      .fill(variant.reconstruction === 'cweno' ? 0 : 1, 0, plan.cells);
    slots(settings.faceX).fill(1, plan.cells);
  }
  const senses = new Int8Array(variant.gauss ? 2 * paddedCells : 0);
  map.bundles.forEach((bundle, index) => {
    arena.write(BUNDLE, settings.bundles + index * BUNDLE.bytes, bundle.descriptor);
    for (let lane = 0; lane < variant.lanes; lane++) {
      const line = bundle.lines[Math.min(lane, bundle.lines.length - 1)];
      if (lane < bundle.lines.length) {
        plan.walk.along(line);
        writeSlots(discretisation, line, senses);
      }
      writeLane(discretisation, bundle, line, lane);
    }
  });
  if (variant.gauss) writeTurns(discretisation, senses);
  if (variant.implicit && variant.dimensions === 2) writeCrossings(discretisation);
  for (const { address, bundles } of map.colours) arena.ints.set(bundles, address / 4);
  if (variant.sponge) writeSponges(discretisation);
  if (variant.localSteps) writeStepShares(discretisation);
}
