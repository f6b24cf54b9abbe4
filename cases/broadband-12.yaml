version: 1
title: Broadband sound, k0 = 12
description: >-
  A packet of weak sound waves, strongest at 12 waves per unit length, so that much of its energy has fewer
  than eight cells to a wavelength.
constants:
  k0: 12
  epsilon: 0.001
  z: (gamma - 1) / (2*gamma)
  # With w the speed of sound over its mean, the gas moves at a + (b - c0)*w and the wave at a + b*w.
  c0: sqrt(gamma)
  a: 1 - 2*c0 / (gamma - 1)
  b: c0 * (gamma + 1) / (gamma - 1)
spectra:
  noise: { modes: 64, amplitude: sqrt((k/k0)^4 * exp(-2*(k/k0)^2)), seed: 1 }
definitions:
  # A simple wave: w keeps its value along characteristics. Each line traces them back more closely.
  w1: (1 + epsilon*noise(x - t*(a + b)))^z
  w2: (1 + epsilon*noise(x - t*(a + b*w1)))^z
  w3: (1 + epsilon*noise(x - t*(a + b*w2)))^z
  w4: (1 + epsilon*noise(x - t*(a + b*w3)))^z
  w5: (1 + epsilon*noise(x - t*(a + b*w4)))^z
  w6: (1 + epsilon*noise(x - t*(a + b*w5)))^z
  w7: (1 + epsilon*noise(x - t*(a + b*w6)))^z
  w: (1 + epsilon*noise(x - t*(a + b*w7)))^z
physics: { equations: euler, gamma: 1.4 }
mesh: { generator: line, cells: [128], x: [0, 1] }
initial: { rho: w^(2 / (gamma - 1)), u: a + (b - c0)*w, p: w^(1/z) }
exact: { rho: w^(2 / (gamma - 1)), u: a + (b - c0)*w, p: w^(1/z) }
boundaries:
  - { side: [imin, imax], type: periodic }
scheme: { order: 5 }
# The default integrator damps the shortest waves; with rk5 the error is a quarter.
time: { end: 1, cfl: 0.5 }
