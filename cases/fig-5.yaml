source: Figure 5
title: The scale 1.4 √n / log n makes the DE projection much faster
states: >
  With λ = 1.4 √n / log n the DE error falls as exp(−νn/log n), much faster than with λ = 1. This κ
  is within 1% of √2, above which the law is false, so a fit at these n is weak evidence.
let:
  f_a: x^(1/2)*(1-x)^(1/2)/(x+2)
  f_b: x^(2/3)*(1-x)/(x+2)
  f_c: x^(1/2)*log(x)
  f_d: x*log(x)
  lambda: 1.4*sqrt(n)/log(n)
defaults: {transform: de, method: projection, n: 16..400}
series:
  a-scaled: {f: f_a, scale: lambda}
  b-scaled: {f: f_b, scale: lambda}
  c-scaled: {f: f_c, scale: lambda}
  d-scaled: {f: f_d, scale: lambda}
  a-unscaled: {f: f_a}
  b-unscaled: {f: f_b}
  c-unscaled: {f: f_c}
  d-unscaled: {f: f_d}
claims:
  - {faster: {of: a-scaled, than: a-unscaled}, expect: confirmed}
  - {faster: {of: b-scaled, than: b-unscaled}, expect: confirmed}
  - {faster: {of: c-scaled, than: c-unscaled}, expect: confirmed}
  - {faster: {of: d-scaled, than: d-unscaled}, expect: confirmed}
  - {law: {of: a-scaled, is: n-over-log-n}, expect: confirmed}
  - {law: {of: b-scaled, is: n-over-log-n}, expect: confirmed}
  - {law: {of: c-scaled, is: n-over-log-n}, expect: confirmed}
  - {law: {of: d-scaled, is: n-over-log-n}, expect: confirmed}
figure:
  caption: Maximum error of the DE projection with λ = 1.4 √n / log n and with λ = 1.
  x: n
  y-label: Maximum error
  panels:
    - title: f(x) = x^(1/2) (1 − x)^(1/2) / (x + 2)
      curves: [{of: a-unscaled, label: λ = 1}, {of: a-scaled, label: λ = 1.4 √n / log n}]
    - title: f(x) = x^(2/3) (1 − x) / (x + 2)
      curves: [{of: b-unscaled, label: λ = 1}, {of: b-scaled, label: λ = 1.4 √n / log n}]
    - title: f(x) = x^(1/2) log x
      curves: [{of: c-unscaled, label: λ = 1}, {of: c-scaled, label: λ = 1.4 √n / log n}]
    - title: f(x) = x log x
      curves: [{of: d-unscaled, label: λ = 1}, {of: d-scaled, label: λ = 1.4 √n / log n}]
