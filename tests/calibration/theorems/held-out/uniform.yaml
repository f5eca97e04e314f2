title: Bounds with one constant for a whole family
series:
  helmholtz: {file: helmholtz.csv, by: kappa, against: N}
  reaction: {file: reaction.csv, by: eps, against: N}
  bakhvalov: {file: bakhvalov.csv, by: eps, against: N}
  gauss: {file: gauss-irk.csv, by: lam, against: N}
  radau: {file: radau.csv, by: lam, against: N}
  strang: {file: strang.csv, by: eps, against: N}
  imex: {file: imex.csv, by: eps, against: N}
  bdf: {file: compact-bdf2.csv, by: tau, against: h}
claims:
  # The error of best approximation is κh, and the phase lag adds κ³h².
  - {uniform: {of: helmholtz, by: kappa/N + kappa^3/N^2}, expect: [confirmed, holds]}
  # Pollution: at a fixed κh the ratio grows like κ, until the error is of size 1.
  - {uniform: {of: helmholtz, by: kappa/N}, control: true, expect: refuted}
  # On an even mesh the nodal error stays of size 1 along ε ≈ h.
  - {uniform: {of: reaction, by: 1/N}, control: true, expect: refuted}
  # The truncation error is ε²h² times the fourth derivative, which is 1/ε⁴.
  - {uniform: {of: reaction, by: 1/(eps*N)^2}, expect: [confirmed, holds]}
  # For h < ε the error is (h/ε)², so the ratio grows like 1/ε.
  - {uniform: {of: reaction, by: 1/(eps*N^2)}, control: true, expect: refuted}
  # Bakhvalov's mesh gives second order uniformly in ε, with no logarithm.
  - {uniform: {of: bakhvalov, by: 1/N^2}, expect: [confirmed, holds]}
  # The maximum norm sees the layer however thin it is; the ratio grows like 1/√ε.
  - {uniform: {of: bakhvalov, by: sqrt(eps)/N^2}, control: true, expect: refuted}
  # Order reduction: for large λh the two-stage Gauss method has only order 2.
  - {uniform: {of: gauss, by: 1/N^4}, control: true, expect: refuted}
  # The method is B-convergent with its stage order, 2.
  - {uniform: {of: gauss, by: 1/N^2}, expect: [confirmed, holds]}
  # Two-stage Radau IIA is stiffly accurate, with the error h³/(1 + λh).
  - {uniform: {of: radau, by: 1/N^3}, expect: [confirmed, holds]}
  # For λh > 1 the error is h²/λ, so the ratio grows like min(N, λ).
  - {uniform: {of: radau, by: 1/(lam*N^3)}, control: true, expect: refuted}
  # The double commutators of the semiclassical splitting are of size 1/ε.
  - {uniform: {of: strang, by: 1/(eps*N^2)}, expect: [confirmed, holds]}
  # The phase of the wave function is off by τ²/ε.
  - {uniform: {of: strang, by: 1/N^2}, control: true, expect: refuted}
  # The scheme is asymptotic-preserving, and the data are in equilibrium.
  - {uniform: {of: imex, by: 1/N}, expect: [confirmed, holds]}
  # As ε → 0 the scheme becomes Euler's for the limit equation, of first order.
  - {uniform: {of: imex, by: eps/N + 1/N^2}, control: true, expect: refuted}
  # The compact stencil has order 4, and BDF2 is A-stable of order 2.
  - {uniform: {of: bdf, by: h^4 + tau^2}, expect: [confirmed, holds]}
  # On fine meshes the error is τ², so the ratio grows like 1/τ.
  - {uniform: {of: bdf, by: h^4 + tau^3}, control: true, expect: refuted}
  # For small steps the error is h⁴, so the ratio grows like 1/h.
  - {uniform: {of: bdf, by: h^5 + tau^2}, control: true, expect: refuted}
