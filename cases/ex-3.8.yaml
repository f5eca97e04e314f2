source: Example 3.8
title: The three unscaled rates for x^α (1 − x)^β
states: >
  Without scaling, the projections of x^α (1 − x)^β have ν = √2 min(α, β, π) under SE, √2 π/2 under
  DE, and √2 ρ* under EF, where ρ* ≈ 1.9915.
let:
  left: x^(sqrt(2)/5)*(1-x)^(sqrt(2)/5)
  right: x^(1/3)*(1-x)^(1/2)
  rho_star: 1.991466843
defaults: {method: projection, n: 16..1024}
series:
  left-se: {f: left, transform: se}
  left-de: {f: left, transform: de}
  left-ef: {f: left, transform: ef}
  right-se: {f: right, transform: se}
  right-de: {f: right, transform: de}
  right-ef: {f: right, transform: ef}
claims:
  - {rate: {of: left-se, law: sqrt-n, nu: sqrt(2)*(sqrt(2)/5)}, expect: confirmed}
  - {rate: {of: left-de, law: sqrt-n, nu: sqrt(2)*pi/2}, expect: confirmed}
  - {rate: {of: left-ef, law: sqrt-n, nu: sqrt(2)*rho_star}, expect: confirmed}
  - {rate: {of: right-se, law: sqrt-n, nu: sqrt(2)*(1/3)}, expect: confirmed}
  - {rate: {of: right-de, law: sqrt-n, nu: sqrt(2)*pi/2}, expect: confirmed}
  - {rate: {of: right-ef, law: sqrt-n, nu: sqrt(2)*rho_star}, expect: confirmed}
# These series are drawn in Figure 1.
figure: none
