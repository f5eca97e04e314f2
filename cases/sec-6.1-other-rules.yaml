source: Section 6.1
title: With as many values of f, Gauss–Hermite weights beat the paper's rule, and tanh-sinh beats both
states: >
  The paper does not compare its rule with others. We do, at equal numbers of nodes.
own: true
let: {lambda: 1.5*sqrt(2*n)/log(2*n)}
defaults: {f: x^(-1/5)*log(x)^2*exp(x), transform: de, n: 8..200}
series:
  interpolatory: {method: quadrature, degree: 2*n, scale: lambda}
  gauss: {method: gauss-quadrature, degree: 2*n, scale: lambda}
  tanh-sinh: {method: sinc-quadrature, exponents: [-1/5, 2]}
claims:
  - {faster: {of: gauss, than: interpolatory}, expect: confirmed}
  - {faster: {of: tanh-sinh, than: gauss}, expect: confirmed}
figure:
  caption: Error of three DE rules with 2n + 1 nodes each. The two Hermite rules share their nodes.
  y-label: Absolute error
  panels:
    - title: f(x) = x^(-1/5) log^2(x) e^x
      x: n
      curves:
        - {of: interpolatory, label: the paper's weights}
        - {of: gauss, label: Gauss–Hermite weights}
        - {of: tanh-sinh, label: tanh-sinh}
