title: Q-orders of iterations
series:
  halley: {file: halley.csv}
  steffensen: {file: steffensen.csv}
  muller: {file: muller.csv}
  regula_falsi: {file: regula-falsi.csv}
  newton_schulz: {file: newton-schulz.csv}
  jacobi: {file: jacobi.csv}
claims:
  # Halley's method is cubic at a simple root.
  - {rate: {of: halley, law: q-order, nu: 3}, expect: [confirmed, holds]}
  # The constant of the cubic term is not 0, so the order is exactly 3.
  - {rate: {of: halley, law: q-order, nu: 3.5}, control: true, expect: refuted}
  # The difference quotient is off by O(e), so the method is quadratic.
  - {rate: {of: steffensen, law: q-order, nu: 2}, expect: [confirmed, holds]}
  # Only the variant with memory has this order.
  - {rate: {of: steffensen, law: q-order, nu: 1 + sqrt(2)}, control: true, expect: refuted}
  # The new error is the product of the last three, so ν³ = ν² + ν + 1.
  - {rate: {of: muller, law: q-order, nu: 1.839}, expect: [confirmed, holds]}
  # A weaker claim than the order 1.839.
  - {rate: {of: muller, law: q-order, nu: 1.5}, expect: [confirmed, holds]}
  # The third derivative is not 0, so the order is exactly 1.839.
  - {rate: {of: muller, law: q-order, nu: 2.2}, control: true, expect: refuted}
  # One end stays fixed, and the other converges linearly.
  - {rate: {of: regula_falsi, law: q-order, nu: 1}, expect: [confirmed, holds]}
  # With a fixed end the ratio of errors tends to 0.17, not to 0.
  - {rate: {of: regula_falsi, law: q-order, nu: (1 + sqrt(5))/2}, control: true, expect: refuted}
  # Each step squares the residual matrix I - AX.
  - {rate: {of: newton_schulz, law: q-order, nu: 2}, expect: [confirmed, holds]}
  # The residual matrix is symmetric, so its spectral norm is exactly squared.
  - {rate: {of: newton_schulz, law: q-order, nu: 3}, control: true, expect: refuted}
  # The iteration matrix is symmetric, with the spectral radius (2/3) cos(π/9).
  - {rate: {of: jacobi, law: q-order, nu: 1}, expect: [confirmed, holds]}
  # The ratio of residuals tends to 0.63, not to 0.
  - {rate: {of: jacobi, law: q-order, nu: 1.2}, control: true, expect: refuted}
