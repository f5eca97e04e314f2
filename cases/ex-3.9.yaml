source: Example 3.9
title: The three unscaled rates for x^α log x
states: >
  Without scaling, the projections of x^α log x have ν = √2 min(α, 1, π) under SE, √2 π/2 under DE,
  and √2 ρ* under EF, where ρ* ≈ 1.9915.
let:
  left: x^(1/2)*log(x)
  right: x*log(x)
  rho_star: 1.991466843
defaults: {method: projection, n: 16..1024}
series:
  left-se: {f: left, transform: se}
  # This error oscillates with n, so it takes many rows to see its envelope.
  left-de: {f: left, transform: de, n: "16..1024:8"}
  left-ef: {f: left, transform: ef}
  right-se: {f: right, transform: se}
  right-de: {f: right, transform: de}
  right-ef: {f: right, transform: ef}
claims:
  - {rate: {of: left-se, law: sqrt-n, nu: sqrt(2)*(1/2)}, expect: confirmed}
  - {rate: {of: left-de, law: sqrt-n, nu: sqrt(2)*pi/2}, expect: confirmed}
  - {rate: {of: left-ef, law: sqrt-n, nu: sqrt(2)*rho_star}, expect: confirmed}
  - {rate: {of: right-se, law: sqrt-n, nu: sqrt(2)*1}, expect: confirmed}
  - {rate: {of: right-de, law: sqrt-n, nu: sqrt(2)*pi/2}, expect: confirmed}
  - {rate: {of: right-ef, law: sqrt-n, nu: sqrt(2)*rho_star}, expect: confirmed}
# These series are drawn in Figure 2.
figure: none
