// The paper's formulas as printed. They share nothing with the solver.
const { sin, cos } = Math;

export const interface3 =
  ([W1, W2]) =>
  (k) => {
    const n = [2 * (W1 + 3 * W2 + 9 * W1 * W2), W1 - 6 * (1 + 4 * W1) * W2, 6 * W1 * W2];
    const d = [-9 * (W1 + W2 + 12 * W1 * W2), 8 * W1 * (18 * W2 - 1), -(W1 + 9 * (4 * W1 - 1) * W2)];
    return {
      re: (-6 * sin(k) * cosines(n, k)) / cosines(d, k),
      im: (576 * W1 * W2 * sin(k / 2) ** 6) / cosines(d, k),
    };
  };

export const cell3 =
  ([W1, W2]) =>
  (k) => {
    const n4 = -4 * W1 ** 2 - (5 * W2 + 157 / 24) * W1 - (39 * W2 + 8) / 6;
    const n5 = 2 * W1 ** 2 + (4 * W2 + 4 / 3) * W1 + 4 * W2 + 1 / 6;
    const n6 = -W1 * (W2 + 1 / 24) - W2 / 2;
    const n8 = 24 * W1 ** 2 + 3 * (8 * W2 + 5) * W1 + 12 * W2 + 2;
    const n9 = -12 * W2 - W1 * (24 * W2 + 1);
    const d4 = -4 * W1 ** 2 - (6 * W2 + 5) * W1 - 4 * W2 - 1;
    const d = cosines([d4, 4 * W1 ** 2 + (8 * W2 + 1) * W1 + 4 * W2, -2 * W1 * W2], k);
    return {
      re: (n4 * sin(k) + n5 * sin(2 * k) + n6 * sin(3 * k)) / d,
      im: ((2 / 3) * sin(k / 2) ** 4 * (n8 + n9 * cos(k))) / d,
    };
  };

/** The printed real part has a slip in n13, so only the imaginary part serves. */
export const interface5Dissipation =
  ([W1, W2, W3, W4]) =>
  (k) => {
    const w = 3600 * W2 * W3 * W4;
    const d = [
      5 * (w + W1 * (1840 * W3 * W4 + W2 * (505 * W4 + W3 * (100800 * W4 + 571)))),
      -4 * (w + W1 * (25 * (80 * W3 + W2 * (8064 * W3 - 5)) * W4 - 871 * W2 * W3)),
      4 * (W1 * (202 * W2 * W3 + 25 * (W2 * (4032 * W3 - 25) - 32 * W3) * W4) - w),
      4 * (w + W1 * (13 * W2 * W3 - 25 * (5 * W2 + 16 * (72 * W2 - 1) * W3) * W4)),
      W1 * (400 * W3 * W4 + W2 * (W3 + 25 * (576 * W3 - 1) * W4)) - w,
    ];
    return { im: (-3686400 * W1 * W2 * W3 * W4 * sin(k / 2) ** 10) / cosines(d, k) };
  };

function cosines(coefficients, k) {
  return coefficients.reduce((sum, coefficient, n) => sum + coefficient * cos(n * k), 0);
}

/** The fifth-order blocks on a uniform grid. M(−1) is the transpose of M(1). */
function printedBlocks([W1, W2, W3, W4]) {
  const [odd, even] = [1.5 * W1 + 1 / 8, W1 + 12 * W2 + 1 / 60];
  const own = [
    [2 * W1 + 1 / 2, 0, odd, 0],
    [0, 2 * W1 + 8 * W2 + 1 / 18, 0, even],
    [odd, 0, (9 * W1) / 8 + 18 * W2 + 72 * W3 + 1 / 32, 0],
    [0, even, 0, W1 / 2 + 18 * W2 + 288 * W3 + 1152 * W4 + 1 / 200],
  ];
  const [m23, m24] = [-0.75 * W1 + 6 * W2 + 1 / 48, W1 / 2 - 6 * W2 - 1 / 120];
  const m34 = (3 * W1) / 8 + 72 * W3 - 9 * W2 - 1 / 160;
  const next = [
    [1 / 4 - W1, W1 - 1 / 12, 1 / 16 - 0.75 * W1, W1 / 2 - 1 / 40],
    [1 / 12 - W1, W1 - 4 * W2 - 1 / 36, m23, m24],
    [1 / 16 - 0.75 * W1, -m23, (-9 * W1) / 16 + 9 * W2 - 36 * W3 + 1 / 64, m34],
    [1 / 40 - W1 / 2, m24, -m34, W1 / 4 + 144 * W3 - 9 * W2 - 576 * W4 - 1 / 400],
  ];
  return { own, next };
}

/** Solves the complex system as a real one of twice the size; it is positive definite, so needs no pivoting. */
export const fromPrintedMatrices = (weights) => (k) => {
  const { own, next } = printedBlocks(weights);
  const re = own.map((row, r) => row.map((entry, c) => entry + cos(k) * (next[r][c] + next[c][r])));
  const im = own.map((row, r) => row.map((_, c) => sin(k) * (next[r][c] - next[c][r])));
  const [bRe, bIm] = [
    [0, (cos(k) - 1) / 3, 0, (cos(k) - 1) / 10],
    [sin(k), 0, sin(k) / 4, 0],
  ];
  let rows = [
    ...re.map((row, r) => [...row, ...im[r].map((entry) => -entry), bRe[r]]),
    ...re.map((row, r) => [...im[r], ...row, bIm[r]]),
  ];
  for (let p = 0; p < 8; p++) {
    const pivot = rows[p].map((entry) => entry / rows[p][p]);
    rows = rows.map((row, r) => (r === p ? pivot : row.map((entry, c) => entry - row[p] * pivot[c])));
  }
  const atFace = (first) =>
    [1 / 2, 1 / 6, 1 / 8, 1 / 20].reduce((sum, phi, j) => sum + phi * rows[first + j][8], 0);
  const [faceRe, faceIm] = [1 + atFace(0), atFace(4)];
  return { re: faceRe * sin(k) + faceIm * (1 - cos(k)), im: faceIm * sin(k) - faceRe * (1 - cos(k)) };
};
