version: 1
title: Squared sine wave
description: >-
  A smooth wave whose minima touch zero. The order holds only if the detector leaves extrema alone.
physics: { equations: advection, velocity: 1 }
mesh: { generator: line, cells: [80], x: [0, 1] }
initial: { u: sin(2*pi*x)^2 }
exact: { u: sin(2*pi*(x - t))^2 }
boundaries:
  - { side: [imin, imax], type: periodic }
scheme: { order: 5 }
# With a third-order integrator the error in time would hide the error in space.
time: { end: 1, cfl: 0.5, integrator: rk5 }
