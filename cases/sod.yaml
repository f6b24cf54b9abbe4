version: 1
title: Sod shock tube
description: >-
  A burst diaphragm sends a shock and a contact to the right and a rarefaction to the left.
physics: { equations: euler, gamma: 1.4 }
mesh: { generator: line, cells: [200], x: [0, 1] }
initial:
  rho: 'x < 0.5 ? 1 : 0.125'
  u: 0
  p: 'x < 0.5 ? 1 : 0.1'
# The two states are read from the initial state, either side of the diaphragm.
exact: { riemann: { at: 0.5 } }
boundaries:
  - { side: [imin, imax], type: neumann }
scheme: { order: 5 }
time: { end: 0.25, cfl: 0.5 }
