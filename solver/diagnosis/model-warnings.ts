// Models and fluxes that are asked for a flow which they are known to get wrong.
import { proposedYPlus } from '../case/wall-spacing.ts';
import { quote } from '../formula/suggest.ts';
import type { Problem, Warning } from '../problem.ts';
import { oncomingStream, type Oncoming } from './oncoming.ts';
import { along, bodiesIn, isWall, lengthOf, outlineOf, type OutlineFace } from './outline.ts';
import { rounded } from './wording.ts';

type Finder = (problem: Problem, stream: Oncoming, outline: OutlineFace[]) => Warning[];

/** A quiet boundary layer stays laminar up to about this Reynolds number. */
const TRANSITION = 5e5;
/** A weaker bow shock grows no carbuncle. */
const STRONG_SHOCK_MACH = 1.5;
const HYPERSONIC_MACH = 5;
/** Of a wall that turns the stream by 60°, which no attached shock can. */
const BLUNT_SINE = Math.sin(Math.PI / 3);
/** So that a number which was given as a limit is not put on either side of it by round-off. */
const SLACK = 1 + 1e-3;

const isNoSlip = ({ condition }: OutlineFace): boolean => condition.type === 'no-slip-wall';

const laminarLayer: Finder = ({ physics, wording }, { direction, unitReynolds }, outline) => {
  const nodes = outline.filter(isNoSlip).flatMap(({ ends }) => ends);
  if (physics.equations !== 'rans' || wording.hasLaminarZone || nodes.length === 0) return [];
  // A duct is turbulent at a far lower Reynolds number. It has neither a body nor a far field alongside.
  const isAlongside = ({ condition, normal }: OutlineFace): boolean =>
    condition.type === 'farfield' && Math.abs(along(normal, direction)) < Math.SQRT1_2;
  if (!outline.some(isAlongside) && bodiesIn(outline, direction).length === 0) return [];
  const reynolds = unitReynolds * lengthOf(nodes);
  if (SLACK * reynolds >= TRANSITION) return [];
  const reason = `The Reynolds number on the length of the walls is only ${reynolds.toExponential(1).replace('+', '')}, where much of a real boundary layer is laminar. The model takes it as turbulent from its start, so friction, drag and separation can be far off. Say where it is laminar with physics.laminar, which is 0 for a layer that is tripped.`;
  return [{ key: 'physics.equations', reason }];
};

const carbuncle: Finder = ({ scheme }, { direction, mach }, outline) => {
  if (scheme.flux !== 'hllc' || mach <= SLACK * STRONG_SHOCK_MACH) return [];
  const nose = outline.find((face) => isWall(face) && -along(face.normal, direction) > BLUNT_SINE);
  if (!nose) return [];
  const reason = `At Mach ${rounded(mach)} a bow shock stands ahead of ${quote(nose.condition.name)}, and the hllc flux has no cure for the carbuncle there: pressure and heating at the nose can be several per cent off, and more in a run in time. Use the roe flux, which has one.`;
  return [{ key: 'scheme.flux', reason }];
};

const hypersonicStrain: Finder = ({ physics }, { mach }, outline) => {
  if (physics.equations !== 'rans' || physics.turbulence !== 'sst') return [];
  if (SLACK * mach < HYPERSONIC_MACH || !outline.some(isNoSlip)) return [];
  const reason = `At Mach ${rounded(mach)} the sst model makes turbulence from the strain in shocks, and has no correction for a hypersonic boundary layer: its peak heating can be 40 % above that of sst-v. Use sst-v, or compare the two.`;
  return [{ key: 'physics.turbulence', reason }];
};

/** The `yPlus` from which the wall is sure to be too coarse for a model. */
const COARSE_Y_PLUS = { sa: 10, sst: 2, 'sst-v': 2 };

export function coarseWall({ physics, wording: { yPlus = 0 } }: Problem): Warning[] {
  if (physics.equations !== 'rans' || yPlus < COARSE_Y_PLUS[physics.turbulence]) return [];
  const reason = `A mesh.yPlus of ${rounded(yPlus)} is too coarse for the ${physics.turbulence} model, which is solved down to the wall with no wall functions. Use ${proposedYPlus(physics.turbulence)}.`;
  return [{ key: 'mesh.yPlus', reason }];
}

export function unsuitedModels(problem: Problem): Warning[] {
  if (problem.physics.equations !== 'rans' && problem.scheme.flux !== 'hllc') return [];
  const outline = outlineOf(problem);
  const stream = oncomingStream(problem, outline);
  if (!stream) return [];
  return [laminarLayer, carbuncle, hypersonicStrain].flatMap((find) => find(problem, stream, outline));
}
