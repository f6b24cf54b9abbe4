/** The edge between `inside`, where `holds` is true, and `outside`. Returns a point that is inside. */
export function bisect(
  holds: (x: number) => boolean,
  inside: number,
  outside: number,
  tolerance: number,
): number {
  while (Math.abs(outside - inside) > tolerance) {
    const middle = (inside + outside) / 2;
    if (holds(middle)) inside = middle;
    else outside = middle;
  }
  return inside;
}

export interface Peak {
  at: number;
  value: number;
}

const GOLDEN = (Math.sqrt(5) - 1) / 2;

function goldenSection(f: (x: number) => number, low: number, high: number, tolerance: number): Peak {
  const trial = (at: number): Peak => ({ at, value: f(at) });
  let [left, right] = [trial(high - GOLDEN * (high - low)), trial(low + GOLDEN * (high - low))];
  while (high - low > tolerance) {
    if (left.value > right.value) {
      [high, right] = [right.at, left];
      left = trial(high - GOLDEN * (high - low));
    } else {
      [low, left] = [left.at, right];
      right = trial(low + GOLDEN * (high - low));
    }
  }
  return left.value > right.value ? left : right;
}

/** The local maxima of `f` on (low, high], in order: found among even samples, then sharpened. */
export function peaks(f: (x: number) => number, low: number, high: number, samples: number): Peak[] {
  const step = (high - low) / samples;
  const values = Array.from({ length: samples }, (_, n) => f(low + (n + 1) * step));
  return values.flatMap((value, n) => {
    if (value <= values[n - 1] || value < values[n + 1]) return [];
    const at = low + (n + 1) * step;
    const sharp = goldenSection(f, at - step, Math.min(at + step, high), 1e-4 * step);
    return sharp.value > value ? sharp : { at, value };
  });
}

export function highest(f: (x: number) => number, low: number, high: number, samples: number): Peak {
  return peaks(f, low, high, samples).reduce((best, peak) => (peak.value > best.value ? peak : best));
}
