source: Remark 2.3
title: Subtracting the line through the end values keeps the rate
states: >
  If f does not vanish at the ends, subtracting the line through its end values keeps the rate of
  Theorem 2.1, which is ν = √2 τ for square roots, τ = 1/2.
defaults: {transform: se, method: projection, n: 16..1024}
series:
  zero-ends: {f: x^(1/2)*(1-x)^(1/2)}
  # Also square roots at both ends, from 1 down to −1.
  other-ends: {f: (1-x)^(1/2) - x^(1/2)}
claims:
  - {rate: {of: other-ends, law: sqrt-n, nu: sqrt(2)*(1/2)}, expect: confirmed}
  - {same-rate: {of: other-ends, as: zero-ends, law: sqrt-n}, expect: confirmed}
figure: none
