source: Section 6.1
title: The quadrature converges like the interpolant
states: >
  The weights of the interpolatory rule have a closed form. The rule should converge at the rate of
  the interpolant of f dx/ds.
let:
  f: x^(-1/5)*log(x)^2*exp(x)
  tau: 4/5
defaults: {f: f, n: 16..400}
series:
  weights: {method: weights, n: [0, 1, 8, 25]}
  quadrature: {transform: se, method: quadrature, scale: sqrt(tau/pi)}
  # Under SE the rule interpolates g = f/φ⁻¹′ = x(1 − x) f.
  interpolant: {f: x*(1-x)*f, transform: se, method: interpolation, scale: sqrt(tau/pi)}
claims:
  - value: {of: weights, is: 0, within: 1e-50}
    says: the closed form of the weights equals their integrals
    expect: confirmed
  - {same-rate: {of: quadrature, as: interpolant, law: sqrt-n}, expect: confirmed}
figure: none
