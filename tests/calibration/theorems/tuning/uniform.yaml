title: Bounds with one constant for a whole family
series:
  ilin: {file: ilin.csv, by: eps, against: N}
  full: {file: beam-full.csv, by: d, against: N}
  reduced: {file: beam-reduced.csv, by: d, against: N}
  filon: {file: filon.csv, by: omega, against: N}
  dff: {file: du-fort-frankel.csv, by: tau, against: h}
  sdirk: {file: sdirk.csv, by: lam, against: N}
  midpoint: {file: midpoint.csv, by: delta, against: N}
claims:
  # Exponential fitting is of first order at the nodes, uniformly in ε.
  - {uniform: {of: ilin, by: 1/N}, expect: [confirmed, holds]}
  # The sharp bound for the fitted scheme is h²/(h + ε).
  - {uniform: {of: ilin, by: 1/(N + eps*N^2)}, expect: [confirmed, holds]}
  # For ε < h the error is of the size h, so the ratio grows like N.
  - {uniform: {of: ilin, by: 1/N^2}, control: true, expect: refuted}
  # Shear locking: the ratio grows like min(N², 1/d²).
  - {uniform: {of: full, by: 1/N^2}, control: true, expect: refuted}
  # Exact integration stiffens the beam by the factor 1 + h²/(3d²).
  - {uniform: {of: full, by: 1/(N*d)^2}, expect: [confirmed, holds]}
  # One-point integration leaves the error h²/12 at the tip, for every thickness.
  - {uniform: {of: reduced, by: 1/N^2}, expect: [confirmed, holds]}
  # The error does not fall with the thickness, so the ratio grows like 1/d.
  - {uniform: {of: reduced, by: d/N^2}, control: true, expect: refuted}
  # The error is at most the L¹ error of the broken line, whatever ω is.
  - {uniform: {of: filon, by: 1/N^2}, expect: [confirmed, holds]}
  # Along ωh ≈ 2π the errors of all panels add up to h², so the ratio grows like ω.
  - {uniform: {of: filon, by: 1/(omega*N^2)}, control: true, expect: refuted}
  # These are the three terms of the truncation error, and the scheme is stable.
  - {uniform: {of: dff, by: h^2 + tau^2 + (tau/h)^2}, expect: [confirmed, holds]}
  # The term (τ/h)² u_tt grows as h falls at a fixed τ.
  - {uniform: {of: dff, by: h^2 + tau^2}, control: true, expect: refuted}
  # Stiff accuracy and stage order 1 give h²/(1 + λh).
  - {uniform: {of: sdirk, by: 1/N^2}, expect: [confirmed, holds]}
  # For λh > 1 the error is h/λ, so the ratio grows like min(N, λ).
  - {uniform: {of: sdirk, by: 1/(lam*N^2)}, control: true, expect: refuted}
  # The second derivative is 1/x, so the error is h² log(1/(h + δ))/24 + O(h²).
  - {uniform: {of: midpoint, by: log(N)/N^2}, expect: [confirmed, holds]}
  # The ratio grows like log min(N, 1/δ): slowly, but without bound.
  - {uniform: {of: midpoint, by: 1/N^2}, control: true, expect: refuted}
