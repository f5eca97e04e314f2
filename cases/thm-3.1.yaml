source: Theorem 3.1
title: The SE projection converges with ν = √2 min(τ, ρ)
let:
  # On (−1, 1), x = tanh(s/2) takes the poles ±i/2 to s = ±2i atan(1/2).
  rho: 2*atan(1/2)
defaults: {transform: se, method: projection, n: 16..1024}
series:
  tau-limited: {f: x^(3/4)*(1-x)^2}
  rho-limited: {f: (1-x^2)^2/(1+4*x^2), interval: [-1, 1]}
  on-2-to-5: {f: (x-2)^(1/2)*(5-x)^(1/3)/x, interval: [2, 5]}
claims:
  - {rate: {of: tau-limited, law: sqrt-n, nu: "sqrt(2)*min(3/4, pi)"}, expect: confirmed}
  - {rate: {of: rho-limited, law: sqrt-n, nu: "sqrt(2)*min(2, rho)"}, expect: confirmed}
  - {rate: {of: on-2-to-5, law: sqrt-n, nu: "sqrt(2)*min(1/3, pi)"}, expect: confirmed}
  # The error is the size of f at the turning point, with no algebraic factor: √n is generous.
  - {power: {of: tau-limited, law: sqrt-n, nu: sqrt(2)*3/4, p: 1/2}, expect: holds}
figure: none
