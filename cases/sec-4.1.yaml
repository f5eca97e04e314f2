source: Section 4.1
title: SE-sinc has ν = √(πτρ), and at equal numbers of terms Hermite wins exactly when σ > π/2
states: >
  With the step √(πρ/(τn)), which is the default, SE-sinc has ν = √(πτρ). With as many terms, σn for
  σ = 1 + min(α, β)/max(α, β), the scaled SE projection has ν = √(2στρ), and so is faster exactly
  when σ > π/2.
# σ = 1 + α/β is 7/4 for β = 2/3 and 4/3 for β = 3/2, on either side of π/2.
let: {tau: 1/2, rho: pi, sigma: 1 + tau/beta}
defaults: {f: x^tau*(1-x)^beta, transform: se, n: 8..400}
series:
  sinc: {method: sinc, exponents: [tau, beta], vary: {beta: [2/3, 3/2]}}
  hermite: {method: projection, degree: sigma*n, scale: sqrt(tau/rho), vary: {beta: [2/3, 3/2]}}
claims:
  - {rate: {of: sinc, law: sqrt-n, nu: sqrt(pi*tau*rho)}, expect: confirmed}
  - {rate: {of: hermite, law: sqrt-n, nu: sqrt(2*sigma*tau*rho)}, expect: confirmed}
  - {faster: {of: hermite(2/3), than: sinc(2/3)}, says: Hermite is faster for σ = 7/4, expect: confirmed}
  - {faster: {of: sinc(3/2), than: hermite(3/2)}, says: sinc is faster for σ = 4/3, expect: confirmed}
figure: none
