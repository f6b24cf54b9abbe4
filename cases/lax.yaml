version: 1
title: Lax shock tube
description: >-
  A strong contact close behind a shock, where high-order schemes tend to oscillate.
physics: { equations: euler, gamma: 1.4 }
mesh: { generator: line, cells: [200], x: [0, 1] }
initial:
  rho: 'x < 0.5 ? 0.445 : 0.5'
  u: 'x < 0.5 ? 0.698 : 0'
  p: 'x < 0.5 ? 3.528 : 0.571'
# The two states are read from the initial state, either side of the diaphragm.
exact: { riemann: { at: 0.5 } }
boundaries:
  - { side: [imin, imax], type: neumann }
scheme: { order: 5 }
time: { end: 0.1, cfl: 0.5 }
