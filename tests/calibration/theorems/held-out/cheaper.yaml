title: Cost at equal error
# The ratios of costs are those of the dense run in cheaper.py.
series:
  poisson: {file: poisson.csv, by: method, column: error, against: work}
  refinement: {file: refinement.csv, by: method, column: error, against: dofs}
  kepler: {file: kepler.csv, by: method, column: error, against: nfev}
  derivative: {file: derivative.csv, by: method, column: error, against: points}
  descent: {file: descent.csv, by: method, column: error, against: matvecs}
  logarithm: {file: logarithm.csv, by: method, column: error, against: terms}
claims:
  # The cycle contracts at a rate free of h, and needs under a fifth of the work.
  - {cheaper: {of: poisson(multigrid), than: poisson(sor)}, expect: [confirmed, holds]}
  # SOR contracts by 1 - O(h), and needs over five times the work.
  - {cheaper: {of: poisson(sor), than: poisson(multigrid)}, control: true, expect: refuted}
  # At a singular end the p version has twice the order of the h version.
  - {cheaper: {of: refinement(p), than: refinement(h)}, expect: [confirmed, holds]}
  # A geometric mesh needs a third of the unknowns, and then ever fewer.
  - {cheaper: {of: refinement(hp), than: refinement(h)}, expect: [confirmed, holds]}
  # The h version needs 2 to 64 times the unknowns.
  - {cheaper: {of: refinement(h), than: refinement(p)}, control: true, expect: refuted}
  # A crossing: on the coarser 40% of the range one element needs down to 0.67 of the unknowns.
  - {cheaper: {of: refinement(hp), than: refinement(p)}, control: true, expect: refuted}
  # A crossing: on the finer half of the range one element needs up to 4 times the unknowns.
  - {cheaper: {of: refinement(p), than: refinement(hp)}, control: true, expect: refuted}
  # Both have order 2, and Verlet's method needs 6% to 8% more forces throughout.
  - {cheaper: {of: kepler(omelyan), than: kepler(verlet)}, expect: [confirmed, holds]}
  # A crossing: above errors of 0.03 the lower order needs down to 0.6 of the forces.
  - {cheaper: {of: kepler(yoshida), than: kepler(omelyan)}, control: true, expect: refuted}
  # A crossing: below errors of 0.03 order 4 wins, by a factor of up to 3.
  - {cheaper: {of: kepler(verlet), than: kepler(yoshida)}, control: true, expect: refuted}
  # Order 4 against order 2: the short stencil needs 2 to 10 times the points.
  - {cheaper: {of: derivative(fd4), than: derivative(fd2)}, expect: [confirmed, holds]}
  # Geometric convergence: the stencil needs 1.8 to 15 times the points.
  - {cheaper: {of: derivative(fourier), than: derivative(fd4)}, expect: [confirmed, holds]}
  # The stencil needs 3 to 48 times the points.
  - {cheaper: {of: derivative(fd2), than: derivative(fourier)}, control: true, expect: refuted}
  # The cost grows like √κ, not κ: plain descent needs 2.5 to 9 times the products.
  - {cheaper: {of: descent(nesterov), than: descent(gradient)}, expect: [confirmed, holds]}
  # The cost grows like √κ, not κ: plain descent needs 3 to 14 times the products.
  - {cheaper: {of: descent(heavyball), than: descent(gradient)}, expect: [confirmed, holds]}
  # The rate is 1 - 1/√κ against 1 - 2/√κ, so Nesterov's method leads only at the start.
  - {cheaper: {of: descent(nesterov), than: descent(heavyball)}, control: true, expect: refuted}
  # Each term gains a factor of 0.15, against 0.8 for the series.
  - {cheaper: {of: logarithm(pade), than: logarithm(taylor)}, expect: [confirmed, holds]}
  # The series needs 3 to 7 times the terms.
  - {cheaper: {of: logarithm(taylor), than: logarithm(pade)}, control: true, expect: refuted}
