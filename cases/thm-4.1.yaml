source: Theorem 4.1
title: On the real line the scale √(τ/ρ) is optimal, and gives ν = √(2τρ)
states: >
  If u is analytic for |Im x| < ρ and falls as e^(−τ|x|), the optimal scale is √(τ/ρ), and gives ν =
  √(2τρ). By the proof, c times that scale gives min(c, 1/c) times that ν.
# u decays as e^(x/2) to the left and e^(−3x/2) to the right, and has poles at ±iπ/2.
let: {u: exp(x/2)/(1+exp(2*x)), tau: 1/2, rho: pi/2}
series:
  scaled:
    {f: u, transform: none, method: projection, n: 16..1024,
     scale: c*sqrt(tau/rho), vary: {c: [0.6, 0.85, 1, 1.15, 1.6]}}
  measured:
    {f: u, transform: none, method: projection, n: [256], scale: c*sqrt(tau/rho),
     vary: &scales {c: [0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.1, 1.2, 1.4, 1.6, 1.8, 2]}}
  predicted: {formula: "exp(-sqrt(2*tau*rho*n)*min(c, 1/c))", n: [256], vary: *scales}
claims:
  - {rate: {of: scaled, law: sqrt-n, nu: "sqrt(2*tau*rho)*min(c, 1/c)"}, expect: confirmed}
  - {optimal: {of: scaled, law: sqrt-n, at: 1}, expect: confirmed}
  - optimal: {of: scaled, law: sqrt-n, at: 1.15}
    says: with a scale that is 15% larger
    control: true
    expect: refuted
figure:
  caption: Maximum error of the Hermite projection of e^(x/2)/(1 + e^(2x)) with λ = c √(τ/ρ).
  y-label: Maximum error
  panels:
    - {title: Against the degree, curves: [{of: scaled, label: c =}]}
    - title: Against the scale, at n = 256
      x: c
      at: 256
      curves: [{of: measured, label: measured}, {of: predicted, label: "exp(−√(2τρn) min(c, 1/c))", style: line}]
