/** A view that has not moved for this long has come to rest. */
const SETTLE_MS = 90;
let movedAt = -Infinity;

/** Called whenever any picture's camera is moved. */
export function noteMovement(): void {
  movedAt = performance.now();
}

/** How long to hold back heavy work so that it does not make a pan or zoom stutter; 0 when at rest. */
export function untilSettled(settle = SETTLE_MS): number {
  return Math.max(movedAt + settle - performance.now(), 0);
}
