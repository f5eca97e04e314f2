source: Theorem 2.1
title: Decay exp(−τ|s|^κ) and a strip ρ give ν = √2 min(τ, ρ) for κ = 1, and √2 ρ for κ > 1
states: >
  If f is analytic on the image of the strip |Im s| < ρ and falls as exp(−τ|s|^κ), the error of the
  projection is at most K √n exp(−ν√n), with ν = √2 min(τ, ρ) for κ = 1 and ν = √2 ρ for κ > 1. The
  proof gives the coefficients the same ν.
let:
  s: log(x/(1-x))
  # κ = 1. sech(τs) has poles at ±iπ/(2τ).
  slow: sech(4*s/5)
  narrow: sech(2*s)
  # κ = 3/2 and κ = 2, with singularities at ±i.
  three_halves: exp(-(1+s^2)^(3/4))
  gaussian: exp(-s^2)/(1+s^2)
defaults: {transform: se, method: projection, n: 16..1024}
series:
  tau-limited: {f: slow}
  rho-limited: {f: narrow}
  kappa-three-halves: {f: three_halves}
  kappa-two: {f: gaussian}
  tau-limited-coefficients: {f: slow, method: coefficients}
  rho-limited-coefficients: {f: narrow, method: coefficients}
  kappa-two-coefficients: {f: gaussian, method: coefficients}
claims:
  - {rate: {of: tau-limited, law: sqrt-n, nu: "sqrt(2)*min(4/5, 5*pi/8)"}, expect: confirmed}
  - {rate: {of: rho-limited, law: sqrt-n, nu: "sqrt(2)*min(2, pi/4)"}, expect: confirmed}
  - {rate: {of: kappa-three-halves, law: sqrt-n, nu: sqrt(2)}, expect: confirmed}
  - {rate: {of: kappa-two, law: sqrt-n, nu: sqrt(2)}, expect: confirmed}
  - {rate: {of: tau-limited-coefficients, law: sqrt-n, nu: sqrt(2)*4/5}, expect: confirmed}
  - {rate: {of: rho-limited-coefficients, law: sqrt-n, nu: sqrt(2)*pi/4}, expect: confirmed}
  - {rate: {of: kappa-two-coefficients, law: sqrt-n, nu: sqrt(2)}, expect: confirmed}
  - rate: {of: rho-limited, law: sqrt-n, nu: sqrt(2)*2}
    says: without the ρ in min(τ, ρ)
    control: true
    expect: refuted
  - rate: {of: tau-limited, law: sqrt-n, nu: sqrt(2)*5*pi/8}
    says: without the τ in min(τ, ρ)
    control: true
    expect: refuted
figure: none
