source: Theorem 1
title: A composite rule that is exact to degree p has order p + 1
states: The midpoint rule has order 2 on a smooth function, and Simpson's rule order 4.
series:
  # The errors have their signs, and those of the midpoint rule are negative.
  err: {file: ../rules.csv, by: p, drift: 1%, noise: 1e-15}
  scaled: {formula: err * n^(p + 1)}
claims:
  - {id: order, rate: {of: err, law: algebraic, nu: p + 1}, expect: confirmed}
  - {id: constant, limit: {of: scaled(1), is: (e - 1)/24}, own: true, expect: confirmed}
  - {at-most: {of: err(1), bound: e/24/n^2}, proof: Taylor's theorem, expect: confirmed}
  - rate: {of: err(1), law: algebraic, nu: 3}
    says: The midpoint rule has order 3
    control: true
    expect: refuted
figure:
  caption: The dashed lines are the claimed orders.
  x-label: Panels $n$
  y-label: $|I - I_n|$
  y-limits: [1e-12, auto]
  panels:
    - title: $\int_0^1 e^x\,dx$
      curves: [{of: err, label: $p =$, style: boxes, rate: {law: algebraic, nu: p + 1}}]
table:
  n: [4, 16, 64]
  columns: [{of: err, label: $p =$}]
