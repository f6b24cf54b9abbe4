version: 1
title: Interacting blast waves
description: >-
  Two blasts, at pressure ratios of 100,000 and 10,000, reflect from the ends of a closed tube and
  collide. A hard test of positivity, due to Woodward and Colella.
physics: { equations: euler, gamma: 1.4 }
mesh: { generator: line, cells: [400], x: [0, 1] }
initial:
  rho: 1
  u: 0
  p: 'x < 0.1 ? 1000 : x < 0.9 ? 0.01 : 100'
boundaries:
  - { side: [imin, imax], type: slip-wall }
scheme: { order: 5 }
time: { end: 0.038, cfl: 0.5 }
