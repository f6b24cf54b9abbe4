/** A gas state; `u` is the velocity along the tube and `v` the one across it. */
export interface GasState {
  rho: number;
  u: number;
  v: number;
  p: number;
}

export interface RiemannSolution {
  /** Pressure between the two outer waves; 0 if they leave a vacuum. */
  starPressure: number;
  /** Speed of the contact; across a vacuum, the mean of its two edges. */
  starVelocity: number;
  /** The state on the ray x / t = `speed`. */
  sample(speed: number): GasState;
}

const isVacuum = (state: GasState): boolean => state.rho === 0;
const mirror = (state: GasState): GasState => ({ ...state, u: 0 - state.u });
const soundSpeed = (state: GasState, gamma: number): number => Math.sqrt((gamma * state.p) / state.rho);

/** The fall in velocity across a left-going wave that takes `state` to pressure p. */
function velocityFall(state: GasState, p: number, gamma: number): number {
  if (p > state.p) {
    return (p - state.p) * Math.sqrt(2 / (state.rho * ((gamma + 1) * p + (gamma - 1) * state.p)));
  }
  return ((2 * soundSpeed(state, gamma)) / (gamma - 1)) * ((p / state.p) ** ((gamma - 1) / (2 * gamma)) - 1);
}

/** The root of a rising function, by bisection on log p: safe at any pressure ratio and in any units. */
function findPressure(mismatch: (p: number) => number, guess: number): number {
  let [low, high] = [guess, guess];
  while (mismatch(high) < 0) high *= 4;
  while (mismatch(low) > 0 && low > 1e-300) low /= 4;
  for (;;) {
    const middle = Math.sqrt(low) * Math.sqrt(high);
    if (!(low < middle && middle < high)) return middle;
    if (mismatch(middle) > 0) high = middle;
    else low = middle;
  }
}

/** The solution left of the contact, behind which pressure and velocity are p and u. */
function sampleLeft(outer: GasState, p: number, u: number, speed: number, gamma: number): GasState {
  const c = soundSpeed(outer, gamma);
  const ratio = p / outer.p;
  if (ratio > 1) {
    const shockSpeed = outer.u - c * Math.sqrt(((gamma + 1) * ratio + gamma - 1) / (2 * gamma));
    const compression = ((gamma + 1) * ratio + gamma - 1) / ((gamma - 1) * ratio + gamma + 1);
    return speed < shockSpeed ? outer : { rho: outer.rho * compression, u, v: outer.v, p };
  }
  if (speed <= outer.u - c) return outer;
  const tailSpeed = u - c * ratio ** ((gamma - 1) / (2 * gamma));
  if (speed >= tailSpeed) return { rho: outer.rho * ratio ** (1 / gamma), u, v: outer.v, p };
  const fanSound = Math.max((2 * c + (gamma - 1) * (outer.u - speed)) / (gamma + 1), 0);
  const expansion = (fanSound / c) ** (2 / (gamma - 1));
  return { rho: outer.rho * expansion, u: speed + fanSound, v: outer.v, p: outer.p * expansion ** gamma };
}

/**
 * The exact solution for a perfect gas (Toro, Riemann Solvers and Numerical Methods for Fluid Dynamics,
 * chapter 4). A side with rho = 0 is a vacuum.
 */
export function solveRiemann(left: GasState, right: GasState, gamma: number): RiemannSolution {
  const mirrored = mirror(right);
  /** The velocity of the contact that each side would have at pressure p. */
  const fromLeft = (p: number): number => left.u - velocityFall(left, p, gamma);
  const fromRight = (p: number): number => right.u + velocityFall(right, p, gamma);

  const hasVacuum = isVacuum(left) || isVacuum(right) || fromLeft(0) <= fromRight(0);
  const p = hasVacuum ? 0 : findPressure((trial) => fromRight(trial) - fromLeft(trial), left.p);
  const edges = [isVacuum(left) ? [] : [fromLeft(p)], isVacuum(right) ? [] : [fromRight(p)]].flat();
  const u = edges.reduce((mean, edge) => mean + edge / edges.length, 0);
  const [leftEdge, rightEdge] = hasVacuum ? [edges[0], edges[edges.length - 1]] : [u, u];

  return {
    starPressure: p,
    starVelocity: u,
    sample(speed) {
      if (!isVacuum(left) && speed <= leftEdge) return sampleLeft(left, p, leftEdge, speed, gamma);
      if (!isVacuum(right) && speed >= rightEdge) {
        return mirror(sampleLeft(mirrored, p, -rightEdge, -speed, gamma));
      }
      // Velocity means nothing in a vacuum; this choice joins the fans without a jump.
      return { rho: 0, u: Math.min(Math.max(speed, leftEdge ?? 0), rightEdge ?? 0), v: 0, p: 0 };
    },
  };
}
