source: Theorem 5.2
title: Interpolation keeps the three scaled rates, and Λₙ = O(n^(1/6))
let: {tau: 1/2, rho: pi}
defaults: {f: x^(1/2)*(1-x)^(1/2), method: interpolation, n: 16..512}
series:
  se: {transform: se, scale: sqrt(tau/rho)}
  de: {transform: de, scale: sqrt(n)/log(n)}
  ef: {transform: ef, scale: 1.2*n^(1/6)}
  lebesgue: {method: interpolation-lebesgue, n: 16..1024}
claims:
  - {rate: {of: se, law: sqrt-n, nu: sqrt(2*tau*rho)}, expect: confirmed}
  - {law: {of: de, is: n-over-log-n}, expect: confirmed}
  - {law: {of: ef, is: n-two-thirds}, expect: confirmed}
  # At these n the largest hump is the central one, which grows only like log n.
  - {bounded: {of: lebesgue, by: n^(1/6)}, expect: holds}
figure: none
