source: Theorem 4.7
title: Scaled DE converges as exp(−νn/log n) for small κ, and scaled EF as exp(−νn^(2/3))
defaults: {f: x^(1/2)*(1-x)^(1/2), method: projection, n: 16..1024}
series:
  de: {transform: de, scale: kappa*sqrt(n)/log(n), vary: {kappa: [0.7, 1]}}
  ef: {transform: ef, scale: kappa*n^(1/6), vary: {kappa: [0.5, 0.7, 1.2]}}
claims:
  - {law: {of: de, is: n-over-log-n}, expect: confirmed}
  - {law: {of: ef, is: n-two-thirds}, expect: confirmed}
figure:
  caption: >
    Maximum error for √(x(1 − x)), each on the axis where the theorem's law is a straight line.
  y-label: Maximum error
  panels:
    - {title: "DE, λ = κ √n / log n", x: n-over-log-n, curves: [{of: de, label: κ =}]}
    - {title: "EF, λ = κ n^(1/6)", x: n-two-thirds, curves: [{of: ef, label: κ =}]}
