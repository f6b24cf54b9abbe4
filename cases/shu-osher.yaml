version: 1
title: Shu-Osher problem
description: >-
  A Mach 3 shock runs into a density wave and compresses it. The short waves behind the shock measure
  a scheme's resolution.
constants: { rho1: 3.857143, u1: 2.629369, p1: 10.333333 } # behind the shock
physics: { equations: euler, gamma: 1.4 }
mesh: { generator: line, cells: [200], x: [0, 10] }
initial:
  rho: 'x < 1 ? rho1 : 1 + 0.2*sin(5*x)'
  u: 'x < 1 ? u1 : 0'
  p: 'x < 1 ? p1 : 1'
boundaries:
  - { side: imin, type: dirichlet, state: { rho: rho1, u: u1, p: p1 } }
  - { side: imax, type: neumann }
scheme: { order: 5 }
time: { end: 1.8, cfl: 0.5 }
