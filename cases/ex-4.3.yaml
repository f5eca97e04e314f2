source: Example 4.3
title: For sech(κx) the scale √(2/π) κ lifts ν from √2 min(κ, π/(2κ)) to √π
states: >
  The projection of sech(κx) has ν = √2 min(κ, π/(2κ)) without scaling, and ν = √π with the optimal
  scale √(2/π) κ.
defaults: {f: sech(kappa*x), transform: none, method: projection, n: 16..1024}
series:
  unscaled: {vary: {kappa: [1/2, 1, 3]}}
  scaled: {scale: sqrt(2/pi)*kappa, vary: {kappa: [1/2, 1, 3]}}
  around: {f: sech(3*x), scale: c*sqrt(2/pi)*3, vary: {c: [0.6, 0.85, 1, 1.15, 1.6]}}
claims:
  - {rate: {of: unscaled, law: sqrt-n, nu: "sqrt(2)*min(kappa, pi/(2*kappa))"}, expect: confirmed}
  - {rate: {of: scaled, law: sqrt-n, nu: sqrt(pi)}, expect: confirmed}
  - {optimal: {of: around, law: sqrt-n, at: 1}, expect: confirmed}
figure: none
