source: Theorem 4.1
title: On the real line the scale √(τ/ρ) is optimal, and gives ν = √(2τρ)
# u decays as e^(x/2) to the left and e^(−3x/2) to the right, and has poles at ±iπ/2.
let: {u: exp(x/2)/(1+exp(2*x)), tau: 1/2, rho: pi/2}
series:
  scaled:
    {f: u, transform: none, method: projection, n: 16..1024,
     scale: c*sqrt(tau/rho), vary: {c: [0.6, 0.85, 1, 1.15, 1.6]}}
claims:
  - {rate: {of: scaled, law: sqrt-n, nu: "sqrt(2*tau*rho)*min(c, 1/c)"}, expect: confirmed}
  - {optimal: {of: scaled, law: sqrt-n, at: 1}, expect: confirmed}
figure:
  caption: Maximum error of the Hermite projection of e^(x/2)/(1 + e^(2x)) with λ = c √(τ/ρ).
  y-label: Maximum error
  panels:
    - {title: Against the degree, curves: [{of: scaled, label: c =}]}
    - {title: "Against the scale, at n = 1024", x: c, at: 1024, curves: [{of: scaled, label: measured}]}
