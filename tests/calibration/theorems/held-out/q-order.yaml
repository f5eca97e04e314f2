title: Q-orders of iterations
series:
  inverse_quadratic: {file: inverse-quadratic.csv}
  rayleigh: {file: rayleigh.csv}
  rayleigh_skewed: {file: rayleigh-skewed.csv}
  agm: {file: agm.csv}
  gauss_newton_exact: {file: gauss-newton-exact.csv}
  gauss_newton: {file: gauss-newton.csv}
  sinkhorn: {file: sinkhorn.csv}
  chord: {file: chord.csv}
  ostrowski: {file: ostrowski.csv}
  durand_kerner: {file: durand-kerner.csv}
claims:
  # The new error is the product of the last three, so ν³ = ν² + ν + 1.
  - {rate: {of: inverse_quadratic, law: q-order, nu: 1.839}, expect: [confirmed, holds]}
  # The third derivative of the inverse is not 0, so the order is exactly 1.839.
  - {rate: {of: inverse_quadratic, law: q-order, nu: 2.15}, control: true, expect: refuted}
  # For a symmetric matrix the shift is accurate to second order, so the method is cubic.
  - {rate: {of: rayleigh, law: q-order, nu: 3}, expect: [confirmed, holds]}
  # The residual is cubed, with a constant that is not 0.
  - {rate: {of: rayleigh, law: q-order, nu: 3.5}, control: true, expect: refuted}
  # For a matrix that is not normal the shift is accurate to first order.
  - {rate: {of: rayleigh_skewed, law: q-order, nu: 2}, expect: [confirmed, holds]}
  # The left and right eigenvectors differ, so the method is only quadratic.
  - {rate: {of: rayleigh_skewed, law: q-order, nu: 3}, control: true, expect: refuted}
  # The new gap is the square of the old one over 8 times the mean, in the limit.
  - {rate: {of: agm, law: q-order, nu: 2}, expect: [confirmed, holds]}
  # The constant of the quadratic term is not 0.
  - {rate: {of: agm, law: q-order, nu: 2.4}, control: true, expect: refuted}
  # With no residual the neglected part of the Hessian vanishes at the solution.
  - {rate: {of: gauss_newton_exact, law: q-order, nu: 2}, expect: [confirmed, holds]}
  # A small residual makes the iteration a contraction.
  - {rate: {of: gauss_newton, law: q-order, nu: 1}, expect: [confirmed, holds]}
  # The residual leaves a linear term, which shows after a few fast steps.
  - {rate: {of: gauss_newton, law: q-order, nu: 2}, control: true, expect: refuted}
  # A positive kernel makes the scaling a contraction in Hilbert's metric.
  - {rate: {of: sinkhorn, law: q-order, nu: 1}, expect: [confirmed, holds]}
  # The ratio tends to the square of the second singular value of the scaled kernel.
  - {rate: {of: sinkhorn, law: q-order, nu: 1.2}, control: true, expect: refuted}
  # A fixed slope near the true one gives a contraction.
  - {rate: {of: chord, law: q-order, nu: 1}, expect: [confirmed, holds]}
  # The fixed slope is 3% off, so the ratio of residuals tends to 0.03, not to 0.
  - {rate: {of: chord, law: q-order, nu: 1.5}, control: true, expect: refuted}
  # Ostrowski's method has order 4 at a simple root.
  - {rate: {of: ostrowski, law: q-order, nu: 4}, expect: [confirmed, holds]}
  # A weaker claim than the order 4.
  - {rate: {of: ostrowski, law: q-order, nu: 3}, expect: [confirmed, holds]}
  # The constant c₂(c₂² - c₃) of the quartic term is not 0.
  - {rate: {of: ostrowski, law: q-order, nu: 5}, control: true, expect: refuted}
  # The method is quadratic when all roots are simple.
  - {rate: {of: durand_kerner, law: q-order, nu: 2}, expect: [confirmed, holds]}
  # Cubic convergence needs a correction such as that of Ehrlich and Aberth.
  - {rate: {of: durand_kerner, law: q-order, nu: 3}, control: true, expect: refuted}
