source: Section 1
title: Polynomials reach only n^(−2α) on x^α
states: >
  Polynomial approximations of x^α on (0, 1), for α not whole, converge only as n^(−2α).
series:
  chebyshev: {f: x^alpha, method: chebyshev, n: 16..256, vary: {alpha: [1/4, 1/2, 3/2]}}
claims:
  - {rate: {of: chebyshev, law: algebraic, nu: 2*alpha}, expect: confirmed}
figure:
  caption: Maximum error of Chebyshev interpolation of x^α. The dashed lines are n^(−2α).
  y-label: Maximum error
  panels:
    - title: f(x) = x^α
      x: log-n
      curves: [{of: chebyshev, label: α =, rate: {law: algebraic, nu: 2*alpha}}]
