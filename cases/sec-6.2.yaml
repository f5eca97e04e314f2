source: Section 6.2
title: The companion matrix gives roots and extrema as fast as the projection converges
states: >
  The roots and extrema of the projection are eigenvalues of a companion matrix. The paper gives
  their rate for one example. In general we expect that under SE with λ = √(τ/ρ) they converge with
  ν = √(2τρ). Here the matrix is repaired: negligible leading coefficients are dropped, and so are
  roots in the tails, beyond the last point at which the projection is twice its error.
# No symmetry here, unlike Figure 10: two roots and three extrema on (2, 5).
own: true
let: {tau: 1, rho: pi}
defaults: {f: (x-2)*(5-x)*log(x/3)*(x-9/2), interval: [2, 5], n: 16..576}
series:
  roots: {method: roots, transform: se, scale: sqrt(tau/rho)}
  extrema: {method: extrema, transform: se, scale: sqrt(tau/rho)}
claims:
  - {rate: {of: roots, law: sqrt-n, nu: sqrt(2*tau*rho)}, expect: confirmed}
  - {rate: {of: extrema, law: sqrt-n, nu: sqrt(2*tau*rho)}, expect: confirmed}
figure: none
