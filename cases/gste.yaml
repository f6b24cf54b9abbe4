version: 1
title: Gaussian, square, triangle and ellipse
description: >-
  Four pulses are carried once round a periodic line. A good shock detector keeps the square free of
  wiggles without flattening the smooth peaks.
constants:
  delta: 0.005
  beta: log(2) / (36*delta^2)
  alpha: 10
definitions:
  s: mod(x - t, 2) # where the point was at t = 0
  gaussian: >-
    (exp(-beta*(s - 0.3 - delta)^2) + 4*exp(-beta*(s - 0.3)^2) + exp(-beta*(s - 0.3 + delta)^2)) / 6
  ellipse: >-
    (sqrt(max(1 - alpha^2*(s - 1.5 - delta)^2, 0)) + 4*sqrt(max(1 - alpha^2*(s - 1.5)^2, 0))
    + sqrt(max(1 - alpha^2*(s - 1.5 + delta)^2, 0))) / 6
  pulses: >-
    abs(s - 0.3) <= 0.1 ? gaussian :
    abs(s - 0.7) <= 0.1 ? 1 :
    abs(s - 1.1) <= 0.1 ? 1 - 10*abs(s - 1.1) :
    abs(s - 1.5) <= 0.1 ? ellipse : 0
physics: { equations: advection, velocity: 1 }
mesh: { generator: line, cells: [400], x: [0, 2] }
initial: { u: pulses }
exact: { u: pulses }
boundaries:
  - { side: [imin, imax], type: periodic }
scheme: { order: 5 }
time: { end: 2, cfl: 0.5 }
