/** The powers of ten that a double holds exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, n) => Number(`1e${n}`));
const LARGEST_POWER = 22;
const SPLITTER = 2 ** 27 + 1;
/** Far above the error of the two-double arithmetic below, far below half a unit in the last place. */
const DOUBT = 2 ** -90;

/** Digits that fit a double as a whole number. */
export const EXACT_DIGITS = 15;

/** a·b − product, exactly (Dekker). */
function productError(a: number, b: number, product: number): number {
  const aScaled = SPLITTER * a;
  const aHigh = aScaled - (aScaled - a);
  const bScaled = SPLITTER * b;
  const bHigh = bScaled - (bScaled - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/**
 * The double nearest to (head·10^tailDigits + tail)·10^exponent, or NaN in the rare case that this
 * short cut cannot be sure of it. It spares making a string of every number.
 */
export function nearestDouble(head: number, tail: number, tailDigits: number, exponent: number): number {
  if (head === 0) return 0;
  if (tailDigits === 0 && Math.abs(exponent) <= LARGEST_POWER) {
    return exponent < 0 ? head / POWERS[-exponent] : head * POWERS[exponent];
  }
  if (tailDigits > EXACT_DIGITS || Math.abs(exponent) > 200) return NaN;

  const shifted = head * POWERS[tailDigits];
  let high = shifted + tail;
  let low = tail - (high - shifted) + productError(head, POWERS[tailDigits], shifted);
  for (let left = Math.abs(exponent); left > 0; left -= LARGEST_POWER) {
    const power = POWERS[Math.min(left, LARGEST_POWER)];
    if (exponent > 0) {
      const product = high * power;
      low = low * power + productError(high, power, product);
      high = product;
    } else {
      const quotient = high / power;
      const back = quotient * power;
      low = (high - back - productError(quotient, power, back) + low) / power;
      high = quotient;
    }
  }
  const doubt = high * DOUBT;
  const above = high + (low + doubt);
  return above === high + (low - doubt) ? above : NaN;
}
