version: 1
title: Sine wave
description: >-
  One period of linear advection. Vary the number of cells to measure the order of accuracy.
physics: { equations: advection, velocity: 1 }
mesh: { generator: line, cells: [80], x: [0, 1] }
initial: { u: sin(2*pi*x) }
exact: { u: sin(2*pi*(x - t)) }
boundaries:
  - { side: [imin, imax], type: periodic }
scheme: { order: 5 }
# With a third-order integrator the error in time would hide the error in space.
time: { end: 1, cfl: 0.5, integrator: rk5 }
