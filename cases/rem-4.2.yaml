source: Remark 4.2
title: The optimal scale beats λ = 1 whenever τ ≠ ρ
states: >
  For decay e^(−τ|x|) and a strip of half-width ρ ≠ τ, the scale √(τ/ρ) converges faster than λ = 1.
# sech(τx) has ρ = π/(2τ): τ < ρ for τ = 1/2, and τ > ρ for τ = 3.
let: {tau: kappa, rho: pi/(2*kappa)}
defaults: {f: sech(kappa*x), transform: none, method: projection, n: 16..1024}
series:
  scaled: {scale: sqrt(tau/rho), vary: {kappa: [1/2, 3]}}
  unscaled: {vary: {kappa: [1/2, 3]}}
claims:
  - {faster: {of: scaled, than: unscaled}, expect: confirmed}
figure: none
