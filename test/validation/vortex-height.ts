/**
 * The height of the viscous shock tube's main vortex, on `across` cells per unit length. The vortex is a bubble
 * of thin gas; its top is where density, followed straight up from the core, stops rising.
 */
export function mainVortexHeight({ rho }, across) {
  let core;
  for (let j = Math.round(0.05 * across); j < 0.15 * across; j++) {
    for (let i = Math.round(0.72 * across); i < 0.9 * across; i++) {
      if (!(rho[core] <= rho[j * across + i])) core = j * across + i;
    }
  }
  let top = core;
  while (rho[top + across] > rho[top]) top += across;
  const [below, at, above] = [rho[top - across], rho[top], rho[top + across]];
  return (Math.floor(top / across) + 0.5 + (above - below) / (2 * (2 * at - above - below))) / across;
}
